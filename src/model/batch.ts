import type { Change } from './change-set';

/** A change set that was applied, wholly or in part. */
export interface Batch {
  id: string;
  title: string;
  /** Epoch milliseconds. */
  startedAt: number;
  /** A batch that is `applying` or `undoing` while nothing runs was interrupted. */
  state: 'applying' | 'applied' | 'undoing' | 'undone';
  counts: Record<Change['kind'], number>;
  report?: string;
}

/** A file that was left as it is, and why. */
export interface Kept {
  path: string;
  reason: string;
}

export type ApplyOutcome =
  /** `kept` lists targets that changed in the moment of writing. */
  | { kind: 'applied'; batch: Batch; kept: Kept[] }
  /** These targets appeared or changed since the preview. Nothing was written. */
  | { kind: 'stale'; paths: string[] }
  /** A write failed. The batch can be finished or undone, and is null if the vault was not touched. */
  | { kind: 'failed'; batch: Batch | null; message: string };

export interface UndoOutcome {
  batch: Batch;
  /** How many files were taken away, put back or restored. */
  reverted: number;
  kept: Kept[];
}
