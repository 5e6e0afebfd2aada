import { debounce } from 'obsidian';
import { type Batch, type History, RETENTION } from '../../model/batch';
import { messageOf } from '../../model/problem';
import { sizeInWords } from '../../text/wording';
import type { Host } from '../host';
import { addEmptyState, addSearchField, addWarnings, modKey, showHints } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { addPanes } from '../ui/panes';
import { VirtualList } from '../ui/virtual-list';
import { type HistoryAction, addState, HistoryPage } from './history-page';
import { timeOf } from './undo';

/** Where the user was, so that the history opens there again after an action. */
export interface Place {
  query: string;
  batch?: string;
}

const TYPING_MS = 150;
const SEARCH = 'Find a file by its old or new name';
const KEPT = `Backups are kept for ${RETENTION.backupDays} days, and longer for the last ${RETENTION.newest} changes or an only copy.`;

function drawBatch(row: HTMLElement, batch: Batch): void {
  const text = row.createDiv('seedbed-row-text');
  text.createDiv({ cls: 'seedbed-row-name', text: batch.title });
  text.createDiv({ cls: 'seedbed-row-detail', text: timeOf(batch) });
  addState(row, batch);
}

/** Shows the history until the user asks for something. Null if they close it. */
export function chooseInHistory({ app, engine }: Host, history: History, place: Place): Promise<HistoryAction | null> {
  const { batches } = history;
  const warnings = history.unreadable.map(({ message }) => message);
  if (batches.length === 0) {
    return showDialog(app, { title: 'History' }, ({ contentEl }) => {
      addWarnings(contentEl, warnings);
      const text = 'What Seedbed changes in this vault, on this device, is listed here and can be undone.';
      addEmptyState(contentEl, { icon: 'history', title: 'No changes to show', text });
    });
  }

  const dialog = { title: 'History', classes: ['seedbed-wide', 'seedbed-history'] };
  return showDialog<HistoryAction>(app, dialog, ({ contentEl, scope }, answer) => {
    const panes = addPanes(contentEl, 'Changes');
    const inputEl = addSearchField(panes.top, SEARCH);
    inputEl.value = place.query;
    addWarnings(panes.top, warnings);
    const status = panes.footer.createDiv({ cls: 'seedbed-status', text: KEPT });
    const pageEl = panes.main.createDiv('seedbed-page');
    let page: HistoryPage | undefined;
    let sizes: Record<string, number> = {};

    const show = (batch?: Batch): void => {
      page?.destroy();
      pageEl.empty();
      place.batch = batch?.id;
      page = batch && new HistoryPage(pageEl, batch, answer);
      if (!batch) return;
      page?.showSize(sizes[batch.id]);
      void page?.showFiles(engine.batchFiles(batch.id), place.query);
    };
    const enter = (): void => {
      if (page) panes.turnTo('main');
      page?.focus();
    };
    const list = new VirtualList<Batch>(panes.side, {
      label: 'Changes',
      role: 'listbox',
      lines: 2,
      draw: drawBatch,
      onCursor: (batch, { type }) => {
        show(batch);
        if (type === 'click') panes.turnTo('main');
      },
    });
    addEmptyState(panes.side, { icon: 'search', title: 'No such file', text: 'No change here touched it.' });
    const search = async (): Promise<void> => {
      const query = inputEl.value;
      const ids = query.trim() ? new Set(await engine.batchesNaming(query)) : null;
      if (query !== inputEl.value || !inputEl.isConnected) return;
      place.query = query;
      const found = batches.filter(({ id }) => ids?.has(id) ?? true);
      panes.side.toggleClass('is-empty', found.length === 0);
      list.show(
        found,
        Math.max(
          found.findIndex(({ id }) => id === place.batch),
          0,
        ),
      );
      show(list.current);
    };
    const fail = (error: unknown): void => status.setText(messageOf(error));
    const back = (): void => {
      panes.turnTo('side');
      list.el.focus();
    };

    inputEl.addEventListener(
      'input',
      debounce(() => void search().catch(fail), TYPING_MS, true),
    );
    inputEl.addEventListener(
      'keydown',
      ({ key, isComposing }) => ['ArrowDown', 'Enter'].includes(key) && !isComposing && back(),
    );
    list.el.addEventListener('keydown', ({ key }) => ['ArrowRight', 'Enter'].includes(key) && enter());
    pageEl.addEventListener('keydown', ({ key }) => key === 'ArrowLeft' && back());
    scope.register(['Mod'], 'f', () => {
      inputEl.focus();
      inputEl.select();
      return false;
    });
    showHints(panes.hints, [
      ['↑↓', 'choose'],
      ['←→', 'changes or files'],
      ['↵', 'open a file'],
      [`${modKey()} F`, 'find'],
    ]);

    search().catch(fail);
    // Adding up thousands of backups must not hold up the list.
    engine.backupSizes().then((measured) => {
      sizes = measured;
      const total = Object.values(sizes).reduce((sum, size) => sum + size, 0);
      status.setText(`${sizeInWords(total)} of backups in all. ${KEPT}`);
      if (place.batch) page?.showSize(sizes[place.batch]);
    }, fail);
    list.el.focus();
    return () => {
      list.destroy();
      page?.destroy();
    };
  });
}
