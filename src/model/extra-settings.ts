import * as z from 'zod/mini';

export const SCOUT_SOURCE_TYPES = ['obsidian', 'github', 'mcp', 'npm'] as const;

const scoutSource = z.object({ type: z.enum(SCOUT_SOURCE_TYPES), address: z.string() });
export type ScoutSource = z.infer<typeof scoutSource>;

export const USUAL_SCOUT_SOURCES: ScoutSource[] = [
  { type: 'obsidian', address: 'https://raw.githubusercontent.com/obsidianmd/obsidian-releases/HEAD' },
  { type: 'github', address: 'https://api.github.com' },
  { type: 'mcp', address: 'https://registry.modelcontextprotocol.io' },
];

const on = z._default(z.boolean(), true);

/** For the prompt library, the scout and the report of time saved. */
export const extraSettings = {
  promptsOn: on,
  promptsFolder: z._default(z.string(), 'Prompts'),
  sharedPromptsFolder: z._default(z.string(), 'Prompts/Shared'),
  scoutOn: on,
  /** In the order in which they are asked. */
  scoutSources: z._default(z.array(scoutSource), USUAL_SCOUT_SOURCES),
  timeSavedOn: on,
};
