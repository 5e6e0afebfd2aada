import { Platform } from 'obsidian';
import type { Catalogue } from '../../features/ask/catalogue/catalogue';
import { isOld } from '../../citing/freshness';
import { giveWay } from '../../model/job';
import { groupBy } from '../../text/group-by';
import { counted, numberText } from '../../text/wording';
import type { Host } from '../host';
import { saveOpenNotes } from '../open-note';
import { addButton, addDropdown, addFigures, addSearchField, addWarnings, showHints } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { tell } from '../ui/messages';
import { addPanes } from '../ui/panes';
import { withProgress } from '../ui/progress';
import { VirtualList } from '../ui/virtual-list';
import {
  className,
  FACETS,
  KINDS,
  matching,
  ORDERS,
  rowsOf,
  sorted,
  type Filters,
  type CatalogueRow,
} from './catalogue-rows';
import { openSource } from './citations';

function drawRow(el: HTMLElement, row: CatalogueRow): void {
  const text = el.createDiv('seedbed-row-text');
  text.createDiv({ cls: 'seedbed-row-name', text: row.title });
  const detail = [row.location, row.fault ?? row.keywords.join(', ')].filter(Boolean).join(' · ');
  text.createDiv({ cls: 'seedbed-row-detail', text: detail });
  el.createSpan({ cls: 'seedbed-cell', text: className(row.class) });
  el.createSpan({ cls: ['seedbed-cell', 'mod-number'], text: counted(row.words, 'word') });
  const tone =
    row.status === 'Error'
      ? 'mod-remove'
      : row.status === 'Archived'
        ? 'mod-unclassified'
        : isOld(row.freshness)
          ? 'mod-doubt'
          : 'mod-sure';
  el.createSpan('seedbed-cell mod-state').createSpan({
    cls: ['seedbed-pill', tone],
    text: row.status === 'Active' ? row.freshness : row.status,
  });
}

/** The summary of the run, in which each count is also a filter. Gives the function that brings the counts up to date. */
function addFacets(
  el: HTMLElement,
  rows: CatalogueRow[],
  filters: Filters,
  changed: () => void,
): (query: string) => void {
  const updates = FACETS.map(({ key, heading, values }) => {
    el.createDiv({ cls: 'seedbed-facet-heading', text: heading });
    const shown = values.filter((value) => key !== 'kind' || rows.some(({ kind }) => kind === value));
    const buttons = shown.map((value) => {
      const button = el.createEl('button', 'seedbed-facet');
      button.createSpan({ text: key === 'kind' ? KINDS[value as CatalogueRow['kind']] : className(value) });
      button.addEventListener('click', () => {
        filters[key] = filters[key] === value ? undefined : value;
        changed();
      });
      return { value, button, count: button.createSpan('seedbed-count') };
    });
    return (query: string): void => {
      const others = matching(rows, { ...filters, [key]: undefined }, query);
      if (key === 'status') others.push(...matching(rows, { ...filters, status: 'Archived' }, query));
      const byValue = groupBy(others, (row): string => row[key]);
      for (const { value, button, count } of buttons) {
        count.setText(numberText(byValue.get(value)?.length ?? 0));
        button.setAttr('aria-pressed', String(filters[key] === value));
      }
    };
  });
  return (query) => updates.forEach((update) => update(query));
}

function chooseInCatalogue(
  { app }: Host,
  rows: CatalogueRow[],
  { added, updated, archived, remarks }: Omit<Catalogue, 'entries'>,
): Promise<CatalogueRow | null> {
  const dialog = { title: 'Index complete', classes: ['seedbed-wide', 'seedbed-catalogue'] };
  return showDialog<CatalogueRow>(app, dialog, ({ contentEl }, answer) => {
    const filters: Filters = {};
    let query = '';
    const panes = addPanes(contentEl, 'Filters');
    const failed = rows.filter(({ status }) => status === 'Error').length;
    addFigures(panes.top, [
      { label: 'Sources', count: matching(rows, {}, '').length },
      { label: 'New', count: added },
      { label: 'Updated', count: updated },
      { label: 'Archived', count: archived },
      { label: 'Errors', count: failed },
    ]);
    addWarnings(panes.top, remarks);
    const bar = panes.main.createDiv('seedbed-catalogue-bar');
    const search = addSearchField(bar, 'Filter by title, folder or keyword', (text) => {
      query = text;
      show();
    });
    addDropdown(bar, 'Sort', ORDERS, 'newest', (order) => {
      sorted(rows, order);
      show();
    });
    const status = panes.footer.createDiv({ cls: 'seedbed-status', attr: { role: 'status' } });
    const open = (): void => void (list.current && list.current.status !== 'Archived' && answer(list.current));
    const opener = addButton(panes.footer.createDiv('seedbed-buttons'), 'Open', open);
    const describe = (): void => {
      status.setText(
        list.current?.fault
          ? `${list.current.title}: ${list.current.fault}`
          : list.items.length > 0
            ? `Showing ${counted(list.items.length, 'source')}.`
            : 'No source matches.',
      );
      opener.setDisabled(!list.current || list.current.status === 'Archived');
    };
    const list = new VirtualList<CatalogueRow>(panes.main, {
      label: 'Sources',
      role: 'listbox',
      lines: 2,
      draw: drawRow,
      onCursor: describe,
    });
    list.el.addEventListener('dblclick', open);
    list.el.addEventListener('keydown', (event) => event.key === 'Enter' && open());
    const recount = addFacets(panes.side, rows, filters, () => {
      show();
      panes.turnTo('main');
    });
    function show(): void {
      list.show(matching(rows, filters, query), 0);
      recount(query);
      describe();
    }
    showHints(panes.hints, [
      ['↑↓', 'move'],
      ['↵', 'open'],
    ]);
    panes.turnTo('main');
    show();
    if (!Platform.isMobile) search.focus();
    return () => list.destroy();
  });
}

export async function indexAndShow(host: Host): Promise<void> {
  await Promise.all([host.settings.check(), saveOpenNotes(host.app)]);
  const catalogue = await withProgress(
    host,
    { title: 'Indexing sources', stages: ['indexing', 'cataloguing'] },
    (watch) => host.engine.indexSources(watch),
  );
  const rows: CatalogueRow[] = [];
  for (let some; (some = await host.engine.catalogued()).length > 0;) rows.push(...rowsOf(some, Date.now()));
  if (rows.length === 0)
    return tell(
      host.app,
      'Nothing to index',
      ['This vault has no notes or documents yet.', ...catalogue.remarks].join('\n\n'),
    );
  sorted(rows, 'newest');
  await giveWay();
  const row = await chooseInCatalogue(host, rows, catalogue);
  if (row) openSource(host, row);
}
