import * as z from 'zod/mini';

/** What accepting a finding does to its note. It holds the intent, and the edit is worked out when it is accepted. */
const fixSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('link'), target: z.string(), to: z.string() }),
  z.object({ kind: z.literal('property'), name: z.string(), value: z.string() }),
  z.object({ kind: z.literal('move'), folder: z.string() }),
  z.object({ kind: z.literal('merge'), into: z.string() }),
]);
export type Fix = z.infer<typeof fixSchema>;

export const findingSchema = z.object({
  /** The same from run to run, until the facts behind the finding change. */
  id: z.string(),
  check: z.string(),
  /** The note to open. */
  path: z.string(),
  title: z.string(),
  /** A sentence or two of plain text. */
  detail: z.string(),
  /** Other files that it is about. */
  related: z.array(z.string()),
  fix: z.optional(fixSchema),
  /** The words on the button that accepts the fix. */
  fixLabel: z.optional(z.string()),
  /** The fix can be accepted without a look. */
  sure: z.boolean(),
});
export type Finding = z.infer<typeof findingSchema>;

export interface LibrarianOptions {
  /** The folder of memory notes. */
  memoryFolder?: string;
  /** Proposes merging the memory notes that overlap. */
  consolidateMemory?: boolean;
}

export interface LibrarianResult {
  /** How many notes were looked at. */
  notes: number;
  /** Every check, the most pressing first, with how many findings it has. */
  checks: { check: string; heading: string; count: number }[];
  /** All that are not dismissed, in the order of the checks. */
  findings: Finding[];
  /** How many of them now wait for review. */
  waiting: number;
  dismissed: number;
}
