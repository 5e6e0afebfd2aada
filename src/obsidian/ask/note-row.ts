/** A note in a compact list: its title and folder, which open it, and a line or two of plain text below. */
export function addNoteRow(
  list: HTMLElement,
  { title, location }: { title: string; location: string },
  detail: string,
  open: () => void,
): HTMLElement {
  const row = list.createDiv({ cls: 'seedbed-near-row', attr: { role: 'listitem' } });
  const text = row.createDiv('seedbed-near-text');
  const head = text.createEl('button', 'seedbed-quote-head');
  head.createSpan({ cls: 'seedbed-quote-place', text: title, attr: { dir: 'auto' } });
  if (location) head.createSpan({ cls: 'seedbed-near-folder', text: location });
  head.addEventListener('click', open);
  text.createDiv({ cls: 'seedbed-near-detail', text: detail, attr: { dir: 'auto' } });
  return row;
}

export const addNoteList = (parent: HTMLElement, label: string): HTMLElement => {
  parent.createEl('h5', { text: label });
  return parent.createDiv({ cls: 'seedbed-near-list', attr: { role: 'list' } });
};
