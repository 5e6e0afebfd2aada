import { finishBatch } from '../../changes/apply';
import { listBatches } from '../../changes/batches';
import { previewOf } from '../../changes/preview';
import { undoBatch } from '../../changes/undo';
import type { ApplyOutcome, Batch, UndoOutcome } from '../../model/batch';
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
    const outcome = await this.session.prepared.apply(job);
    if (outcome.kind === 'applied') this.session.release();
    return outcome;
  }

  /** Newest first. */
  batches(): Promise<Batch[]> {
    return listBatches(this.session.context);
  }

  finish(batch: string, job: Job): Promise<ApplyOutcome> {
    return finishBatch(this.session.context, batch, job);
  }

  undo(batch: string, job: Job): Promise<UndoOutcome> {
    return undoBatch(this.session.context, batch, job);
  }
}
