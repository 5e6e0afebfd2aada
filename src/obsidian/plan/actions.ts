import { Menu, type App } from 'obsidian';
import { UNCLASSIFIED, type Group, type GroupType, type Plan } from '../../model/plan';
import { dropGroup, mergeGroups, moveNotes, renameGroup, retypeGroup, splitGroup } from '../../plan/edits';
import { recast } from '../../plan/groups';
import type { Suggestion } from '../../plan/suggestions';
import { counted } from '../../text/wording';
import { ask } from '../ui/dialog';
import { showFailure } from '../ui/messages';
import { askName, pick } from '../ui/prompts';
import type { PlanEditor } from './draft';
import { TYPES } from './pages';
import { accept, reject, splitInDraft, stepDetail, type Grouper } from './regrouping';

export const CHOOSABLE_TYPES: GroupType[] = ['project', 'meeting', 'reference'];

/** A thing to do, offered alike as a button, a menu item and a key. */
export interface PlanAction {
  label: string;
  icon: string;
  /** Values of `KeyboardEvent.key`, in lower case. */
  keys: string[];
  run: () => void;
}

export function menuOf(actions: PlanAction[]): Menu {
  const menu = new Menu();
  for (const { label, icon, run } of actions) menu.addItem((item) => item.setTitle(label).setIcon(icon).onClick(run));
  return menu;
}

/** Runs the action that the key stands for, or opens the menu of them all. */
export function actOnKey(event: KeyboardEvent, actions: PlanAction[], at: { x: number; y: number }): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || actions.length === 0) return;
  const action = actions.find(({ keys }) => keys.includes(event.key.toLowerCase()));
  if (action) {
    event.preventDefault();
    if (!event.repeat) action.run();
  } else if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) {
    event.preventDefault();
    menuOf(actions).showAtPosition(at);
  }
}

interface Surroundings {
  app: App;
  draft: PlanEditor;
  grouper: Grouper;
  showGroup: (id: string) => void;
  onDone: (changed: boolean) => void;
}

/** The edits that the user can make, each with the questions it needs to ask. */
export class PlanActions {
  private busy = false;

  constructor(private readonly around: Surroundings) {}

  forGroup(group: Group): PlanAction[] {
    if (group.id === UNCLASSIFIED) return [];
    return [
      this.action('Rename', 'pencil', ['r', 'f2'], () => this.rename(group)),
      this.action('Change type', 'shapes', ['t'], () => this.chooseType(group)),
      this.action('Merge', 'merge', ['m'], () => this.merge(group)),
      ...(this.around.draft.nesting.bare.has(group)
        ? []
        : [this.action('Split', 'split', ['s'], () => this.split(group))]),
      this.action('Drop', 'folder-x', ['delete', 'backspace'], () => this.drop(group)),
    ];
  }

  forNotes(paths: string[], leftOut: boolean): PlanAction[] {
    const { words } = this.around.draft;
    return [
      this.action('Move to…', 'folder-input', ['m'], () => this.chooseTarget(paths)),
      this.action('New group', 'folder-plus', ['n'], () => this.regroup(paths)),
      leftOut
        ? this.action(words.bringBack, 'rotate-ccw', ['b'], () => this.bringBack(paths))
        : this.action(words.leaveOut, 'eye-off', ['delete', 'backspace'], () => this.moveNow(paths, null)),
    ];
  }

  /** Fewer folders, then more. */
  forDetail(): PlanAction[] {
    const { draft, grouper } = this.around;
    return [
      this.action('Fewer folders', 'minus', ['-'], () => stepDetail(draft, grouper, -1)),
      this.action('More folders', 'plus', ['+', '='], () => stepDetail(draft, grouper, 1)),
    ];
  }

  forSuggestion(suggestion: Suggestion): PlanAction[] {
    const { draft, grouper } = this.around;
    return [
      this.action('Accept', 'check', ['a'], () => accept(draft, grouper, suggestion)),
      this.action('Reject', 'x', ['r', 'delete', 'backspace'], () => reject(draft, suggestion)),
    ];
  }

  move(paths: string[], target: string | null): void {
    void this.attempt(() => this.moveNow(paths, target));
  }

  retype(group: Group, type: GroupType): void {
    void this.attempt(() => this.retypeNow(group, type));
  }

  private action(label: string, icon: string, keys: string[], work: () => void | Promise<void>): PlanAction {
    return { label, icon, keys, run: () => void this.attempt(work) };
  }

  private async attempt(work: () => void | Promise<void>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    const { plan } = this.around.draft;
    try {
      await work();
    } catch (error) {
      await showFailure(this.around.app, error);
    }
    this.busy = false;
    this.around.onDone(this.around.draft.plan !== plan);
  }

  private nameOf(group: Group): string {
    return this.around.draft.nesting.nameOf(group);
  }

  /** A parent without notes gets another id with its folder, so the page has to follow it. */
  private reshape(plan: Plan, changed: Group, edit: string): void {
    const { draft, showGroup } = this.around;
    const bare = draft.nesting.bare.has(draft.group(changed.id) ?? changed);
    draft.change(plan, edit);
    const now = draft.nesting.at(changed.folder);
    if (bare && now) showGroup(now.id);
  }

