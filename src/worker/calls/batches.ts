import { finishBatch } from '../../changes/apply';
import { batchesNaming, filesOf } from '../../changes/batch-contents';
import { listBatches, readHistory } from '../../changes/batches';
import { announced, forgetFalseStart } from '../../changes/false-start';
import { readJournal } from '../../changes/journal';
import { changesSince } from '../../changes/later';
import { OnlyCopies } from '../../changes/only-copies';
import { previewOf } from '../../changes/preview';
import { backupSizes, deleteBackups } from '../../changes/retention';
import { undoBatch } from '../../changes/undo';
import { dropPending } from '../../features/seed/pending';
import type { ApplyOutcome, Batch, BatchFile, History, Overlap, UndoOutcome } from '../../model/batch';
import type { ChangePreview } from '../../model/change-set';
import type { Job } from '../../model/job';
import type { Session } from '../session';

/** The prepared changes, and those that were applied. */
export class BatchCalls {
  constructor(private readonly session: Session) {}

  /** One of the prepared changes, by its place in the summary. */
  preview(index: number): ChangePreview {
    return previewOf(this.session.prepared.changeSet.changes[index]);
  }

  /** Cancelling rolls back what was written. */
  async apply(job: Job): Promise<ApplyOutcome> {
    const { context, prepared } = this.session;
    const outcome = await announced(context, () => prepared.apply(job));
    if (outcome.kind === 'applied') this.session.release();
    return outcome;
  }

  /** Newest first. */
  batches(): Promise<Batch[]> {
    return listBatches(this.session.context);
  }

  history(): Promise<History> {
    return readHistory(this.session.context);
  }

  async batchFiles(batch: string): Promise<BatchFile[]> {
    return filesOf(await readJournal(this.session.context.vault, batch));
  }

  /** The ids of the batches that changed a file whose path has every word of the query. */
  batchesNaming(query: string): Promise<string[]> {
    return batchesNaming(this.session.context, query);
  }

  /** Where later batches took a file that this one left at `path`. Null if one removed it. */
  async whereNow(batch: string, path: string): Promise<string | null> {
    const { context } = this.session;
    const now = (await changesSince(context, await readJournal(context.vault, batch))).displaced.get(path);
    return now === undefined ? path : now;
  }

  async overlaps(batch: string): Promise<Overlap[]> {
    const { context } = this.session;
    return (await changesSince(context, await readJournal(context.vault, batch))).overlaps;
  }

  /** In bytes, by batch id. */
  backupSizes(): Promise<Record<string, number>> {
    return backupSizes(this.session.context.vault);
  }

  /** The files whose content, or some of it, is only in this batch's backups. */
  async onlyCopies(batch: string): Promise<string[]> {
    const { context } = this.session;
    return new OnlyCopies(context).in(await readJournal(context.vault, batch));
  }

  forgetFalseStart(): Promise<void> {
    return forgetFalseStart(this.session.context);
  }

  deleteBackups(batch: string): Promise<void> {
    return deleteBackups(this.session.context, batch);
  }

  /** For a waiting plan that cannot be read. Its file is renamed, not deleted. */
  setAsidePending(): Promise<void> {
    return dropPending(this.session.context);
  }

  finish(batch: string, job: Job): Promise<ApplyOutcome> {
    return finishBatch(this.session.context, batch, job);
  }

  undo(batch: string, job: Job): Promise<UndoOutcome> {
    return undoBatch(this.session.context, batch, job);
  }
}
