import type { TableView } from '../../features/table/table';
import type { Column } from '../../formats/tables/table';
import { counted } from '../../text/wording';
import { addWarnings } from '../ui/controls';

const TYPE_NAMES: Record<Column['type'], string> = {
  numeric: 'Number',
  date: 'Date',
  boolean: 'Checkbox',
  text: 'Text',
};
const SHOWN_COLUMNS = 50;

/** The columns with their types, over the first rows. */
export function drawTablePreview(parent: HTMLElement, { columns, sample, rows, warnings }: TableView): void {
  const table = parent.createDiv({ cls: 'seedbed-table', attr: { tabindex: 0 } }).createEl('table');
  const shown = columns.slice(0, SHOWN_COLUMNS);
  const head = table.createEl('thead').createEl('tr');
  for (const { label, type } of shown) {
    head
      .createEl('th', { text: label, attr: { scope: 'col' } })
      .createDiv({ cls: 'seedbed-row-detail', text: TYPE_NAMES[type] });
  }
  const body = table.createEl('tbody');
  for (const cells of sample) {
    const row = body.createEl('tr');
    shown.forEach((_, at) => row.createEl('td', { text: cells[at] }));
  }
  parent.createEl('p', {
    cls: 'seedbed-muted',
    text: `${counted(rows, 'row')} of ${counted(columns.length, 'column')}.`,
  });
  addWarnings(parent, warnings);
}
