import type { PendingImport } from '../../features/seed/pending';
import type { Batch } from '../../model/batch';

/** True if the batch is this import being applied. */
export const belongsTo = (batch: Batch, { applying }: PendingImport): boolean =>
  batch.title === applying?.title && batch.startedAt >= applying.since;
