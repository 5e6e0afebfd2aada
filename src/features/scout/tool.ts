import * as z from 'zod/mini';

export const KIND_NAMES = {
  plugin: 'Obsidian plugin',
  prompt: 'Prompt',
  skill: 'Skill',
  mcp: 'MCP server',
  package: 'Package',
  repository: 'Repository',
};
export type ToolKind = keyof typeof KIND_NAMES;

export const CHECK_NAMES = {
  'prompt-injection': 'Prompt injection',
  'secret-exfiltration': 'Secret exfiltration',
  'broad-permissions': 'Broad permissions',
  'data-leakage': 'Data leakage',
  'supply-chain': 'Supply chain',
  escalation: 'Permission escalation',
};
export type Check = keyof typeof CHECK_NAMES;

export const READ_NAMES = {
  notes: 'your notes',
  files: 'files',
  keys: 'keys',
  environment: 'environment variables',
  clipboard: 'the clipboard',
};
export type Readable = keyof typeof READ_NAMES;

export const NO_GUARANTEE =
  'The review reads the files and runs nothing. It is no guarantee: a tool can hide what it does, and a harmless one can be flagged.';
export const OUTDATED = 'An older version of Seedbed made this review, and looked for much less. Review it again.';

const keysOf = <Key extends string>(names: Record<Key, string>): Key[] => Object.keys(names) as Key[];

/** Something that a source lists. All of it is the author's own text, and is only ever shown as text. */
export const candidateSchema = z.object({
  /** Its source's type, a colon, and its name there. */
  id: z.string(),
  kind: z.enum(keysOf(KIND_NAMES)),
  name: z.string(),
  description: z.string(),
  url: z.string(),
  /** `owner/name` on GitHub. */
  repository: z.optional(z.string()),
  /** Its own folder, in a repository that holds several tools. */
  folder: z.optional(z.string()),
  /** The address of the source that listed it. */
  listedAt: z.string(),
  /** How it is got: a package by its registry's type, or a server's address. */
  packages: z.array(z.object({ type: z.string(), name: z.string() })),
  /** From downloads or stars, by their logarithm: 1 is as much as a million downloads of a plugin. */
  popularity: z.optional(z.number()),
  updated: z.optional(z.number()),
  cautions: z.array(z.string()),
});
export type Candidate = z.infer<typeof candidateSchema>;

const findingSchema = z.object({
  check: z.enum(keysOf(CHECK_NAMES)),
  severity: z.enum(['low', 'medium', 'high']),
  file: z.string(),
  line: z.int(),
  text: z.string(),
  excerpt: z.string(),
});
export type Finding = z.infer<typeof findingSchema>;

const place = { file: z.string(), line: z.int() };

/** What a tool was seen to be able to do. It may be able to do more. */
const abilitiesSchema = z.object({
  /** Each kind with its first place. `names` are those of keys, and of files that hold them. */
  reads: z.array(z.object({ what: z.enum(keysOf(READ_NAMES)), names: z.array(z.string()), ...place })),
  sends: z.boolean(),
  /** Every outside host that it names, and whether a request was seen to go there. */
  addresses: z.array(z.object({ host: z.string(), contacted: z.boolean() })),
  /** Where it runs text as code. */
  runs: z.optional(z.object({ fetched: z.boolean(), ...place })),
});
export type Abilities = z.infer<typeof abilitiesSchema>;

const reviewSchema = z.object({
  at: z.number(),
  verdict: z.enum(['green', 'yellow', 'red']),
  findings: z.array(findingSchema),
  /** What could not be looked at. With any, the verdict is not green. */
  unseen: z.array(z.string()),
  /** A review without it was made by a version that only matched phrases. */
  can: z.optional(abilitiesSchema),
});
export type Review = z.infer<typeof reviewSchema>;

/** A candidate in the catalogue. */
export const toolSchema = z.extend(candidateSchema, {
  status: z.enum(['discovered', 'fetched', 'promoted', 'removed']),
  /** What is in quarantine. Each is stored under its place in this list. */
  files: z.array(z.object({ path: z.string(), size: z.number() })),
  /** The search that last found it, by the roots of its words. */
  foundBy: z.optional(z.object({ roots: z.array(z.string()), relevance: z.number() })),
  review: z.optional(reviewSchema),
  previous: z.optional(reviewSchema),
  /** The note that promoting it made. */
  note: z.optional(z.string()),
});
export type Tool = z.infer<typeof toolSchema>;

/** From 0 to 100, by its listing. A review can only lower it, since finding nothing proves nothing. */
export function securityOf({ kind, cautions, review }: Tool): number {
  const listed = (kind === 'plugin' ? 70 : 50) - 20 * cautions.length;
  return Math.max(Math.round(listed * { green: 1, yellow: 0.6, red: 0 }[review?.verdict ?? 'green']), 5);
}

/** A review that only matched phrases keeps its findings, but is not green. */
export function withoutStaleGreen(tool: Tool): Tool {
  const { review } = tool;
  return review?.verdict === 'green' && !review.can ? { ...tool, review: { ...review, verdict: 'yellow' } } : tool;
}

/** Whether promoting it takes the user's word. */
export const needsConfirming = ({ review }: Tool): boolean => !review?.can || review.verdict === 'red';

const sameFinding = (a: Finding, b: Finding): boolean =>
  a.file === b.file && a.text === b.text && a.excerpt === b.excerpt && a.severity === b.severity;

/** A finding that has only moved to another line has not changed. */
export const changesSince = (previous: Review, current: Review): Record<'added' | 'gone', Finding[]> => ({
  added: current.findings.filter((finding) => !previous.findings.some((other) => sameFinding(finding, other))),
  gone: previous.findings.filter((finding) => !current.findings.some((other) => sameFinding(finding, other))),
});

/** The files that could be its prompt, the likeliest first. */
export function promptFilesOf({ kind, files }: Tool): string[] {
  if (kind !== 'prompt' && kind !== 'skill') return [];
  const texts = files
    .map(({ path }) => path)
    .filter(
      (path) =>
        /\.(?:md|txt|prompt)$/i.test(path) &&
        !/(?:^|\/)(?:licen[cs]e|changelog|contributing|code_of_conduct|security|requirements)\b/i.test(path),
    );
  const skills = texts.filter((path) => /(?:^|\/)SKILL\.md$/i.test(path));
  const others = texts.filter((path) => !/(?:^|\/)readme/i.test(path));
  return [skills, others, texts].find((some) => some.length > 0) ?? [];
}
