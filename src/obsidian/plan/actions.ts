import { Menu } from 'obsidian';
import { UNCLASSIFIED, type Group, type GroupType } from '../../model/plan';
import { isByModel } from '../../plan/assistance';
import type { Suggestion } from '../../plan/suggestions';
import { showFailure } from '../ui/messages';
import { chooseParent, chooseType, drop, makeFolder, merge, nest, rename, retype, split } from './folder-edits';
import { bringBack, chooseTarget, gather, move } from './note-edits';
import { accept, reject, stepDetail, switchPlans } from './regrouping';
import { editRoots } from './roots-dialog';
import type { NoteReader, Surroundings } from './surroundings';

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

/** The edits that the user can make, one at a time. */
export class PlanActions {
  private busy = false;

  constructor(
    private readonly around: Surroundings,
    private readonly onDone: (changed: boolean) => void,
  ) {}

  forGroup(group: Group): PlanAction[] {
    if (group.id === UNCLASSIFIED) return [];
    const { around } = this;
    return [
      this.action('Rename', 'pencil', ['r', 'f2'], () => rename(around, group)),
      this.action('Change type', 'shapes', ['t'], () => chooseType(around, group)),
      this.action('Find more', 'sparkles', ['f'], () => void around.offers.lookFor(group.id, true)),
      this.action('Put in…', 'folder-input', ['p'], () => chooseParent(around, group)),
      this.action('New sub-folder', 'folder-plus', [], () => makeFolder(around, group.folder)),
      this.action('Merge', 'merge', ['m'], () => merge(around, group)),
      ...(around.draft.notesIn(group.id).length > 0
        ? [this.action('Split', 'split', ['s'], () => split(around, group))]
        : []),
      this.action('Drop', 'folder-x', ['delete', 'backspace'], () => drop(around, group)),
    ];
  }

  /** For a folder that holds the plan's folders and is none of them. Without one, for the plan as a whole. */
  forRoot(folder?: string): PlanAction[] {
    const { around } = this;
    const keys = folder === undefined ? [] : ['r', 'f2', 'delete', 'backspace'];
    return [
      this.action('New folder', 'folder-plus', ['n'], () => makeFolder(around, folder)),
      ...(around.keeper.roots
        ? [this.action('Top folders', 'folder-root', keys, () => editRoots(around, folder))]
        : []),
    ];
  }

  /** Empty where the plan cannot be an outline for the vault. */
  forSaving(): PlanAction[] {
    const { draft, keeper } = this.around;
    const save = async (): Promise<void> => {
      const note = await keeper.saveOutline?.(draft.plan);
      if (note) draft.say(`Saved as “${note}”. It now guides imports and the inbox.`);
    };
    return keeper.saveOutline ? [this.action('Save as outline', 'save', [], save)] : [];
  }

  forNotes(paths: string[], leftOut: boolean): PlanAction[] {
    const { around } = this;
    const { words } = around.draft;
    return [
      this.action('Move to…', 'folder-input', ['m'], () => chooseTarget(around, paths)),
      this.action('Make a folder', 'folder-plus', ['n'], () => gather(around, paths)),
      leftOut
        ? this.action(words.bringBack, 'rotate-ccw', ['b'], () => bringBack(around, paths))
        : this.action(words.leaveOut, 'eye-off', ['delete', 'backspace'], () => move(around, paths, null)),
    ];
  }

  toFolder(path: string, group: Group): PlanAction {
    const { around } = this;
    return this.action(around.draft.nesting.nameOf(group), 'folder-input', [], () => move(around, [path], group.id));
  }

  toRead(reader: NoteReader): PlanAction {
    return this.action('Read the notes', 'book-open', [], () => reader.read());
  }

  /** Empty unless a model has made a plan. */
  forModel(): PlanAction[] {
    const { around } = this;
    const label = isByModel(around.draft.plan)
      ? 'Back to the offline plan'
      : around.grouper.assisted && 'Use the model’s plan';
    return label ? [this.action(label, 'undo-2', [], () => switchPlans(around))] : [];
  }

  /** Fewer folders, then more. Empty where the folders are all the model's or the user's. */
  forDetail(): PlanAction[] {
    const { proposed, plan } = this.around.draft;
    const folders = proposed.groups.filter(({ id }) => id !== UNCLASSIFIED);
    if (isByModel(plan) || (plan.detail === 0 && folders.length > 0 && folders.every(({ wanted }) => wanted)))
      return [];
    return [
      this.action('Fewer folders', 'minus', ['-'], () => stepDetail(this.around, -1)),
      this.action('More folders', 'plus', ['+', '='], () => stepDetail(this.around, 1)),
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
    void this.attempt(() => move(this.around, paths, target));
  }

  nest(group: Group, parent: string): void {
    void this.attempt(() => nest(this.around, group, parent));
  }

  retype(group: Group, type: GroupType): void {
    void this.attempt(() => retype(this.around, group, type));
  }

  action(label: string, icon: string, keys: string[], work: () => void | Promise<void>): PlanAction {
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
    this.onDone(this.around.draft.plan !== plan);
  }
}
