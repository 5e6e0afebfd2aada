import { Keymap, Platform } from 'obsidian';
import { UNCLASSIFIED, type PlanNote } from '../../model/plan';
import { needsLook } from '../../plan/members';
import { counted, numberText } from '../../text/wording';
import { addButton, addEmptyState, addIcon } from '../ui/controls';
import { VirtualList } from '../ui/virtual-list';
import { actOnKey, menuOf, type PlanAction, type PlanActions } from './actions';
import { drawCollision } from './collision-page';
import type { PlanEditor } from './draft';

/** Marks a drag as ours. What is dragged stays in the list, so that no other window can read it. */
export const DRAGGED_NOTES = 'application/x-seedbed-notes';

export interface Listing {
  notes: PlanNote[];
  /** Says where each note goes, for a list that mixes groups. */
  mixed: boolean;
  empty: { icon: string; title: string; text: string };
}

/** Notes that can be ticked, and then moved by button, key, menu or drag. */
export class NoteList {
  readonly el: HTMLElement;
  readonly list: VirtualList<PlanNote>;
  dragged: string[] = [];
  private readonly bar: HTMLElement;
  private readonly all: HTMLInputElement;
  private readonly tally: HTMLElement;
  private readonly buttons: HTMLElement;
  private readonly empty: HTMLElement;
  private ticked = new Set<string>();
  private mixed = false;

  constructor(
    parent: HTMLElement,
    private readonly draft: PlanEditor,
    private readonly actions: PlanActions,
  ) {
    this.el = parent.createDiv('seedbed-notes');
    this.bar = this.el.createDiv('seedbed-notes-bar');
    const label = this.bar.createEl('label');
    this.all = label.createEl('input', { type: 'checkbox', attr: { 'aria-label': 'Select all' } });
    this.all.addEventListener('change', () => this.tickAll(this.all.checked));
    this.tally = label.createSpan({ attr: { 'aria-live': 'polite' } });
    this.buttons = this.bar.createDiv('seedbed-buttons');
    this.list = new VirtualList(this.el, {
      label: 'Notes',
      role: 'listbox',
      lines: 2,
      draw: (row, note, index) => this.drawRow(row, note, index),
      isSelected: ({ path }) => this.ticked.has(path),
      onCursor: (note, event, previous) => {
        if (event.shiftKey) this.tickBetween(Math.max(previous, 0), this.list.cursor);
        else if (event.type === 'click') this.toggle(note);
      },
    });
    this.list.el.setAttr('aria-multiselectable', true);
    this.list.el.addEventListener('keydown', (event) => this.onKey(event));
    this.empty = this.el.createDiv('seedbed-page');
  }

  /** `fresh` starts at the top with nothing ticked. Otherwise the user keeps their place. */
  show({ notes, mixed, empty }: Listing, fresh: boolean): void {
    const groups = new Map(
      fresh || this.ticked.size === 0 ? [] : this.list.items.map(({ path, group }) => [path, group]),
    );
    // A note that has just been moved is dealt with, even where it stays in the list.
    const stay = notes.filter(({ path, group }) => this.ticked.has(path) && groups.get(path) === group);
    this.ticked = new Set(stay.map(({ path }) => path));
    this.mixed = mixed;
    this.el.toggleClass('is-empty', notes.length === 0);
    this.empty.empty();
    if (notes.length === 0) addEmptyState(this.empty, empty);
    this.list.show(notes, fresh || this.list.cursor < 0 ? 0 : undefined);
    this.drawBar();
  }

  /** The ticked notes, or else the one under the cursor. */
  private chosen(): PlanNote[] {
    const { items, current } = this.list;
    if (this.ticked.size > 0) return items.filter(({ path }) => this.ticked.has(path));
    return current ? [current] : [];
  }

  private actionsFor(notes: PlanNote[]): PlanAction[] {
    if (notes.length === 0) return [];
    return this.actions.forNotes(
      notes.map(({ path }) => path),
      notes.every(({ group }) => group === null),
    );
  }

  private drawBar(): void {
    const { size } = this.ticked;
    const { items } = this.list;
    this.all.checked = size > 0 && size === items.length;
    this.all.indeterminate = size > 0 && size < items.length;
    this.all.setAttr('data-indeterminate', this.all.indeterminate);
    this.tally.setText(size > 0 ? `${numberText(size)} selected` : counted(items.length, 'note'));
    this.buttons.empty();
    if (size > 0) for (const { label, run } of this.actionsFor(this.chosen())) addButton(this.buttons, label, run);
    else {
      const text = Platform.isMobile ? 'Tap notes to move them' : 'Select notes, or drag them to a folder';
      this.buttons.createSpan({ cls: 'seedbed-muted', text });
    }
    this.list.draw();
  }

  private drawRow(row: HTMLElement, note: PlanNote, index: number): void {
    addIcon(row, 'check').addClass('seedbed-tick');
    const text = row.createDiv('seedbed-row-text');
    text.createDiv({ cls: 'seedbed-row-name', text: note.title });
    const collision = this.draft.collisions.get(note.path);
    if (collision) drawCollision(row, text, collision);
    else this.drawDestination(row, text, note);

    const targets = (): PlanNote[] => (this.ticked.has(note.path) ? this.chosen() : [note]);
    row.addEventListener('contextmenu', (event) => {
      event.preventDefault();
      this.list.moveTo(index);
      menuOf(this.actionsFor(targets())).showAtMouseEvent(event);
    });
    row.draggable = !Platform.isMobile;
    row.addEventListener('dragstart', (event) => {
      this.dragged = targets().map(({ path }) => path);
      event.dataTransfer?.setData(DRAGGED_NOTES, String(this.dragged.length));
    });
  }

  private drawDestination(row: HTMLElement, text: HTMLElement, note: PlanNote): void {
    if (note.path !== `${note.title}.md`) text.createDiv({ cls: 'seedbed-row-detail', text: note.path });
    if (this.mixed) row.createSpan({ cls: 'seedbed-pill', text: this.draft.group(note.group)?.folder ?? 'Left out' });
    else if (needsLook(note) && note.group !== null && note.group !== UNCLASSIFIED) {
      row.createSpan({ cls: ['seedbed-pill', 'mod-doubt'], text: 'Needs a look' });
    }
  }

  private toggle({ path }: PlanNote): void {
    if (!this.ticked.delete(path)) this.ticked.add(path);
    this.drawBar();
  }

  private tickBetween(a: number, b: number): void {
    for (const { path } of this.list.items.slice(Math.min(a, b), Math.max(a, b) + 1)) this.ticked.add(path);
    this.drawBar();
  }

  private tickAll(ticked: boolean): void {
    this.ticked = new Set(ticked ? this.list.items.map(({ path }) => path) : []);
    this.drawBar();
  }

  private onKey(event: KeyboardEvent): void {
    const { current, items } = this.list;
    if (!current || event.defaultPrevented) return;
    if (event.key === ' ') {
      event.preventDefault();
      this.toggle(current);
    } else if (event.key.toLowerCase() === 'a' && Keymap.isModifier(event, 'Mod')) {
      event.preventDefault();
      this.tickAll(this.ticked.size < items.length);
    } else actOnKey(event, this.actionsFor(this.chosen()), this.list.cursorPosition());
  }
}