  private pickGroup(prompt: string, except: Group[]): Promise<Group | null> {
    const { app, draft } = this.around;
    const groups = draft.nesting.inOrder().filter((group) => !except.includes(group));
    return pick(app, prompt, groups, ({ folder, label, id }) =>
      id === UNCLASSIFIED || folder.endsWith(label) ? folder : `${folder} (${label})`,
    );
  }

  private async rename(group: Group): Promise<void> {
    const { id, label, type } = group;
    const { app, draft } = this.around;
    await askName(app, { title: 'Rename group', action: 'Rename', value: label }, (name) => {
      if (name === label) return;
      const renamed = recast(group, draft.plan.roots, name, type);
      this.reshape(renameGroup(draft.plan, id, name), renamed, `Renamed “${this.nameOf(group)}” to “${name}”.`);
    });
  }

  private async chooseType(group: Group): Promise<void> {
    const type = await pick(
      this.around.app,
      `What is “${this.nameOf(group)}”?`,
      CHOOSABLE_TYPES,
      (each) => TYPES[each].name,
    );
    if (type) this.retypeNow(group, type);
  }

  private retypeNow(group: Group, type: GroupType): void {
    const { draft } = this.around;
    if (type === group.type) return;
    this.reshape(
      retypeGroup(draft.plan, group.id, type),
      recast(group, draft.plan.roots, group.label, type),
      `Changed “${this.nameOf(group)}” to ${TYPES[type].name.toLowerCase()}.`,
    );
  }

  private async merge(group: Group): Promise<void> {
    const label = this.nameOf(group);
    const { draft, showGroup } = this.around;
    const into = await this.pickGroup(`Merge “${label}” into…`, draft.nesting.branch(group));
    if (!into) return;
    draft.change(mergeGroups(draft.plan, group.id, into.id), `Merged “${label}” into “${this.nameOf(into)}”.`);
    showGroup(into.id);
  }

  private async split({ id }: Group): Promise<void> {
    const { draft, grouper, showGroup } = this.around;
    const part = await splitInDraft(draft, grouper, id);
    if (part) showGroup(part);
  }

  private async drop(group: Group): Promise<void> {
    const { app, draft } = this.around;
    const [label, below] = [this.nameOf(group), draft.nesting.branch(group).length - 1];
    const notes = counted(draft.countUnder(group), 'note');
    const notesGo = await ask<'inbox' | 'leave-out'>(app, {
      title: `Drop “${label}”?`,
      text:
        below > 0
          ? `It goes with its ${counted(below, 'sub-folder')}. What should happen to their ${notes}?`
          : `It gets no folder. What should happen to its ${notes}?`,
      choices: [
        { label: 'Send to the inbox', value: 'inbox', look: 'main' },
        { label: draft.words.leaveOut, value: 'leave-out' },
      ],
      dismiss: 'Cancel',
    });
    if (notesGo) draft.change(dropGroup(draft.plan, group.id, notesGo), `Dropped “${label}”.`);
  }

  private async chooseTarget(paths: string[]): Promise<void> {
    const target = await this.pickGroup(`Move ${counted(paths.length, 'note')} to…`, []);
    if (target) this.moveNow(paths, target.id);
  }

  private moveNow(paths: string[], target: string | null): void {
    const { draft } = this.around;
    const there = new Set(draft.notesIn(target).map(({ path }) => path));
    const moving = paths.filter((path) => !there.has(path));
    if (moving.length === 0) return;
    const notes = counted(moving.length, 'note');
    const group = draft.group(target);
    draft.change(
      moveNotes(draft.plan, moving, target),
      group ? `Moved ${notes} to ${group.folder}.` : `${draft.words.leftOut}: ${notes}.`,
    );
  }

  private async regroup(paths: string[]): Promise<void> {
    const { app, draft, showGroup } = this.around;
    const notes = counted(paths.length, 'note');
    await askName(app, { title: `New group of ${notes}`, action: 'Create', value: '' }, (name) => {
      draft.change(splitGroup(draft.plan, paths, name), `Made “${name}” from ${notes}.`);
      showGroup(draft.plan.notes.find(({ path }) => path === paths[0])?.group ?? UNCLASSIFIED);
    });
  }

  /** Each note returns to the group it was proposed for, or to the inbox if that group is gone. */
  private bringBack(paths: string[]): void {
    const { draft } = this.around;
    const proposed = new Map(draft.proposed.notes.map((note) => [note.path, note]));
    const groups = new Set<string | null>(draft.plan.groups.map(({ id }) => id));
    const chosen = new Set(paths);
    const notes = draft.plan.notes.map((note) => {
      if (!chosen.has(note.path)) return note;
      const first = proposed.get(note.path);
      return first && groups.has(first.group) ? first : { ...note, group: UNCLASSIFIED, confidence: 0 };
    });
    draft.change({ ...draft.plan, notes }, `Brought back ${counted(paths.length, 'note')}.`);
  }
}
