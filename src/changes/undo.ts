import type { UndoOutcome } from '../model/batch';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { Problem } from '../model/problem';
import { runBackward } from './backward';
import { readJournal } from './journal';
import { changesSince } from './later';
import { checkLedger } from './ledger-file';
import { withLock } from './lock';

/** Undoes a batch, finished or not. If it fails or is cancelled, running it again goes on from there. */
export function undoBatch(context: Context, id: string, job: Job): Promise<UndoOutcome> {
  return withLock(context, async (guard) => {
    const journal = await readJournal(context.vault, id);
    const { title, state, pruned } = journal.batch;
    if (pruned && state !== 'undone') throw new Problem(`${title} cannot be undone, because its backups were deleted.`);
    await checkLedger(journal);
    return runBackward(context, journal, guard(job), await changesSince(context, journal));
  });
}
