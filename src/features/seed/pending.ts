import * as z from 'zod/mini';
import { planSchema } from '../../model/plan';
import { sourcePlaceSchema } from '../../model/source';

const seedOptionsSchema = z.object({
  /** Ignores the source's own sub-folders. */
  regroup: z.boolean(),
});
export type SeedOptions = z.infer<typeof seedOptionsSchema>;

/** An import that was planned and is not yet applied. */
export const pendingImportSchema = z.object({
  source: sourcePlaceSchema,
  options: seedOptionsSchema,
  /** Where the user left off. */
  step: z.enum(['plan', 'note', 'diff']),
  /** The plan note's path, while the step is `note`. */
  planNote: z.optional(z.string()),
  /** As Seedbed proposed it, for "Your edits". */
  proposed: planSchema,
  plan: planSchema,
});
export type PendingImport = z.infer<typeof pendingImportSchema>;
