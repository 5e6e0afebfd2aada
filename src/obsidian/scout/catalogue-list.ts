import type { Catalogued } from '../../features/scout/scout';
import { KIND_NAMES } from '../../features/scout/tool';
import { addDropdown, addSearchField } from '../ui/controls';
import { STATUS_NAMES } from './card';
import { addVerdict, VERDICT_NAMES } from './review';

/** The catalogue and its filters. Gives the function that shows some tools, with the one of that id marked. */
export function addCatalogue(
  parent: HTMLElement,
  choose: (id: string) => void,
): (tools: Catalogued[], chosen?: string) => void {
  const filter = { text: '', kind: '', verdict: '', status: '' };
  let shown: { tools: Catalogued[]; chosen?: string } = { tools: [] };
  const set =
    (key: keyof typeof filter) =>
    (value: string): void => {
      filter[key] = value;
      draw();
    };
  parent.createDiv({ cls: 'seedbed-facet-heading', text: 'Catalogue' });
  const filters = parent.createDiv('seedbed-tool-filters');
  addSearchField(filters, 'Filter the catalogue', set('text'));
  addDropdown<string>(filters, 'Filter by kind', { '': 'Kind', ...KIND_NAMES }, '', set('kind'));
  addDropdown<string>(
    filters,
    'Filter by review',
    { '': 'Review', ...VERDICT_NAMES, none: 'Not reviewed' },
    '',
    set('verdict'),
  );
  addDropdown<string>(filters, 'Filter by status', { '': 'Status', ...STATUS_NAMES }, '', set('status'));
  const list = parent.createDiv('seedbed-tools');

  const fits = ({ name, description, kind, review, status }: Catalogued): boolean =>
    `${name} ${description}`.toLowerCase().includes(filter.text.trim().toLowerCase()) &&
    ['', kind].includes(filter.kind) &&
    ['', review?.verdict ?? 'none'].includes(filter.verdict) &&
    ['', status].includes(filter.status);
  function draw(): void {
    list.empty();
    filters.toggle(shown.tools.length > 0);
    const fitting = shown.tools.filter(fits);
    if (fitting.length === 0)
      list.createDiv({
        cls: 'seedbed-muted',
        text: shown.tools.length > 0 ? 'No tool matches.' : 'What you find is kept here.',
      });
    for (const { id, name, kind, status, review } of fitting) {
      const row = list.createEl('button', {
        cls: 'seedbed-facet',
        attr: { 'aria-pressed': String(id === shown.chosen) },
      });
      const text = row.createDiv('seedbed-row-text');
      text.createDiv({ cls: 'seedbed-row-name', text: name });
      text.createDiv({ cls: 'seedbed-row-detail', text: `${KIND_NAMES[kind]} · ${STATUS_NAMES[status]}` });
      if (review) addVerdict(row, review);
      row.addEventListener('click', () => choose(id));
    }
  }
  return (tools, chosen) => {
    shown = { tools, chosen };
    draw();
  };
}
