import { INDEX_SURFACE, type UndoOutcome } from '../model/batch';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { Problem } from '../model/problem';
import { runBackward } from './backward';
import { readBatches } from './batches';
import { readJournal } from './journal';
import { changesSince } from './later';
import { checkLedger } from './ledger-file';
import { withLock } from './lock';

/** An index that was only refreshed must not count as edited, or it would stay, and with it every note that it lists. */
async function undoRefreshesSince(context: Context, id: string, job: Job): Promise<void> {
  for (const { batch, surface } of (await readBatches(context.vault)).stored) {
    if (parseInt(batch.id, 10) <= parseInt(id, 10)) return;
    if (surface !== INDEX_SURFACE || batch.pruned || batch.state === 'undone') continue;
    const journal = await readJournal(context.vault, batch.id).catch(() => null);
    if (journal) await runBackward(context, journal, { ...job, report: () => job.report('undoing', 0, 0) });
  }
}

/** Undoes a batch, finished or not. If it fails or is cancelled, running it again goes on from there. */
export function undoBatch(context: Context, id: string, job: Job): Promise<UndoOutcome> {
  return withLock(context, async (guard) => {
    const journal = await readJournal(context.vault, id);
    const { title, state, pruned } = journal.batch;
    if (pruned && state !== 'undone') throw new Problem(`${title} cannot be undone, because its backups were deleted.`);
    await checkLedger(journal);
    if (state === 'applied') await undoRefreshesSince(context, id, guard(job));
    return runBackward(context, journal, guard(job), await changesSince(context, journal));
  });
}
