import type { Batch } from '../../model/batch';
import { counted } from '../../text/wording';
import type { Host } from '../host';
import { ask } from '../ui/dialog';
import { showKept } from '../ui/messages';
import { closeNotices, notify } from '../ui/notices';
import { withProgress } from '../ui/progress';

export const lastUndoable = (batches: Batch[]): Batch | undefined => batches.find(({ state }) => state !== 'undone');

export const timeOf = (batch: Batch): string =>
  new Date(batch.startedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function effectsOf({ counts }: Batch): string {
  const effects = [
    counts.create > 0 && `takes away ${counted(counts.create, 'new file')}`,
    counts.edit > 0 && `restores ${counted(counts.edit, 'changed note')}`,
    counts.move > 0 && `moves ${counted(counts.move, 'file')} back`,
    counts.remove > 0 && `brings back ${counted(counts.remove, 'removed file')}`,
  ];
  return new Intl.ListFormat('en-GB').format(effects.filter((effect) => effect !== false));
}

export async function undoBatch(host: Host, batch: Batch): Promise<void> {
  closeNotices();
  const { reverted, kept } = await withProgress(host, { title: 'Undoing', stages: ['undoing'] }, (watch) =>
    host.engine.undo(batch.id, watch),
  );
  notify(`Undone: ${batch.title} (${counted(reverted, 'file')}).`);
  await showKept(host.app, kept);
}

export async function confirmUndo(host: Host, batch: Batch): Promise<void> {
  const confirmed = await ask(host.app, {
    title: 'Undo this change?',
    text: `${batch.title}, ${timeOf(batch)}.\n\nUndoing it ${effectsOf(batch)}. Notes that you have edited since are kept.`,
    choices: [{ label: 'Undo', value: true, look: 'destructive' }],
    dismiss: 'Cancel',
  });
  if (confirmed) await undoBatch(host, batch);
}

export async function undoLast(host: Host): Promise<void> {
  const batch = lastUndoable(await host.engine.batches());
  if (batch) await confirmUndo(host, batch);
  else notify('There is nothing to undo.');
}
