import { UNCLASSIFIED, type Group, type GroupType, type Plan, type Roots } from '../model/plan';
import { tagFrom } from '../notes/escape';
import { FOLDER_PATH_LENGTH, safeFolderName } from '../notes/names';
import { folderOf, isWithin, joinPath, pathKey } from '../notes/paths';
import { groupsNamedBy } from './suggestions';

export const TYPE_NAMES: Record<GroupType, string> = {
  project: 'a project',
  reference: 'a reference',
  meeting: 'meetings',
  unclassified: 'unclassified',
};

/** Such a group gets no folder of its own. */
export const goesToInbox = (group: Group, roots: Roots): boolean =>
  pathKey(group.folder) === pathKey(roots.unclassified);

/** Outer parents are dropped if the path would be too long. */
export function folderFor(roots: Roots, type: GroupType, label: string, parents: string[] = []): string {
  if (roots[type] === roots.unclassified) return roots.unclassified;
  const folder = joinPath(roots[type], ...parents.map(safeFolderName), safeFolderName(label));
  return folder.length > FOLDER_PATH_LENGTH && parents.length > 0
    ? folderFor(roots, type, label, parents.slice(1))
    : folder;
}

function tagsFor(type: GroupType, label: string): string[] {
  const tag = type === 'unclassified' ? null : tagFrom(`${type}/${label.replace(/\//g, ' ')}`);
  return [`#${tag ?? type}`];
}

/** The group under another name or type. Its folder and tags follow, unless the user chose them. */
export function recast(group: Group, roots: Roots, label: string, type: GroupType): Group {
  const root = roots[group.type];
  const inRoot = isWithin(group.folder, root);
  const parents = folderOf(group.folder.slice(root.length + 1)).split('/');
  const folder =
    inRoot || type === 'unclassified'
      ? folderFor(roots, type, label, parents.filter(Boolean))
      : label === group.label
        ? group.folder
        : joinPath(folderOf(group.folder), safeFolderName(label));
  const hasOwnTags = group.tags.join() !== tagsFor(group.type, group.label).join();
  return { ...group, label, type, folder, tags: hasOwnTags ? group.tags : tagsFor(type, label) };
}

export function freeGroupId(groups: Group[]): string {
  const highest = groups.reduce((most, group) => Math.max(most, Number(/^p(\d+)$/.exec(group.id)?.[1] ?? 0)), 0);
  return `p${String(highest + 1).padStart(4, '0')}`;
}

export function newGroup(id: string, label: string, type: GroupType, folder: string): Group {
  const tags = tagsFor(type, label);
  return {
    id,
    label,
    type,
    folder,
    keywords: [],
    confidence: 1,
    summary: '',
    rationale: 'You made this group.',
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

/** Drops the groups that have no notes, and the suggestions about them. */
export function withoutEmptyGroups(plan: Plan): Plan {
  const used = new Set([UNCLASSIFIED, ...plan.notes.map((note) => note.group)]);
  const gone = new Set(plan.groups.map((group) => group.id).filter((id) => !used.has(id)));
  return {
    ...plan,
    groups: plan.groups.filter((group) => !gone.has(group.id)),
    refinements: plan.refinements.filter((refinement) => !groupsNamedBy(refinement).some((id) => gone.has(id))),
  };
}
