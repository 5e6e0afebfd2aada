import { UNCLASSIFIED, type Group, type GroupType, type Plan, type Refinement, type Roots } from '../model/plan';
import { tagFrom } from '../notes/escape';
import { FOLDER_PATH_LENGTH, safeFolderName } from '../notes/names';
import { folderOf, isWithin, joinPath, pathKey } from '../notes/paths';

export const TYPE_NAMES: Record<GroupType, string> = {
  project: 'a project',
  reference: 'a reference',
  meeting: 'meetings',
  unclassified: 'unclassified',
};

/** Such a group gets no folder of its own. */
export const goesToInbox = (group: Group, roots: Roots): boolean =>
  pathKey(group.folder) === pathKey(roots.unclassified);

/** The part of a folder's path that follows a root which it lies in. */
export const belowRoot = (folder: string, root: string): string => folder.slice(root === '' ? 0 : root.length + 1);

/** Outer parents are dropped if the path would be too long. */
export function folderFor(roots: Roots, type: GroupType, label: string, parents: string[] = []): string {
  if (roots[type] === roots.unclassified) return roots.unclassified;
  const folder = joinPath(roots[type], ...parents.map(safeFolderName), safeFolderName(label));
  return folder.length > FOLDER_PATH_LENGTH && parents.length > 0
    ? folderFor(roots, type, label, parents.slice(1))
    : folder;
}

/** A name such as `2021`, which means nothing without its parent's. */
export const isPeriod = (name: string): boolean => /^\d[\d\s._–-]*$/.test(name);

function tagsFor(type: GroupType, label: string, folder = ''): string[] {
  const names = folder.split('/').slice(1, -1);
  const path = [label];
  while (isPeriod(path[0]) && names.length > 0) path.unshift(...names.splice(-1));
  const tag =
    type === 'unclassified' ? null : tagFrom([type, ...path.map((name) => name.replace(/\//g, ' '))].join('/'));
  return [`#${tag ?? type}`];
}

/** The group under this name, type and folder. Its tags follow, unless the user chose them. */
export function relocated(group: Group, label: string, type: GroupType, folder: string): Group {
  // A stored plan may have a year's tag without its series.
  const usual = [group.folder, ''].some((at) => group.tags.join() === tagsFor(group.type, group.label, at).join());
  return { ...group, label, type, folder, tags: usual ? tagsFor(type, label, folder) : group.tags };
}

/** The group under another name or type, in the folder that follows. A sub-folder that becomes a project stands alone. */
export function recast(group: Group, roots: Roots, label: string, type: GroupType): Group {
  const root = roots[group.type];
  const inRoot = isWithin(group.folder, root);
  const promoted = type === 'project' && roots.project !== root && !isPeriod(label);
  const parents = promoted ? [] : folderOf(belowRoot(group.folder, root)).split('/');
  const folder =
    inRoot || type === 'unclassified'
      ? folderFor(roots, type, label, parents.filter(Boolean))
      : label === group.label
        ? group.folder
        : joinPath(folderOf(group.folder), safeFolderName(label));
  return relocated(group, label, type, folder);
}

/** The rationales of what is the user's own doing. Such a project gets its notes even inside another. */
export const BY_USER = { group: 'You made this group.', project: 'You made this a project.' };

export function freeGroupId(groups: Pick<Group, 'id'>[]): string {
  const highest = groups.reduce((most, group) => Math.max(most, Number(/^p(\d+)$/.exec(group.id)?.[1] ?? 0)), 0);
  return `p${String(highest + 1).padStart(4, '0')}`;
}

export function newGroup(id: string, label: string, type: GroupType, folder: string): Group {
  const tags = tagsFor(type, label, folder);
  return {
    id,
    label,
    type,
    folder,
    keywords: [],
    confidence: 1,
    summary: '',
    rationale: BY_USER.group,
    tags,
    extra: {},
  };
}

export function inboxGroup(roots: Roots): Group {
  const rationale = 'These notes are not close enough to any group.';
  return { ...newGroup(UNCLASSIFIED, 'Fits nowhere', 'unclassified', roots.unclassified), confidence: 0, rationale };
}

/** Another group that would share this one's folder. */
export function rivalOf(group: Group, groups: Group[], roots: Roots): Group | undefined {
  if (goesToInbox(group, roots)) return undefined;
  return groups.find((other) => other.id !== group.id && pathKey(other.folder) === pathKey(group.folder));
}

/** Only a merge's `into` is a group. A split's holds the names of the parts. */
export function groupsNamedBy({ op, from, into }: Refinement): string[] {
  const targets = op === 'merge' ? [into].flat().slice(0, 1) : [];
  return [...new Set([from].flat().filter((id) => !targets.includes(id))), ...targets];
}

/** Drops the groups that have no notes and that the user did not ask for, and the suggestions about them. */
export function withoutEmptyGroups(plan: Plan): Plan {
  const used = new Set([UNCLASSIFIED, ...plan.notes.map((note) => note.group)]);
  const gone = new Set(plan.groups.filter(({ id, wanted }) => !used.has(id) && !wanted).map(({ id }) => id));
  return {
    ...plan,
    groups: plan.groups.filter((group) => !gone.has(group.id)),
    refinements: plan.refinements.filter((refinement) => !groupsNamedBy(refinement).some((id) => gone.has(id))),
  };
}
