import { setTooltip } from 'obsidian';
import { numberText } from '../../text/wording';
import { addButton, addIcon, addIconButton, type Hint } from '../ui/controls';
import type { ReviewEntry } from './waiting';

export interface Heading {
  heading: string;
  count: number;
}
export type ReviewRow = ReviewEntry | Heading;

export const isEntry = (row: ReviewRow | undefined): row is ReviewEntry => row !== undefined && 'key' in row;

export interface Actions {
  accept(entry: ReviewEntry, folder?: string): void;
  changeFolder(entry: ReviewEntry): void;
  dismiss(entry: ReviewEntry): void;
  open(entry: ReviewEntry): void;
}

export function rowsOf(entries: ReviewEntry[]): ReviewRow[] {
  return [...new Set(entries.map(({ source }) => source))].flatMap((source) => {
    const own = entries.filter((entry) => entry.source === source);
    return [{ heading: source.heading, count: own.length }, ...own];
  });
}

export function drawRow(el: HTMLElement, row: ReviewRow, actions: Actions): void {
  if (!isEntry(row)) {
    el.addClass('seedbed-review-heading');
    el.setAttr('role', 'presentation');
    el.createSpan({ text: row.heading });
    el.createSpan({ cls: 'seedbed-count', text: numberText(row.count) });
    return;
  }
  const { title, detail, filing, sure } = row.item;
  const text = el.createDiv('seedbed-row-text');
  text.createDiv({ cls: 'seedbed-row-name', text: title });
  text.createDiv({
    cls: 'seedbed-row-detail',
    text: filing ? (filing.folder ? `→ ${filing.folder}` : 'No folder stands out') : detail,
  });
  if (sure) el.createSpan({ cls: ['seedbed-pill', 'mod-sure'], text: 'Sure' });
  else if (filing?.isNewFolder) el.createSpan({ cls: ['seedbed-pill', 'mod-new'], text: 'New folder' });
  el.addEventListener('dblclick', () => (row.source.dismiss ? actions.open(row) : actions.accept(row)));
}

/** All there is to say about the entry under the cursor, and its buttons. */
export function drawCard(el: HTMLElement, entry: ReviewEntry, actions: Actions): void {
  const { title, detail, path, filing, acceptLabel } = entry.item;
  const body = el.createDiv('seedbed-review-about');
  const head = body.createDiv('seedbed-review-title');
  head.createSpan({ text: title });
  if (path) addIconButton(head, 'arrow-up-right', 'Open', () => actions.open(entry));
  if (filing?.folder) {
    const line = body.createDiv('seedbed-review-folder');
    addIcon(line, filing.isNewFolder ? 'folder-plus' : 'folder');
    line.createSpan({ text: filing.folder });
  }
  body.createDiv({ cls: 'seedbed-review-reason', text: detail });
  if (filing?.tags.length) {
    const tags = body.createDiv('seedbed-review-tags');
    for (const tag of filing.tags) tags.createSpan({ text: `#${tag}` });
  }
  filing?.alternatives.forEach((folder, at) => {
    const button = body.createEl('button', { cls: 'seedbed-review-other' });
    addIcon(button, 'corner-down-right');
    button.createSpan({ cls: 'seedbed-row-name', text: `Or ${folder}` });
    button.createEl('kbd', { text: String(at + 1) });
    setTooltip(button, `Or ${folder}: file it there instead`);
    button.addEventListener('click', () => actions.accept(entry, folder));
  });

  const buttons = el.createDiv('seedbed-review-buttons');
  if (acceptLabel) addButton(buttons, acceptLabel, () => actions.accept(entry)).setCta();
  if (filing) addButton(buttons, filing.folder ? 'Change folder' : 'Choose folder', () => actions.changeFolder(entry));
  if (entry.source.dismiss) addButton(buttons, 'Dismiss', () => actions.dismiss(entry));
}

export function hintsFor({ item, source }: ReviewEntry, anySure: boolean): Hint[] {
  const hints: (Hint | false)[] = [
    item.acceptLabel !== '' && ['↵', item.acceptLabel.toLowerCase()],
    item.filing !== undefined && ['F', 'folder'],
    source.dismiss !== undefined && ['D', 'dismiss'],
    item.path !== undefined && ['O', 'open'],
    anySure && ['A', 'all sure'],
  ];
  return hints.filter((hint) => hint !== false);
}
