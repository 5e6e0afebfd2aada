import * as z from 'zod/mini';
import { askSettings } from './ask-settings';
import { checkupSettings } from './checkup-settings';
import { extraSettings } from './extra-settings';
import { gardenSettings } from './garden-settings';
import { inboxSettings } from './inbox-settings';
import { personalSettings } from './personal-settings';
import { Problem } from './problem';

const SETTINGS_VERSION = 1;

const text = (fallback: string): z.ZodMiniDefault<z.ZodMiniString<string>> => z._default(z.string(), fallback);

/** Keys that this version does not know are kept, so that a second device with a later version loses nothing. */
export const settingsSchema = z.looseObject({
  version: z._default(z.literal(SETTINGS_VERSION), SETTINGS_VERSION),
  projectsFolder: text('Engagements'),
  meetingsFolder: text('Meetings'),
  referencesFolder: text('References'),
  inboxFolder: text('Inbox'),
  /** Used unless the vault's own setting names a place for attachments. */
  attachmentsFolder: text('Attachments'),
  reportsFolder: text('Seedbed'),
  /** A note here replaces the bundled template of the same name. Empty for none. */
  templatesFolder: text(''),
  /** Sends references and meetings to the inbox, so that only projects get folders. */
  onlyProjectsGetFolders: z._default(z.boolean(), false),
  /** New folders go at the top of the vault, and not under the three folders above. */
  withoutRootFolders: z._default(z.boolean(), false),
  /** The note whose outline guides imports and the inbox. Empty for none. */
  outlineNote: text(''),
  /** Imported notes get no provenance, and Markdown no property at all. Null until it is chosen, which counts as off. */
  leaveNotesAsTheyAre: z._default(z.nullable(z.boolean()), null),
  /** Folders get an index, the vault gets a home note, and both are kept up to date. */
  indexNotes: z._default(z.boolean(), true),
  /** Tesseract's codes, such as `eng+deu`. Empty for those that are installed. */
  scanLanguages: text(''),
  /** The `audience` property of project notes. */
  audience: text('self'),
  /** Folders that Seedbed never reorganises or files notes into, beside Obsidian's own excluded files. */
  excludedFolders: z._default(z.array(z.string()), []),
  /** The paths of source folders whose Templater and Dataview scripts are imported as they are. */
  trustedSources: z._default(z.array(z.string()), []),
  ...inboxSettings,
  ...checkupSettings,
  ...personalSettings,
  ...askSettings,
  ...gardenSettings,
  ...extraSettings,

  modelService: z._default(z.enum(['none', 'anthropic', 'compatible']), 'none'),
  embeddingService: z._default(z.enum(['none', 'voyage', 'compatible']), 'none'),
  /** Each `…Secret` is the name of a key in Obsidian's secret storage, and never the key. */
  anthropicSecret: text(''),
  anthropicAddress: text('https://api.anthropic.com'),
  /** Only for a key that does not belong to one workspace. */
  anthropicWorkspace: text(''),
  smallModel: text('claude-haiku-5-5'),
  largeModel: text('claude-sonnet-5-5'),
  voyageSecret: text(''),
  voyageAddress: text('https://api.voyageai.com/v1'),
  voyageModel: text('voyage-4-lite'),
  /** A server with OpenAI's API. */
  compatibleSecret: text(''),
  compatibleAddress: text('http://localhost:11434/v1'),
  compatibleModel: text(''),
  compatibleEmbeddingModel: text(''),
  /** In tokens. The server does not say, and this is Ollama's default. */
  compatibleContext: z._default(z.number().check(z.gte(2048)), 4096),
  /** Folders whose notes are never sent to any service. */
  privateFolders: z._default(z.array(z.string()), []),
  /** In US dollars, for one run. */
  spendingCap: z._default(z.number().check(z.gte(0)), 2),
  /** How often a request is tried again when a service is busy or cannot be reached. */
  retries: z._default(z.int().check(z.gte(0), z.lte(10)), 3),
});
export type Settings = z.infer<typeof settingsSchema>;

export const defaultSettings = (): Settings => settingsSchema.parse({});

/** Stored settings, with defaults for what they leave out. Null and undefined are a first start. */
export function readSettings(data: unknown): Settings {
  const result = settingsSchema.safeParse(data ?? {});
  if (result.success) return result.data;
  const key = result.error.issues[0].path[0];
  throw new Problem(
    key === 'version'
      ? 'Seedbed’s settings (data.json in its plugin folder) were saved by a newer version. Update Seedbed.'
      : `Seedbed’s settings (data.json in its plugin folder) have a value${key ? ` for “${String(key)}”` : ''} that cannot be used. Correct it, or delete the file to start from the defaults.`,
  );
}
