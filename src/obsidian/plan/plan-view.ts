import { SearchComponent, type App } from 'obsidian';
import { UNCLASSIFIED } from '../../model/plan';
import { isWithin } from '../../notes/paths';
import { modKey, showHints, type Hint } from '../ui/controls';
import type { Panes } from '../ui/panes';
import { actOnKey, PlanActions } from './actions';
import { drawCollisionsHead, notesByAction } from './collision-page';
import type { PlanEditor } from './draft';
import { drawGroupHead } from './group-head';
import { NoteList, type Listing } from './note-list';
import { drawEdits, drawOverview } from './overview';
import { OVERVIEW, type Page } from './pages';
import { PlanTree } from './plan-tree';
import type { Grouper } from './regrouping';
import { drawSuggestions } from './suggestion-list';
import { addTreemap } from './treemap';

const GROUP_HINTS: Hint[] = [
  ['→', 'notes'],
  ['R', 'rename'],
  ['T', 'type'],
  ['M', 'merge'],
  ['S', 'split'],
  ['Del', 'drop'],
];
const NOTE_HINTS: Hint[] = [
  ['←', 'folders'],
  ['Space', 'select'],
  ['M', 'move'],
  ['N', 'new group'],
];
const SUGGESTION_HINTS: Hint[] = [
  ['←', 'folders'],
  ['A', 'accept'],
  ['R', 'reject'],
];

const EMPTY = {
  group: { icon: 'check', title: 'Every note has a place', text: 'Notes that fit no group would wait here.' },
  search: { icon: 'search', title: 'No notes found', text: 'Search looks at titles, file names and group names.' },
};

/** The search box, the tree and the page beside it, kept in step with the draft. */
export class PlanView {
  readonly search: SearchComponent;
  private page: Page = OVERVIEW;
  private readonly actions: PlanActions;
  private readonly tree: PlanTree;
  private readonly pageEl: HTMLElement;
  private readonly notes: NoteList;
  private cleanUpPage: (() => void) | undefined;

