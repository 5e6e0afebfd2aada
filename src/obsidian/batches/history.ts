import type { Batch, BatchFile } from '../../model/batch';
import { counted } from '../../text/wording';
import type { Host } from '../host';
import { openNote } from '../open-note';
import { addWarnings } from '../ui/controls';
import { ask } from '../ui/dialog';
import { showFailure } from '../ui/messages';
import { notify } from '../ui/notices';
import { chooseInHistory, type Place } from './history-modal';
import type { HistoryAction } from './history-page';
import { recover } from './recover';
import { confirmUndo, timeOf } from './undo';

/** How many of the files that would be lost are named. */
const NAMED = 8;

async function confirmDelete({ app, engine }: Host, batch: Batch): Promise<void> {
  const lost = await engine.onlyCopies(batch.id);
  const loss =
    lost.length > 0
      ? `The backups of ${counted(lost.length, 'file')} hold something that Seedbed found nowhere else. It would be lost for good:`
      : 'Nothing of yours is lost: what they hold is still in your vault, or is Seedbed’s own text.';
  const undo = batch.state === 'undone' ? '' : 'It can then no longer be undone. ';
  const named = lost.slice(0, NAMED).map((path) => `• ${path}`);
  if (lost.length > NAMED) named.push(`• ${counted(lost.length - NAMED, 'other file')}`);
  const confirmed = await ask(app, {
    title: 'Delete these backups?',
    text: `${batch.title}, ${timeOf(batch)}.\n\n${undo}Your vault stays as it is. ${loss}`,
    details: (el) => addWarnings(el, named),
    choices: [{ label: 'Delete backups', value: true, look: 'destructive' }],
    dismiss: 'Cancel',
  });
  if (confirmed) await engine.deleteBackups(batch.id);
}

/** Opens a file wherever later changes or an undo took it, and says whether it could. */
async function open({ app, engine }: Host, batch: Batch, { path, from }: BatchFile): Promise<boolean> {
  const places = batch.state === 'undone' ? [from, path] : [await engine.whereNow(batch.id, path), from];
  const place = places.find((each) => each && app.vault.getFileByPath(each));
  if (place) await openNote(app, place);
  else notify(`“${path}” is no longer there.`);
  return Boolean(place);
}

/** True if the user has left the history. */
async function carryOut(host: Host, action: HistoryAction): Promise<boolean> {
  if (action.kind === 'open') return open(host, action.batch, action.file);
  await { undo: confirmUndo, recover, delete: confirmDelete }[action.kind](host, action.batch);
  return false;
}

export async function showHistory(host: Host): Promise<void> {
  const place: Place = { query: '' };
  while (!host.signal.aborted) {
    const action = await chooseInHistory(host, await host.engine.history(), place);
    if (!action) return;
    try {
      if (await carryOut(host, action)) return;
    } catch (error) {
      await showFailure(host.app, error);
    }
    await host.refresh();
  }
}
