import { UNCLASSIFIED, type Group, type Plan } from '../model/plan';
import { Problem } from '../model/problem';
import { safeFolderName } from '../notes/names';
import { folderOf, foldersAbove, isWithin, joinPath, nameOf, pathFault, pathKey } from '../notes/paths';
import { checked, editableGroup, groupById, mergeGroups, moveNotes, renameGroup, tidyLabel, withGroup } from './edits';
import { freeGroupId, goesToInbox, newGroup, recast, relocated } from './groups';
import { nestingOf } from './nesting';
import { ROOTED_TYPES, typeUnderRoot } from './roots';
import { withoutSplitOf } from './suggestions';

export interface Place {
  /** From the vault's root. */
  folder: string;
  label: string;
}

/** The root that a folder lies under. Without a folder, the one for subjects. */
function rootAround({ roots }: Plan, near?: Group): string {
  const usual = roots.reference === roots.unclassified ? roots.project : roots.reference;
  if (!near || goesToInbox(near, roots)) return usual;
  return [near.type, ...ROOTED_TYPES].map((type) => roots[type]).find((root) => isWithin(near.folder, root)) ?? '';
}

/**
 * Where a typed name leads. A plain one stands beside `near`. `Tech/SQLite` lies in the plan's folder called Tech, or
 * else in a new one under the root. A `/` in front means the top of the vault.
 */
export function placeOfName(plan: Plan, typed: string, near?: Group): Place {
  const names = typed.split('/').map(tidyLabel).filter(Boolean);
  if (names.length === 0) throw new Problem('A folder needs a name.');
  const fault = names.length > 1 ? pathFault(names.join('/')) : null;
  if (fault) throw new Problem(`“${typed}” cannot be a folder: ${fault}.`);
  const known = [...Object.values(plan.roots), ...plan.groups.map(({ folder }) => folder)]
    .flatMap((folder) => [...foldersAbove(folder), folder])
    .sort((a, b) => foldersAbove(a).length - foldersAbove(b).length);
  const first = known.find((folder) => pathKey(nameOf(folder)) === pathKey(safeFolderName(names[0])));
  const beside = near && !goesToInbox(near, plan.roots) ? folderOf(near.folder) : rootAround(plan, near);
  const inPath = first === undefined ? rootAround(plan, near) : folderOf(first);
  const start = typed.trim().startsWith('/') ? '' : !typed.includes('/') ? beside : inPath;
  const spelled = (above: string, name: string): string => {
    const folder = joinPath(above, safeFolderName(name));
    return known.find((each) => pathKey(each) === pathKey(folder)) ?? folder;
  };
  const label = names[names.length - 1];
  return { folder: joinPath(names.slice(0, -1).reduce(spelled, start), safeFolderName(label)), label };
}

function checkPlace({ roots }: Plan, folder: string): void {
  if (isWithin(folder, roots.unclassified)) throw new Problem('The inbox holds no folders. Choose another place.');
  if (Object.values(roots).some((root) => isWithin(root, folder)))
    throw new Problem(`“${folder}” holds the plan’s other folders. Choose another name.`);
}

/** Makes an empty folder, which stays in the plan until the user drops it. */
export function addFolder(plan: Plan, { folder, label }: Place, near?: Group): { plan: Plan; group: Group } {
  checkPlace(plan, folder);
  const beside = near && near.type !== 'unclassified' && folderOf(near.folder) === folderOf(folder) ? near : undefined;
  const type =
    typeUnderRoot(folder, plan.roots) ?? (beside ?? nestingOf(plan).at(folderOf(folder)))?.type ?? 'reference';
  const group = checked(plan, { ...newGroup(freeGroupId(plan.groups), label, type, folder), wanted: true });
  const groups = plan.groups.flatMap((each) => (each.id === UNCLASSIFIED ? [group, each] : each));
  return { plan: { ...plan, groups }, group };
}

/** Makes a new folder of these notes. A plain name stands beside the folder that the first of them is in. */
export function splitGroup(plan: Plan, paths: string[], typed: string): Plan {
  if (paths.length === 0) throw new Problem('Choose the notes for the new folder first.');
  const home = groupById(plan, plan.notes.find((note) => note.path === paths[0])?.group ?? UNCLASSIFIED);
  const added = addFolder(withoutSplitOf(plan, home.id), placeOfName(plan, typed, home), home);
  return moveNotes(added.plan, paths, added.group.id);
}

/** A folder that crosses to another root takes that root's type. */
function movedTo(plan: Plan, group: Group, { folder, label }: Place): Group {
  checkPlace(plan, folder);
  const [was, now] = [group.folder, folder].map((each) => typeUnderRoot(each, plan.roots));
  const inReferences = plan.roots.reference !== '' && isWithin(folder, plan.roots.reference);
  return relocated(group, label, was === now ? group.type : (now ?? (inReferences ? 'reference' : group.type)), folder);
}

export interface Reshaped {
  plan: Plan;
  /** Where the folder is now. */
  folder: string;
}

/** Gives a folder a typed name, which may be a path. */
export function nameFolder(plan: Plan, id: string, typed: string): Reshaped {
  const group = editableGroup(plan, id);
  if (!typed.includes('/'))
    return {
      plan: renameGroup(plan, id, typed),
      folder: recast(group, plan.roots, tidyLabel(typed), group.type).folder,
    };
  const moved = movedTo(plan, group, placeOfName(plan, typed, group));
  return { plan: withGroup(plan, moved), folder: moved.folder };
}

/** Puts a folder and all it holds inside `parent`, which is empty for the top of the vault. It joins a namesake there. */
export function nestFolder(plan: Plan, id: string, parent: string): Reshaped {
  const group = editableGroup(plan, id);
  if (isWithin(parent, group.folder)) throw new Problem('A folder cannot go inside itself.');
  const name = goesToInbox(group, plan.roots) ? safeFolderName(group.label) : nameOf(group.folder);
  const moved = movedTo(plan, group, { folder: joinPath(parent, name), label: group.label });
  const twin = nestingOf(plan).at(moved.folder);
  if (!twin) return { plan: withGroup(plan, moved), folder: moved.folder };
  return { plan: mergeGroups(plan, id, twin.id), folder: twin.folder };
}
