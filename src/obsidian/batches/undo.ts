import { type Batch, FALSE_START, type Overlap, unreadableAfter } from '../../model/batch';
import { Problem } from '../../model/problem';
import { counted, inSeries } from '../../text/wording';
import type { Host } from '../host';
import { addWarnings } from '../ui/controls';
import { ask } from '../ui/dialog';
import { showKept, tell } from '../ui/messages';
import { closeNotices, notify } from '../ui/notices';
import { withProgress } from '../ui/progress';

/** How many later changes a warning names. */
const NAMED = 3;

export function lastUndoable(batches: Batch[]): Batch | undefined {
  const last = batches.find(({ state }) => state !== 'undone');
  return last?.pruned ? undefined : last;
}

export const timeOf = (batch: Batch): string =>
  new Date(batch.startedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function effectsOf({ counts }: Batch): string {
  const effects = [
    counts.create > 0 && `takes away ${counted(counts.create, 'new file')}`,
    counts.edit > 0 && `restores ${counted(counts.edit, 'changed note')}`,
    counts.move > 0 && `moves ${counted(counts.move, 'file')} back`,
    counts.remove > 0 && `brings back ${counted(counts.remove, 'removed file')}`,
  ];
  return inSeries(effects.filter((effect) => effect !== false));
}

function warningsOf(overlaps: Overlap[]): string[] {
  if (overlaps.length === 0) return [];
  return [
    'Later changes touched the same files. What they moved or edited may stay as it is, with what it links to. To get everything back, undo them first:',
    ...overlaps
      .slice(0, NAMED)
      .map(({ batch, files }) => `• ${batch.title}, ${timeOf(batch)} (${counted(files, 'file')})`),
    ...(overlaps.length > NAMED ? [`• ${counted(overlaps.length - NAMED, 'other change')}`] : []),
  ];
}

export async function undoBatch(host: Host, batch: Batch): Promise<void> {
  closeNotices();
  const { reverted, kept, relinked } = await withProgress(host, { title: 'Undoing', stages: ['undoing'] }, (watch) =>
    host.engine.undo(batch.id, watch),
  );
  const links = relinked ? ` Links were updated in ${counted(relinked.length, 'file')}.` : '';
  notify(`Undone: ${batch.title} (${counted(reverted, 'file')}).${links}`);
  await showKept(host.app, kept);
}

export async function confirmUndo(host: Host, batch: Batch): Promise<void> {
  const warnings = warningsOf(await host.engine.overlaps(batch.id));
  const confirmed = await ask(host.app, {
    title: 'Undo this change?',
    text: `${batch.title}, ${timeOf(batch)}.\n\nUndoing it ${effectsOf(batch)}. Notes that you have edited since are kept, with the files that they link to.`,
    details: (el) => addWarnings(el, warnings),
    choices: [{ label: 'Undo', value: true, look: 'destructive' }],
    dismiss: 'Cancel',
  });
  if (confirmed) await undoBatch(host, batch);
}

export async function undoLast(host: Host): Promise<void> {
  const { batches, unreadable, falseStart } = await host.engine.history();
  const batch = lastUndoable(batches);
  if (falseStart) {
    await host.engine.forgetFalseStart();
    const next = batch ? `\n\nUndo again to undo the change before it: ${batch.title}, ${timeOf(batch)}.` : '';
    return tell(host.app, 'Nothing was undone', FALSE_START + next);
  }
  const newer = unreadableAfter(unreadable, batch);
  if (newer) throw new Problem(`${newer.message}\n\nEarlier changes can be undone from “Show history”.`);
  if (batch) await confirmUndo(host, batch);
  else notify('There is nothing to undo.');
}
