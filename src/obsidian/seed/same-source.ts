import type { App } from 'obsidian';
import type { SourceQuestion } from '../../model/source';
import { counted } from '../../text/wording';
import { ask } from '../ui/dialog';

const MOST_NAMED = 5;

/** Whether a source is the earlier one that it looks like. Null if the user cancels. */
export function askSameSource(app: App, { text, differing }: SourceQuestion): Promise<boolean | null> {
  return ask(app, {
    title: 'Have you imported this before?',
    text,
    details(el) {
      const list = el.createEl('ul');
      for (const path of differing.slice(0, MOST_NAMED)) list.createEl('li', { cls: 'seedbed-path', text: path });
      if (differing.length > MOST_NAMED)
        list.createEl('li', { cls: 'seedbed-path', text: `and ${counted(differing.length - MOST_NAMED, 'other')}` });
      el.createEl('p', {
        cls: 'seedbed-muted',
        text: 'If it is the same one, its notes are updated where they are. If not, it comes in whole beside them. You see every change first.',
      });
    },
    choices: [
      { label: 'Yes, update its notes', value: true },
      { label: 'No, keep both', value: false },
    ],
    dismiss: 'Cancel',
  });
}
