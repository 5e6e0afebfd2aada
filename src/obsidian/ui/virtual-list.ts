import { Platform } from 'obsidian';
import { idOf } from './controls';

export interface ListOptions<Item> {
  label: string;
  role: 'listbox' | 'tree';
  /** How many lines of text a row holds. Every row has the same height. */
  lines: 1 | 2;
  draw: (row: HTMLElement, item: Item, index: number) => void;
  /** Without this, the row under the cursor is the selected one. */
  isSelected?: (item: Item) => boolean;
  /** The user moved the cursor here from `previous`, by key or by click. */
  onCursor?: (item: Item, event: KeyboardEvent | MouseEvent, previous: number) => void;
}

/** Rows drawn beyond each edge, so that a fast scroll shows no gap. */
const SPARE_ROWS = 8;

/** A list that draws only the rows in view. The list itself holds the focus, since its rows come and go. */
export class VirtualList<Item> {
  readonly el: HTMLElement;
  items: readonly Item[] = [];
  cursor = 0;
  private readonly sheet: HTMLElement;
  private readonly rows = new Map<number, HTMLElement>();
  private readonly rowHeight: number;
  private readonly resizing = new ResizeObserver(() => this.draw());

  constructor(
    parent: HTMLElement,
    private readonly options: ListOptions<Item>,
  ) {
    this.rowHeight = (options.lines === 1 ? 30 : 46) + (Platform.isMobile ? 12 : 0);
    const label = parent.createSpan({ text: options.label, attr: { hidden: '' } });
    this.el = parent.createDiv({
      cls: 'seedbed-list',
      attr: { role: options.role, tabindex: 0, 'aria-labelledby': idOf(label) },
    });
    this.sheet = this.el.createDiv({ cls: 'seedbed-list-sheet', attr: { role: 'presentation' } });
    this.el.addEventListener('scroll', () => this.draw(), { passive: true });
    this.el.addEventListener('keydown', (event) => this.onKey(event));
    this.resizing.observe(this.el);
  }

  get current(): Item | undefined {
    return this.items[this.cursor];
  }

  /** Replaces the rows. The scroll position stays unless a cursor is given. */
  show(items: readonly Item[], cursor?: number): void {
    this.items = items;
    this.rows.clear();
    this.sheet.empty();
    this.sheet.setCssProps({
      '--seedbed-row-height': `${this.rowHeight}px`,
      '--seedbed-rows': String(items.length),
    });
    if (cursor !== undefined) return this.moveTo(cursor);
    this.cursor = Math.min(this.cursor, items.length - 1);
    this.draw();
  }

  /** Puts the cursor on a row and scrolls to it. -1 is no row. */
  moveTo(index: number): void {
    this.cursor = Math.min(index, this.items.length - 1);
    if (this.cursor >= 0) {
      const top = this.cursor * this.rowHeight;
      this.el.scrollTop = Math.min(top, Math.max(this.el.scrollTop, top + this.rowHeight - this.el.clientHeight));
    }
    this.draw();
  }

  /** Moves the cursor as the user's own doing. */
  goTo(index: number, event: KeyboardEvent | MouseEvent): void {
    const previous = this.cursor;
    this.moveTo(Math.max(index, 0));
    if (this.current !== undefined) this.options.onCursor?.(this.current, event, previous);
  }

  /** Brings the rows in view, and their selection, up to date. */
  draw(): void {
    const { scrollTop, clientHeight } = this.el;
    const first = Math.max(Math.floor(scrollTop / this.rowHeight) - SPARE_ROWS, 0);
    const end = Math.min(Math.ceil((scrollTop + clientHeight) / this.rowHeight) + SPARE_ROWS, this.items.length);
    for (const [index, row] of this.rows) {
      if (index >= first && index < end) continue;
      row.remove();
      this.rows.delete(index);
    }
    let above: HTMLElement | undefined;
    for (let index = first; index < end; index++) {
      above = this.rows.get(index) ?? this.addRow(index, above);
      above.toggleClass('has-cursor', index === this.cursor);
      above.setAttr('aria-selected', this.options.isSelected?.(this.items[index]) ?? index === this.cursor);
    }
    const active = this.rows.get(this.cursor);
    this.el.setAttr('aria-activedescendant', active ? idOf(active) : null);
  }

  /** Where a menu for the row under the cursor should open. */
  cursorPosition(): { x: number; y: number } {
    const { left, bottom } = (this.rows.get(this.cursor) ?? this.el).getBoundingClientRect();
    return { x: left + this.rowHeight, y: bottom };
  }

  destroy(): void {
    this.resizing.disconnect();
  }

  private addRow(index: number, above: HTMLElement | undefined): HTMLElement {
    const role = this.options.role === 'tree' ? 'treeitem' : 'option';
    const row = this.sheet.createDiv({
      cls: 'seedbed-row',
      attr: { role, 'aria-posinset': index + 1, 'aria-setsize': this.items.length },
    });
    this.sheet.insertBefore(row, above ? above.nextSibling : this.sheet.firstChild);
    row.setCssProps({ '--seedbed-row': String(index) });
    row.addEventListener('click', (event) => this.goTo(index, event));
    this.options.draw(row, this.items[index], index);
    this.rows.set(index, row);
    return row;
  }

  private onKey(event: KeyboardEvent): void {
    const page = Math.max(Math.floor(this.el.clientHeight / this.rowHeight) - 1, 1);
    const steps: Partial<Record<string, number>> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    if (step === undefined || event.defaultPrevented) return;
    event.preventDefault();
    this.goTo(this.cursor + step, event);
  }
}
