import { UNCLASSIFIED, type Group } from '../../model/plan';
import { moveNotes } from '../../plan/edits';
import { addFolder, placeOfName, splitGroup, type Place } from '../../plan/reshape';
import { counted } from '../../text/wording';
import { pickFolder, type FolderChoice } from '../ui/folder-picker';
import { askName } from '../ui/prompts';
import type { PlanEditor } from './draft';
import { choicesIn, goesTo, NAME_HELP } from './folder-edits';
import type { Surroundings } from './surroundings';

const groupOf = (draft: PlanEditor, path: string): Group | undefined =>
  draft.group(draft.plan.notes.find((note) => note.path === path)?.group ?? null);

/** A null target leaves the notes out. */
export function move({ draft, offers }: Surroundings, paths: string[], target: string | null): void {
  const there = new Set(draft.notesIn(target).map(({ path }) => path));
  const moving = paths.filter((path) => !there.has(path));
  if (moving.length === 0) return;
  const notes = counted(moving.length, 'note');
  const group = draft.group(target);
  draft.change(
    moveNotes(draft.plan, moving, target),
    group ? `Moved ${notes} to ${group.folder}.` : `${draft.words.leftOut}: ${notes}.`,
  );
  if (target !== null) void offers.lookFor(target);
}

export async function chooseTarget(around: Surroundings, paths: string[]): Promise<void> {
  const { app, draft, offers } = around;
  const notes = counted(paths.length, 'note');
  const target = await pickFolder<FolderChoice & { id?: string; place?: Place }>(app, {
    prompt: `Move ${notes} to a folder, or type a new one`,
    choices: choicesIn(draft),
    fresh: (typed) => {
      const place = placeOfName(draft.plan, typed);
      // A name that cannot be used says so while it is typed.
      if (!draft.nesting.at(place.folder)) addFolder(draft.plan, place);
      return { folder: place.folder, place };
    },
  });
  if (target?.id !== undefined) move(around, paths, target.id);
  if (!target?.place) return;
  const { plan, group } = addFolder(draft.plan, target.place);
  draft.change(moveNotes(plan, paths, group.id), `Moved ${notes} to a new folder, ${group.folder}.`);
  void offers.lookFor(group.id);
}

export async function gather({ app, draft, offers, showGroup }: Surroundings, paths: string[]): Promise<void> {
  const notes = counted(paths.length, 'note');
  const hint = (name: string): string =>
    name === '' ? NAME_HELP : goesTo(placeOfName(draft.plan, name, groupOf(draft, paths[0])).folder);
  await askName(app, { title: `New folder of ${notes}`, action: 'Create', value: '', hint }, (name) => {
    draft.change(splitGroup(draft.plan, paths, name), `Made “${name}” from ${notes}.`);
    const id = groupOf(draft, paths[0])?.id ?? UNCLASSIFIED;
    showGroup(id);
    void offers.lookFor(id);
  });
}

/** Each note returns to the group it was proposed for, or to the inbox if that group is gone. */
export function bringBack({ draft }: Surroundings, paths: string[]): void {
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