  constructor(
    app: App,
    private readonly panes: Panes,
    private readonly draft: PlanEditor,
    grouper: Grouper,
  ) {
    this.actions = new PlanActions({
      app,
      draft,
      grouper,
      showGroup: (id) => this.goTo({ kind: 'group', id }),
      onDone: (changed) => this.settle(changed),
    });
    this.search = new SearchComponent(panes.top).setPlaceholder('Search notes…').onChange((text) => {
      const query = text.trim();
      if (query || this.page.kind === 'search') this.goTo(query ? { kind: 'search', query } : OVERVIEW);
      panes.turnTo(query ? 'main' : 'side');
    });
    this.tree = new PlanTree(panes.side, draft, this.actions, {
      onCursor: (page) => this.turnPage(page),
      onOpen: (by) => {
        panes.turnTo('main');
        if (by === 'key') this.focusPage();
      },
      onDrop: (group) => this.actions.move(this.notes.dragged, group),
    });
    this.pageEl = panes.main.createDiv('seedbed-page');
    this.notes = new NoteList(panes.main, draft, this.actions);

    this.search.inputEl.addEventListener('keydown', (event) => {
      if (event.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Enter')) return;
      event.preventDefault();
      (this.page.kind === 'search' ? this.notes.list.el : this.tree.el).focus();
    });
    panes.main.addEventListener('keydown', (event) => {
      if (event.key !== 'ArrowLeft' || !(event.target === this.notes.list.el || this.page.kind === 'suggestions'))
        return;
      panes.turnTo('side');
      this.tree.el.focus();
    });
    for (const pane of [panes.side, panes.main]) {
      pane.addEventListener('keydown', (event) => {
        if (this.page.kind === 'overview') actOnKey(event, this.actions.forDetail(), this.tree.cursorPosition());
      });
    }
    for (const pane of [panes.top, panes.side, panes.main]) pane.addEventListener('focusin', () => this.drawHints());
    panes.turnTo('main');
    this.goTo(OVERVIEW);
    this.tree.el.focus();
  }

  /** Draws the draft as it is now. A page whose group or folder is gone gives way to the overview. */
  refresh(): void {
    const { page, draft } = this;
    const gone =
      (page.kind === 'group' && !draft.group(page.id)) ||
      (page.kind === 'overview' && !draft.plan.groups.some(({ folder }) => isWithin(folder, page.folder)));
    if (gone) this.page = OVERVIEW;
    this.tree.show(this.page);
    this.keepingFocus(() => this.drawPage(gone));
  }

  destroy(): void {
    this.cleanUpPage?.();
    this.tree.destroy();
    this.notes.list.destroy();
  }

  private goTo(page: Page): void {
    this.tree.show(page);
    this.keepingFocus(() => this.turnPage(page));
  }

  private turnPage(page: Page): void {
    const fresh = JSON.stringify(page) !== JSON.stringify(this.page);
    this.page = page;
    if (page.kind !== 'search') this.search.setValue('');
    this.drawPage(fresh);
  }

  private drawPage(fresh: boolean): void {
    const { page, pageEl, draft, actions } = this;
    const open = (next: Page): void => {
      if (next.kind === 'group') this.tree.unfold(next.id);
      this.goTo(next);
    };
    this.cleanUpPage?.();
    this.cleanUpPage = undefined;
    pageEl.empty();
    const listing = this.listing();
    this.panes.main.toggleClass('has-notes', listing !== null);
    if (page.kind === 'overview') {
      this.cleanUpPage = drawOverview(pageEl, draft, actions, page.folder, open);
    } else if (page.kind === 'suggestions') {
      drawSuggestions(pageEl, { draft, actions, open });
    } else if (page.kind === 'collisions') {
      drawCollisionsHead(pageEl, draft);
    } else if (page.kind === 'edits') {
      drawEdits(pageEl, draft);
    } else {
      const head = pageEl.createDiv('seedbed-head');
      const group = page.kind === 'group' ? draft.group(page.id) : undefined;
      const text = page.kind === 'search' ? `Notes matching “${page.query}”` : draft.words.leftOut;
      const openGroup = (id: string): void => open({ kind: 'group', id });
      if (group) drawGroupHead(head, group, draft, actions, openGroup);
      else head.createEl('h3', { cls: 'seedbed-heading', text });
      if (group && draft.nesting.childrenOf(group).length > 0)
        this.cleanUpPage = addTreemap(pageEl, group, draft, openGroup);
    }
    if (listing) this.notes.show(listing, fresh);
    this.drawHints();
  }

  private listing(): Listing | null {
    const { page, draft } = this;
    if (page.kind === 'overview' || page.kind === 'suggestions' || page.kind === 'edits') return null;
    if (page.kind === 'search') return { notes: draft.search(page.query), mixed: true, empty: EMPTY.search };
    if (page.kind === 'collisions') return { notes: notesByAction(draft), mixed: true, empty: EMPTY.group };
    if (page.kind === 'left-out') return { notes: draft.notesIn(null), mixed: false, empty: draft.words.noneLeftOut };
    return this.isBare(page.id) ? null : { notes: draft.notesIn(page.id), mixed: false, empty: EMPTY.group };
  }

  private isBare(id: string): boolean {
    return id !== UNCLASSIFIED && this.draft.notesIn(id).length === 0;
  }

  private drawHints(): void {
    const { page, panes, notes } = this;
    const inNotes = notes.el.contains(notes.el.ownerDocument.activeElement);
    const onGroup = page.kind === 'group' && page.id !== UNCLASSIFIED;
    const { bringBack, leaveOut } = this.draft.words;
    const last: Hint = page.kind === 'left-out' ? ['B', bringBack.toLowerCase()] : ['Del', leaveOut.toLowerCase()];
    const onCard = this.pageEl.contains(this.pageEl.ownerDocument.activeElement);
    const onPage: Partial<Record<Page['kind'], Hint[]>> = {
      overview: [['− +', 'fewer or more folders']],
      suggestions: onCard ? SUGGESTION_HINTS : [['→', 'suggestions']],
      group: !onGroup ? [] : GROUP_HINTS.filter(([key]) => !(this.isBare(page.id) && ['→', 'S'].includes(key))),
    };
    showHints(panes.hints, [
      ['↑↓', 'browse'],
      ...(inNotes ? [...NOTE_HINTS, last] : (onPage[page.kind] ?? [])),
      [`${modKey()} F`, 'search'],
      [`${modKey()} Z`, 'undo'],
      [`${modKey()} ↵`, 'preview'],
    ]);
  }

  private focusPage(): void {
    if (this.panes.main.hasClass('has-notes')) this.notes.list.el.focus();
    else this.pageEl.querySelector<HTMLElement>('[tabindex], button')?.focus();
  }

  /** Redrawing replaces the page's controls, so the focus moves to the one in the same place. */
  private keepingFocus(draw: () => void): void {
    const { kind } = this.page;
    const selector = kind === 'suggestions' ? '.seedbed-suggestion' : 'button, select';
    const controls = (): HTMLElement[] => Array.from(this.pageEl.querySelectorAll<HTMLElement>(selector));
    const { activeElement } = this.pageEl.ownerDocument;
    const place = controls().findIndex((control) => control.contains(activeElement));
    const wasInside = this.panes.main.contains(activeElement);
    draw();
    if (place >= 0 && this.page.kind === kind) (controls()[place] ?? controls().pop())?.focus();
    if (wasInside) this.rescueFocus();
  }

  /** A refused edit leaves a control showing what was asked for, so the page is drawn again. */
  private settle(changed: boolean): void {
    if (!changed) this.keepingFocus(() => this.drawPage(false));
    this.rescueFocus();
  }

  private rescueFocus(): void {
    const { ownerDocument } = this.pageEl;
    const lost = (): boolean =>
      !ownerDocument.activeElement?.instanceOf(HTMLElement) || !ownerDocument.activeElement.offsetParent;
    if (lost()) this.focusPage();
    if (lost()) this.tree.el.focus();
  }
}
