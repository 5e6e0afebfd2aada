import type { ApplyOutcome, Batch } from '../../model/batch';
import { Problem } from '../../model/problem';
import { counted } from '../../text/wording';
import type { Host } from '../host';
import { openNote } from '../open-note';
import { ask } from '../ui/dialog';
import { showKept } from '../ui/messages';
import { closeNotices, notify } from '../ui/notices';
import { withProgress } from '../ui/progress';
import { belongsTo } from './belongs-to';
import { timeOf, undoBatch } from './undo';

export { isInterrupted } from '../../model/batch';

export function describeStale(paths: string[]): string {
  const others = paths.length > 1 ? ` and ${counted(paths.length - 1, 'other file')}` : '';
  return `“${paths[0]}”${others} changed in your vault since the preview, so nothing was written.`;
}

/** Opens the report and offers Undo. */
export async function showApplied(
  host: Host,
  { batch, kept }: Extract<ApplyOutcome, { kind: 'applied' }>,
): Promise<void> {
  const files = Object.values(batch.counts).reduce((sum, count) => sum + count) - kept.length;
  const tail = files === 1 ? '' : `: ${counted(files, 'file')} ${batch.counts.create > 0 ? 'written' : 'changed'}`;
  notify(`${batch.title}${tail}.`, {
    label: 'Undo',
    act: () => host.run(() => undoBatch(host, batch)),
  });
  // Not awaited: Obsidian may take seconds to list the report, and Undo must work meanwhile.
  if (batch.report) void openNote(host.app, batch.report);
  await showKept(host.app, kept);
}

/** Offers to finish or roll back a batch that stopped half way. `cause` is the failure, if it has just happened. */
export async function recover(host: Host, batch: Batch, cause?: string): Promise<void> {
  closeNotices();
  const undoing = batch.state === 'undoing';
  const choice = await ask<'finish' | 'undo'>(host.app, {
    title: undoing ? 'An undo was interrupted' : 'A change was interrupted',
    text: `${cause ?? `${batch.title}, ${timeOf(batch)}.`}\n\nNothing is lost. ${
      undoing
        ? 'Some of its files are still in your vault.'
        : 'Finish writing the rest, or roll back to how the vault was.'
    }`,
    choices: undoing
      ? [{ label: 'Finish undoing', value: 'undo', look: 'main' }]
      : [
          { label: 'Finish', value: 'finish', look: 'main' },
          { label: 'Roll back', value: 'undo' },
        ],
    dismiss: 'Later',
  });
  if (choice === 'undo') await undoBatch(host, batch);
  if (choice !== 'finish') return;

  const outcome = await withProgress(host, { title: 'Finishing', stages: ['writing'] }, (watch) =>
    host.engine.finish(batch.id, watch),
  );
  if (outcome.kind === 'failed') return recover(host, outcome.batch ?? batch, outcome.message);
  if (outcome.kind === 'stale') throw new Problem(describeStale(outcome.paths));
  // An unreadable plan is for the review button to deal with.
  const pending = await host.engine.loadPending().catch(() => null);
  if (pending && belongsTo(batch, pending)) await host.engine.clearPending();
  await showApplied(host, outcome);
}

/** Offers recovery for an apply that has just failed, and gives its batch. Rejects if it failed before any write. */
export async function recoverFailed(
  host: Host,
  { batch, message }: { batch: Batch | null; message: string },
): Promise<Batch> {
  if (!batch) throw new Problem(`${message} Nothing was written.`);
  await recover(host, batch, message);
  return batch;
}
