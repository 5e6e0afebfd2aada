import { fileMatcher } from '../../changes/file-matcher';
import { type Batch, type BatchFile, canUndo, isInterrupted } from '../../model/batch';
import { messageOf } from '../../model/problem';
import { folderOf, nameOf } from '../../notes/paths';
import { counted, numberText, sizeInWords } from '../../text/wording';
import { addButton, addEmptyState, addIcon } from '../ui/controls';
import { VirtualList } from '../ui/virtual-list';
import { timeOf } from './undo';

export type HistoryAction =
  { kind: 'undo' | 'recover' | 'delete'; batch: Batch } | { kind: 'open'; batch: Batch; file: BatchFile };

const KINDS = {
  create: { name: 'New', icon: 'file-plus' },
  move: { name: 'Moved', icon: 'file-input' },
  edit: { name: 'Changed', icon: 'file-diff' },
  remove: { name: 'Removed', icon: 'file-x' },
};

export function addState(parent: HTMLElement, batch: Batch): void {
  if (isInterrupted(batch)) parent.createSpan({ cls: ['seedbed-pill', 'mod-doubt'], text: 'Interrupted' });
  else if (batch.state === 'undone') parent.createSpan({ cls: 'seedbed-pill', text: 'Undone' });
}

const countsOf = ({ counts }: Batch): string[] =>
  (Object.keys(KINDS) as BatchFile['kind'][])
    .filter((kind) => counts[kind] > 0)
    .map((kind) => `${numberText(counts[kind])} ${KINDS[kind].name.toLowerCase()}`);

function drawFile(row: HTMLElement, { kind, path, from, edited, kept }: BatchFile): void {
  const folder = (of: string): string => folderOf(of) || 'Top of the vault';
  const isRenamed = from !== undefined && nameOf(from) !== nameOf(path);
  const detail = kept ?? (from === undefined ? folder(path) : `${folder(from)} → ${folder(path)}`);
  addIcon(row, KINDS[kind].icon).addClass(`mod-${kind}`);
  const text = row.createDiv({ cls: 'seedbed-row-text', attr: { title: detail } });
  text.createDiv({ cls: 'seedbed-row-name', text: isRenamed ? `${nameOf(from)} → ${nameOf(path)}` : nameOf(path) });
  text.createDiv({ cls: 'seedbed-row-detail', text: detail });
  const name = kept ? 'Left alone' : edited ? 'Moved, changed' : KINDS[kind].name;
  row.createSpan({ cls: ['seedbed-pill', kept ? 'mod-doubt' : `mod-${kind}`], text: name });
}

/** One batch in the history: what it did, and what can be done with it. */
export class HistoryPage {
  private readonly list: VirtualList<BatchFile>;
  private readonly facts: HTMLElement;

  constructor(
    private readonly el: HTMLElement,
    private readonly batch: Batch,
    act: (action: HistoryAction) => void,
  ) {
    const head = el.createDiv('seedbed-head');
    const title = head.createDiv('seedbed-title-row');
    title.createEl('h3', { cls: 'seedbed-heading', text: batch.title });
    addState(title, batch);
    this.facts = head.createDiv('seedbed-muted');
    this.showSize(undefined);
    if (batch.held) {
      const text = `Kept past its time, because its backups hold the only copy of something in ${counted(batch.held, 'file')}.`;
      head.createDiv({ cls: 'seedbed-muted', text });
    }

    const open = (file?: BatchFile): void => file && act({ kind: 'open', batch, file });
    const buttons = el.createDiv({ cls: ['seedbed-buttons', 'seedbed-history-actions'] });
    const { report, state, pruned } = batch;
    if (isInterrupted(batch)) {
      const label = state === 'undoing' ? 'Finish undoing' : 'Finish or roll back';
      addButton(buttons, label, () => act({ kind: 'recover', batch })).setCta();
    } else if (canUndo(batch)) addButton(buttons, 'Undo', () => act({ kind: 'undo', batch }));
    if (report && state === 'applied') addButton(buttons, 'Open report', () => open({ kind: 'create', path: report }));
    if (!isInterrupted(batch) && !pruned) addButton(buttons, 'Delete backups', () => act({ kind: 'delete', batch }));

    this.list = new VirtualList<BatchFile>(el, {
      label: 'Files',
      role: 'listbox',
      lines: 2,
      draw: drawFile,
      onCursor: (file, { type }) => type === 'click' && open(file),
    });
    this.list.el.addEventListener(
      'keydown',
      ({ key, repeat }) => key === 'Enter' && !repeat && open(this.list.current),
    );
  }

  async showFiles(files: Promise<BatchFile[]>, query: string): Promise<void> {
    try {
      this.list.show((await files).filter(fileMatcher(query)), 0);
    } catch (error) {
      if (!this.list.el.isConnected) return;
      this.list.el.remove();
      addEmptyState(this.el, { icon: 'alert-triangle', title: 'Its files cannot be shown', text: messageOf(error) });
    }
  }

  showSize(bytes: number | undefined): void {
    const { batch } = this;
    const size = bytes ? [`${sizeInWords(bytes)} of backups`] : [];
    const gone = batch.state === 'undone' ? 'Backups deleted' : 'Backups deleted, so it cannot be undone';
    this.facts.setText([timeOf(batch), countsOf(batch).join(', '), ...(batch.pruned ? [gone] : size)].join(' · '));
  }

  focus(): void {
    this.list.el.focus();
  }

  destroy(): void {
    this.list.destroy();
  }
}
