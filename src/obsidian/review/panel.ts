import { counted, numberText } from '../../text/wording';
import type { Host } from '../host';
import { processInbox } from '../inbox/process';
import { inboxOf } from '../inbox/watch';
import { interview } from '../interview/start';
import { seedFromFolder } from '../seed/start';
import { makeWay } from '../sidebar';
import { addButton, addEmptyState, addWarnings, showHints } from '../ui/controls';
import { VirtualList } from '../ui/virtual-list';
import { actionsOn, keysFor } from './actions';
import { drawCard, drawRow, hintsFor, isEntry, rowsOf, type Actions, type ReviewRow } from './rows';
import type { Waiting } from './waiting';

/** The content of the review view: the list, and under it the entry that the cursor is on. */
export class ReviewPanel {
  private readonly actions: Actions;
  private readonly top: HTMLElement;
  private readonly list: VirtualList<ReviewRow>;
  private readonly rest: HTMLElement;
  private readonly status: HTMLElement;
  private readonly card: HTMLElement;
  private readonly hints: HTMLElement;
  /** The entry that an Undo is bringing back, which then takes the cursor. */
  private returning: string | null = null;
  /** What each part last showed. Drawing it again unchanged would swallow a click, and repeat it to a screen reader. */
  private readonly drawn = new Map<HTMLElement, string>();

  constructor(
    private readonly el: HTMLElement,
    private readonly host: Host,
    private readonly waiting: Waiting,
  ) {
    this.actions = actionsOn(host, waiting, () => this.focus());
    el.tabIndex = -1;
    this.top = el.createDiv('seedbed-review-top');
    this.list = new VirtualList<ReviewRow>(el, {
      label: 'Waiting',
      role: 'listbox',
      lines: 2,
      draw: (row, item) => drawRow(row, item, this.actions),
      onCursor: (row, event, previous) => {
        const { cursor } = this.list;
        const up = event.type === 'keydown' && cursor < previous && cursor > 0;
        if (!isEntry(row)) this.list.moveTo(cursor + (up ? -1 : 1));
        this.returning = null;
        this.drawCurrent();
      },
    });
    this.rest = el.createDiv('seedbed-review-rest');
    this.status = el.createDiv({ cls: 'seedbed-review-status', attr: { role: 'status' } });
    this.card = el.createDiv('seedbed-review-card');
    this.hints = el.createDiv('seedbed-hints');
    el.addEventListener('keydown', (event) => this.onKey(event));
    this.draw();
  }

  focus(): void {
    (this.list.items.length > 0 ? this.list.el : this.el).focus();
  }

  /** The most urgent entry is the first. */
  toStart(): void {
    this.list.moveTo(0);
    this.list.moveTo(1);
    this.drawCurrent();
    this.focus();
  }

  destroy(): void {
    this.list.destroy();
  }

  draw(): void {
    const { el, list, waiting } = this;
    const hadFocus = el.contains(el.doc.activeElement);
    const rows = rowsOf(waiting.entries);
    el.toggleClass('is-empty', rows.length === 0);
    this.drawRows(rows);
    this.drawTop();
    this.drawRest(rows.length === 0);
    this.redraw(this.status, waiting.done?.text, (status) => {
      if (!waiting.done) return;
      status.createSpan({ text: waiting.done.text });
      addButton(status, 'Undo', () => this.undo()).buttonEl.createEl('kbd', {
        text: 'U',
        attr: { 'aria-hidden': true },
      });
    });
    this.drawCurrent();
    const focused = el.doc.activeElement;
    if (hadFocus && (focused === el || focused === list.el || !el.contains(focused))) this.focus();
  }

  /** The cursor stays on its entry. If that has gone, it takes the next one that is left, or else the last. */
  private drawRows(rows: ReviewRow[]): void {
    const { list } = this;
    const content = JSON.stringify(rows.map((row) => (isEntry(row) ? row.item : row)));
    if (this.drawn.get(list.el) === content) return;
    this.drawn.set(list.el, content);
    const places = new Map(rows.flatMap((row, at) => (isEntry(row) ? [[row.key, at] as const] : [])));
    const onwards = list.items.slice(Math.max(list.cursor, 0)).filter(isEntry);
    const key = [this.returning, ...onwards.map((entry) => entry.key)].find((each) => each && places.has(each));
    const stays = key !== undefined && key === onwards[0]?.key;
    if (key === this.returning) this.returning = null;
    list.cursor = places.get(key ?? '') ?? (onwards.length > 0 ? rows.length - 1 : 1);
    list.show(rows, stays ? undefined : list.cursor);
  }

  private drawTop(): void {
    const { faults, sure } = this.waiting;
    this.redraw(this.top, [faults, sure.length], (top) => {
      addWarnings(top, faults);
      if (sure.length > 0) addButton(top, `Accept ${numberText(sure.length)} sure`, () => this.acceptSure());
    });
  }

  private drawRest(empty: boolean): void {
    const { host } = this;
    const { older, reading } = inboxOf(host);
    const { inboxFolder, inboxMode } = host.settings.current;
    this.redraw(this.rest, [empty, older, reading, inboxFolder, inboxMode], (rest) => {
      if (reading) return void rest.createDiv({ cls: 'seedbed-review-older', text: 'Reading your inbox…' });
      if (empty) {
        const inbox =
          inboxMode === 'off' ? '' : `Put a file in “${inboxFolder}” and Seedbed suggests a folder for it.\n`;
        const text = `${inbox}Have a heap of notes somewhere? Seedbed can sort that too.`;
        const state = addEmptyState(rest, { icon: 'sprout', title: 'Nothing is waiting', text });
        addButton(state, 'Seed vault from folder', () => {
          makeWay(host);
          host.run(seedFromFolder);
        }).setCta();
        addButton(state, 'Take the interview', () => {
          makeWay(host);
          host.run(interview);
        });
      }
      if (older === 0) return;
      const line = rest.createDiv('seedbed-review-older');
      line.createSpan({ text: `${counted(older, 'older inbox file')}` });
      addButton(line, 'Suggest folders', () => host.run(processInbox));
    });
  }

  private drawCurrent(): void {
    const entry = isEntry(this.list.current) ? this.list.current : undefined;
    this.redraw(this.card, entry?.item, (card) => entry && drawCard(card, entry, this.actions));
    showHints(this.hints, entry ? hintsFor(entry, this.waiting.sure.length > 0) : []);
  }

  private redraw(part: HTMLElement, shown: unknown, draw: (part: HTMLElement) => void): void {
    const content = JSON.stringify([shown]);
    if (this.drawn.get(part) === content) return;
    this.drawn.set(part, content);
    part.empty();
    draw(part);
  }

  private acceptSure(): void {
    this.focus();
    void this.waiting.accept(this.waiting.sure);
  }

  private undo(): void {
    this.focus();
    this.returning = this.waiting.done?.key ?? null;
    this.waiting.undo();
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // On a button, Enter presses that button.
    if (event.key === 'Enter' && event.target !== this.list.el) return;
    const { current } = this.list;
    const keys: ReturnType<typeof keysFor> = {
      a: () => this.acceptSure(),
      u: () => this.undo(),
      ...(isEntry(current) && keysFor(current, this.actions)),
    };
    const act = keys[event.key.toLowerCase()];
    if (!act) return;
    event.preventDefault();
    this.returning = null;
    // A key that is held down would go through the whole list unseen.
    if (!event.repeat) act();
  }
}
