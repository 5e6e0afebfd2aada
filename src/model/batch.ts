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
  /** Seedbed made it unasked, so it is not one of the newest that always keep their backups. */
  unattended?: boolean;
  /** Its backups were deleted, so it cannot be undone. */
  pruned?: true;
  /** Its time is up, but this many of its backups hold what is nowhere else in the vault. */
  held?: number;
}

export const isInterrupted = ({ state }: Batch): boolean => state === 'applying' || state === 'undoing';

export const canUndo = ({ state, pruned }: Batch): boolean => state !== 'undone' && !pruned;

/** A batch whose record is damaged, or comes from a newer version. */
export interface UnreadableBatch {
  id: string;
  message: string;
}

/** With one of these, the batch is not the last change, and must not be undone as if it were. */
export const unreadableAfter = (unreadable: UnreadableBatch[], batch?: Batch): UnreadableBatch | undefined =>
  unreadable.find(({ id }) => !batch || parseInt(id, 10) > parseInt(batch.id, 10));

/** Both lists are newest first. */
export interface History {
  batches: Batch[];
  unreadable: UnreadableBatch[];
  /** The last run ended before it touched the vault, so the newest batch is not what the user means to undo. */
  falseStart?: true;
}

export const FALSE_START = 'The last run was stopped before it wrote to your vault, so it changed nothing.';

/** What a batch did to one file. */
export interface BatchFile {
  kind: Change['kind'];
  path: string;
  from?: string;
  /** It was moved, and its text was changed too. */
  edited?: boolean;
  /** Why the change, or its undo, was not carried out. */
  kept?: string;
}

/** A later batch that changed some of the same files. */
export interface Overlap {
  batch: Batch;
  files: number;
}

/** How long finished batches are kept. docs/history.md tells users the same. */
export const RETENTION = { backupDays: 90, recordDays: 365, housekeepingDays: 7, newest: 10 };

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
  /** The files whose links were rewritten, so that they reach what they reached before the undo. */
  relinked?: string[];
}

/** The surface of the housekeeping batches that keep indexes up to date. */
export const INDEX_SURFACE = 'indexes';
