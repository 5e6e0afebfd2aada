import type { Group, GroupType } from '../../model/plan';
import { folderOf, foldersAbove, isWithin, joinPath } from '../../notes/paths';
import { dropGroup, mergeGroups, retypeGroup } from '../../plan/edits';
import { goesToInbox, newGroup, recast } from '../../plan/groups';
import { addFolder, nameFolder, nestFolder, placeOfName, type Reshaped } from '../../plan/reshape';
import { compareNames, counted } from '../../text/wording';
import { ask } from '../ui/dialog';
import { pickFolder, type FolderChoice } from '../ui/folder-picker';
import { askName, pick } from '../ui/prompts';
import type { PlanEditor } from './draft';
import { CHOOSABLE_TYPES, TYPES } from './pages';
import { splitInDraft } from './regrouping';
import type { Surroundings } from './surroundings';

export const NAME_HELP = 'Type Tech/SQLite to put it inside another folder.';

export const goesTo = (folder: string): string => `It will be ${folder}.`;

/** The plan's folders as a file list has them, each with its true name where its folder cannot have that. */
export const choicesIn = (draft: PlanEditor): (FolderChoice & { id?: string })[] =>
  draft.nesting.inOrder().map(({ id, folder, label, type }) => ({
    id,
    folder,
    name: type === 'unclassified' || folder.endsWith(label) ? undefined : `${folder} (${label})`,
  }));

/** A parent without notes gets another id with its folder, so the page follows the folder. */
function reshape(
  { draft, showGroup }: Surroundings,
  group: Group,
  { plan, folder }: Reshaped,
  edit: string,
): string | undefined {
  draft.change(plan, edit);
  const id = (draft.nesting.bare.has(group) ? undefined : draft.group(group.id))?.id ?? draft.nesting.at(folder)?.id;
  if (id) showGroup(id);
  return id;
}

export async function rename(around: Surroundings, group: Group): Promise<void> {
  const { app, draft, offers } = around;
  const hint = (name: string): string =>
    name === group.label ? NAME_HELP : goesTo(nameFolder(draft.plan, group.id, name).folder);
  await askName(app, { title: 'Rename folder', action: 'Rename', value: group.label, hint }, (name) => {
    if (name === group.label) return;
    const edit = `Renamed “${draft.nesting.nameOf(group)}” to “${name}”.`;
    const id = reshape(around, group, nameFolder(draft.plan, group.id, name), edit);
    if (id) void offers.lookFor(id);
  });
}

/** Makes an empty folder, in `parent` or else among the subjects, and looks for its notes. */
export async function makeFolder({ app, draft, offers, showGroup }: Surroundings, parent?: string): Promise<void> {
  const inside =
    parent === undefined
      ? undefined
      : newGroup('', '', draft.nesting.at(parent)?.type ?? 'reference', joinPath(parent, '-'));
  const placeOf = (name: string): ReturnType<typeof placeOfName> => placeOfName(draft.plan, name, inside);
  const hint = (name: string): string =>
    name === '' ? `Seedbed looks for its notes by this name. ${NAME_HELP}` : goesTo(placeOf(name).folder);
  await askName(app, { title: 'New folder', action: 'Create', value: '', hint }, (name) => {
    const { plan, group } = addFolder(draft.plan, placeOf(name));
    draft.change(plan, `Made ${group.folder}.`);
    showGroup(group.id);
    void offers.lookFor(group.id, true);
  });
}

export function nest(around: Surroundings, group: Group, parent: string): void {
  const { draft } = around;
  if (parent === folderOf(group.folder) && !goesToInbox(group, draft.plan.roots)) return;
  const edit = `Put “${draft.nesting.nameOf(group)}” ${parent ? `in ${parent}` : 'at the top of the vault'}.`;
  reshape(around, group, nestFolder(draft.plan, group.id, parent), edit);
}

export async function chooseParent(around: Surroundings, group: Group): Promise<void> {
  const { app, draft } = around;
  const { roots, groups } = draft.plan;
  const all = [...Object.values(roots), ...groups.map(({ folder }) => folder)].flatMap((each) => [
    ...foldersAbove(each),
    each,
  ]);
  const parents = [...new Set(all)]
    .filter((folder) => folder !== '' && !isWithin(folder, group.folder) && !isWithin(folder, roots.unclassified))
    .sort(compareNames);
  const parent = await pickFolder<FolderChoice>(app, {
    prompt: `Put “${draft.nesting.nameOf(group)}” in…`,
    choices: [...parents.map((folder) => ({ folder })), { folder: '', name: 'Top of the vault' }],
    fresh: (typed) => placeOfName(draft.plan, typed.includes('/') ? typed : `${typed}/`, group),
  });
  if (parent) nest(around, group, parent.folder);
}

export function retype(around: Surroundings, group: Group, type: GroupType): void {
  const { draft } = around;
  if (type === group.type) return;
  const { folder } = recast(group, draft.plan.roots, group.label, type);
  const edit = `Changed “${draft.nesting.nameOf(group)}” to ${TYPES[type].name.toLowerCase()}.`;
  reshape(around, group, { plan: retypeGroup(draft.plan, group.id, type), folder }, edit);
}

export async function chooseType(around: Surroundings, group: Group): Promise<void> {
  const prompt = `What is “${around.draft.nesting.nameOf(group)}”?`;
  const type = await pick(around.app, prompt, CHOOSABLE_TYPES, (each) => TYPES[each].name);
  if (type) retype(around, group, type);
}

export async function merge({ app, draft, showGroup }: Surroundings, group: Group): Promise<void> {
  const { nesting } = draft;
  const label = nesting.nameOf(group);
  const choices = choicesIn(draft).filter(({ id }) => !nesting.branch(group).some((each) => each.id === id));
  const into = draft.group((await pickFolder(app, { prompt: `Merge “${label}” into…`, choices }))?.id ?? null);
  if (!into) return;
  draft.change(mergeGroups(draft.plan, group.id, into.id), `Merged “${label}” into “${nesting.nameOf(into)}”.`);
  showGroup(into.id);
}

export async function split({ draft, grouper, showGroup }: Surroundings, { id }: Group): Promise<void> {
  const part = await splitInDraft(draft, grouper, id);
  if (part) showGroup(part);
}

export async function drop({ app, draft }: Surroundings, group: Group): Promise<void> {
  const [label, below] = [draft.nesting.nameOf(group), draft.nesting.branch(group).length - 1];
  const count = draft.countUnder(group);
  const notes = counted(count, 'note');
  const notesGo =
    count === 0
      ? 'inbox'
      : await ask<'inbox' | 'leave-out'>(app, {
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
