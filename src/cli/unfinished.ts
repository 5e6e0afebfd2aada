import { finishBatch } from '../changes/apply';
import { readHistory } from '../changes/batches';
import { announce } from '../changes/false-start';
import { undoBatch } from '../changes/undo';
import { type ApplyOutcome, isInterrupted, type Kept } from '../model/batch';
import type { Context } from '../model/context';
import { EXIT, type Exit } from './arguments';
import { ask, tell, withProgress } from './terminal';

export const keptLines = (kept: Kept[]): string[] => kept.map(({ path, reason }) => `Kept ${path}: ${reason}`);

export function tellFailure({ batch, message }: Extract<ApplyOutcome, { kind: 'failed' }>): Exit {
  tell(`seedbed: ${message}`);
  tell(batch ? 'Run the same command again to finish, or “seedbed undo” to roll back.' : 'The vault was not changed.');
  return EXIT.failed;
}

/** Finishes what an earlier run left half done. Gives an exit code if the command cannot go on. */
export async function finishUnfinished(context: Context, yes: boolean): Promise<Exit | null> {
  const { batches, unreadable } = await readHistory(context);
  for (const { message } of unreadable) tell(`seedbed: ${message}`);
  for (const batch of batches.filter(isInterrupted).reverse()) {
    tell(`${batch.state === 'undoing' ? 'Undoing' : 'The change'} “${batch.title}” was interrupted.`);
    if (!yes && !(await ask('Finish it? [y]es, [n]o:', { y: true, yes: true, n: false, no: false })))
      return EXIT.aborted;
    const outcome = await withProgress<Awaited<ReturnType<typeof finishBatch | typeof undoBatch>>>((job) =>
      batch.state === 'undoing' ? undoBatch(context, batch.id, job) : finishBatch(context, batch.id, job),
    );
    if ('kind' in outcome && outcome.kind === 'failed') return tellFailure(outcome);
    tell(['Finished it.', ...('kept' in outcome ? keptLines(outcome.kept) : [])].join('\n'));
  }
  // With --yes the user has said Apply already, so a kill while reading or planning counts too.
  if (yes) {
    const end = await announce(context);
    process.once('beforeExit', () => void end());
  }
  return null;
}
