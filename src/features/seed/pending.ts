import * as z from 'zod/mini';
import { dropState, loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { outlineTextSchema } from '../../model/outline';
import { planSchema } from '../../model/plan';
import { sourcePlaceSchema } from '../../model/source';

const seedOptionsSchema = z.object({
  /** Ignores the source's own sub-folders. */
  regroup: z.boolean(),
  /** Moves the files of a source that is inside the vault, and does not copy them. */
  move: z.optional(z.boolean()),
  /** Has Tesseract read scans and photos of pages. */
  recognise: z.optional(z.boolean()),
  /** Mends the links that were broken already and have one clear target. */
  mendLinks: z.optional(z.boolean()),
  /** The user's word on whether this is the earlier source that it looks like. */
  sameSource: z.optional(z.boolean()),
  /** The folders that the user wants. Without it their saved outline guides the plan, and with null none does. */
  outline: z.optional(z.nullable(outlineTextSchema)),
});
export type SeedOptions = z.infer<typeof seedOptionsSchema>;

/** An import that was planned and is not yet applied. It reorganises its source if the plan is `inPlace`. */
const pendingImportSchema = z.object({
  source: sourcePlaceSchema,
  options: seedOptionsSchema,
  /** Where the user left off. */
  step: z.enum(['plan', 'note', 'diff']),
  /** The plan note's path, while the step is `note`. */
  planNote: z.optional(z.string()),
  /** The title of its batch and when that was started, once the user has pressed Apply. */
  applying: z.optional(z.object({ title: z.string(), since: z.number() })),
  /** As Seedbed proposed it, for "Your edits". */
  proposed: planSchema,
  plan: planSchema,
  /** As a model made it, so that the user can come back to it from the offline plan. */
  assisted: z.optional(planSchema),
});
export type PendingImport = z.infer<typeof pendingImportSchema>;

const NAME = 'pending-import';
const FORMAT = { format: 'pending-import', version: 1, schema: pendingImportSchema };

export const loadPending = (context: Context): Promise<PendingImport | null> => loadState(context, NAME, FORMAT);
export const savePending = (context: Context, pending: PendingImport): Promise<void> =>
  saveState(context, NAME, FORMAT, pending);
export const dropPending = (context: Context): Promise<void> => dropState(context, NAME);
