import * as z from 'zod/mini';

export const SECTIONS = ['a', 'b', 'c', 'd', 'e'] as const;
export type SectionId = (typeof SECTIONS)[number];

export const OPT_OUTS = [
  'discovery',
  'organisation',
  'people',
  'tools',
  'vault',
  'sensitive',
  'enforcement',
  'checkpoints',
  'scheduled-job',
  'tripwires',
] as const;
export type OptOut = (typeof OPT_OUTS)[number];

const text = z._default(z.nullable(z.string()), null);
const texts = z._default(z.array(z.string()), []);
const switched = z._default(z.boolean(), false);
/** A name, the other names that it goes by, and a line about it. */
const named = z._default(z.array(z.looseObject({ name: z.string(), aliases: texts, about: text })), []);

/** What the interview learnt. Null and empty mean not answered, and then nothing changes. */
export const profileSchema = z.looseObject({
  /** The sections that are finished. */
  completed: z._default(z.array(z.enum(SECTIONS)), []),
  optOuts: z._default(z.array(z.enum(OPT_OUTS)), []),

  name: text,
  /** Whether the user works on the vault with an AI assistant. Null for someone who was never asked. */
  assistant: z._default(z.nullable(z.enum(['yes', 'no'])), null),
  /** As the IANA names it. */
  timeZone: text,
  /** The vault's own folders and tags that the user confirmed, and the plugins and services that they work with. */
  folders: texts,
  tags: texts,
  tools: texts,

  role: text,
  organisation: text,
  industry: text,
  projects: named,
  people: named,
  /** How the user's week goes, in their words. */
  cadence: text,
  audience: text,

  method: z._default(z.nullable(z.enum(['projects', 'para', 'topics'])), null),
  /** A fresh vault gets a skeleton of folders. */
  freshVault: switched,
  /** The kinds of note that the user keeps, such as meetings or decisions. */
  noteKinds: texts,
  sensitiveFolders: texts,

  autonomy: z._default(z.nullable(z.enum(['off', 'suggest', 'auto'])), null),
  checkup: z._default(z.nullable(z.enum(['librarian', 'architect'])), null),

  autoCommit: switched,
  consolidateMemory: switched,
  multiSession: switched,

  /** Free text and recordings are kept once their section is saved. */
  keepTranscripts: switched,
});
export type Profile = z.infer<typeof profileSchema>;

export const PROFILE_FORMAT = { format: 'user-manifest', version: 1, schema: profileSchema };

/** The stored file, whole. */
export const userManifestSchema = z.object({
  format: z.literal(PROFILE_FORMAT.format),
  version: z.literal(PROFILE_FORMAT.version),
  value: profileSchema,
});

export const emptyProfile = (): Profile => profileSchema.parse({});
