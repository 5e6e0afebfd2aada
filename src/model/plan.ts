import * as z from 'zod/mini';

export const groupTypeSchema = z.enum(['project', 'reference', 'meeting', 'unclassified']);
export type GroupType = z.infer<typeof groupTypeSchema>;

/** The id of the group that holds what fits nowhere. Every plan has it, even when it is empty. */
export const UNCLASSIFIED = 'unclassified';

/** A group or a note below this needs a look. */
export const LOW_CONFIDENCE = 0.5;

/** The confidence of a note that the user put where it is, and of no other. It stays there, and is an example. */
export const PLACED = 1;

export const confidenceSchema = z.number().check(z.gte(0), z.lte(1));

/** How many steps there are towards more folders, and towards fewer. */
export const MOST_DETAIL = 2;
export const detailSchema = z.int().check(z.gte(-MOST_DETAIL), z.lte(MOST_DETAIL));

const groupSchema = z.object({
  id: z.string(),
  /** The true name, which may not be a legal folder name. */
  label: z.string(),
  type: groupTypeSchema,
  /** From the vault's root. */
  folder: z.string(),
  keywords: z.array(z.string()),
  confidence: confidenceSchema,
  summary: z.string(),
  /** Why these notes are together, in a sentence. */
  rationale: z.string(),
  /** For the notes that Seedbed writes about the group, each with its `#`. */
  tags: z.array(z.string()),
  /** Whatever else the user wrote under `metadata` in the plan note. */
  extra: z.record(z.string(), z.unknown()),
  /** The user asked for this folder, so it stays in the plan while it is empty. Its keywords are their words for it. */
  wanted: z.optional(z.boolean()),
});
export type Group = z.infer<typeof groupSchema>;

const planNoteSchema = z.object({
  /** The document's path in the source. */
  path: z.string(),
  hash: z.string(),
  title: z.string(),
  /** A group's id, or null when the note is left out. */
  group: z.nullable(z.string()),
  confidence: confidenceSchema,
});
export type PlanNote = z.infer<typeof planNoteSchema>;

const groupIds = z.union([z.string(), z.array(z.string())]);

/** A change to the plan that is only suggested. */
export const refinementSchema = z.looseObject({
  op: z.enum(['merge', 'split', 'promote', 'demote']),
  from: groupIds,
  into: groupIds,
  rationale: z.string(),
  /** For a promotion that makes a group, named by `into`, of notes that fit nowhere: their paths, and its type. */
  notes: z.optional(z.array(z.string())),
  type: z.optional(z.enum(['project', 'reference', 'meeting'])),
  /** For a split whose parts are settled, in the order of the names in `into`. */
  parts: z.optional(
    z.array(z.object({ keywords: z.array(z.string()), confidence: confidenceSchema, notes: z.array(z.string()) })),
  ),
});
export type Refinement = z.infer<typeof refinementSchema>;

/** The folder that each type of group goes under. Empty for the top of the vault. */
export const rootsSchema = z.record(groupTypeSchema, z.string());
export type Roots = z.infer<typeof rootsSchema>;

/** What a plan needs to know when its notes are in the vault already, and so are moved and not imported. */
export const inPlaceSchema = z.object({
  /** The folder that is reorganised, or empty for the whole vault. */
  folder: z.string(),
  /** The folders that the vault has. */
  folders: z.array(z.string()),
});
export type InPlace = z.infer<typeof inPlaceSchema>;

/** What services did for a plan, once the user had agreed to them. */
export const assistanceSchema = z.object({
  /** `live` if a model answered, and otherwise `offline`. */
  llm: z.string(),
  /** The service that gave embeddings, or `offline`. */
  embeddings: z.string(),
  passes: z.number(),
  /** How many notes the model filed. */
  placed: z.number(),
  /** In dollars. */
  spent: z.number(),
  /** The address that may be sent the notes of projects. */
  author: z.optional(z.string()),
});
export type Assistance = z.infer<typeof assistanceSchema>;

export const planSchema = z.object({
  /** ISO 8601. */
  generatedAt: z.string(),
  /** The source folder's name. */
  source: z.string(),
  roots: rootsSchema,
  /** With this, a note's path is from the vault's root, and one that is left out stays where it is. */
  inPlace: z.optional(inPlaceSchema),
  /** Steps from Seedbed's own choice: below zero for fewer folders, above it for more. */
  detail: z._default(detailSchema, 0),
  assistance: z.optional(assistanceSchema),
  groups: z.array(groupSchema),
  notes: z.array(planNoteSchema),
  refinements: z.array(refinementSchema),
  /** Sentences for the user, shown above the plan. */
  warnings: z.array(z.string()),
});
export type Plan = z.infer<typeof planSchema>;
