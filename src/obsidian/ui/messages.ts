import type { App } from 'obsidian';
import type { Kept } from '../../model/batch';
import { isCancelled, isProblem, messageOf } from '../../model/problem';
import { counted } from '../../text/wording';
import { ask } from './dialog';
import { VirtualList } from './virtual-list';

export async function tell(app: App, title: string, text: string): Promise<void> {
  await ask(app, { title, text, choices: [], dismiss: 'Close' });
}

/** Says nothing about work that the user cancelled. */
export async function showFailure(app: App, error: unknown): Promise<void> {
  if (isCancelled(error)) return;
  if (isProblem(error)) return tell(app, 'Seedbed cannot go on', error.message);
  console.error('Seedbed:', error);
  return tell(app, 'Something went wrong', `${messageOf(error)}\n\nThe developer console has the details.`);
}

export async function showKept(app: App, kept: Kept[]): Promise<void> {
  if (kept.length === 0) return;
  let list: VirtualList<Kept> | undefined;
  await ask(app, {
    title: `${counted(kept.length, 'file was', 'files were')} left alone`,
    text: 'Seedbed never overwrites or removes work that it has not shown you. Everything else is done.',
    details: (el) => {
      list = new VirtualList<Kept>(el.createDiv('seedbed-kept'), {
        label: 'Files left alone',
        role: 'listbox',
        lines: 2,
        draw: (row, { path, reason }) => {
          const text = row.createDiv('seedbed-row-text');
          text.createDiv({ cls: 'seedbed-row-name', text: path });
          text.createDiv({ cls: 'seedbed-row-detail', text: reason });
        },
      });
      list.show(kept, 0);
    },
    choices: [],
    dismiss: 'Close',
  });
  list?.destroy();
}
