import { UNCLASSIFIED, type Group, type GroupType, type Plan } from '../model/plan';
import { Problem } from '../model/problem';
import { folderFault } from '../notes/names';
import { freeGroupId, goesToInbox, newGroup, recast, relocated, rivalOf, withoutEmptyGroups } from './groups';
import { carried, nestingOf, withBranch } from './nesting';
import { withoutSplitOf } from './suggestions';

/** A parent without notes of its own is found too. */
export function groupById(plan: Plan, id: string): Group {
  const group = nestingOf(plan).group(id);
  if (!group) throw new Problem('That group is no longer in the plan.');
  return group;
}

function editableGroup(plan: Plan, id: string): Group {
  if (id === UNCLASSIFIED) throw new Problem('Choose some of these notes and make a new group of them instead.');
  return groupById(plan, id);
}

function checkFolder(plan: Plan, { folder }: Group): void {
  // A folder that the vault has already may have a name that Seedbed would not give.
  const fault = nestingOf(plan).at(folder)?.folder === folder ? null : folderFault(folder);
  if (fault) throw new Problem(`“${folder}” cannot be a folder: ${fault}.`);
}

function checked(plan: Plan, group: Group): Group {
  if (group.label === '') throw new Problem('A group needs a name.');
  checkFolder(plan, group);
  const rival = rivalOf(group, nestingOf(plan).all, plan.roots);
  if (rival)
    throw new Problem(`“${rival.label}” already goes to ${rival.folder}. Choose another name, or merge the two.`);
  return group;
}

function withGroup(plan: Plan, group: Group): Plan {
  const next = withBranch(plan, checked(plan, group));
  for (const each of next.groups) checkFolder(plan, each);
  return next;
}

/** A parent must be stored before it can have notes. */
function withStored(plan: Plan, id: string): Plan {
  const group = groupById(plan, id);
  return plan.groups.includes(group) ? plan : { ...plan, groups: [group, ...plan.groups] };
}

/** The notes of a group and of its sub-folders. */
function pathsUnder(plan: Plan, id: string): string[] {
  const branch = nestingOf(plan).branch(groupById(plan, id));
  const ids = new Set<string | null>(branch.map((group) => group.id));
  return plan.notes.filter((note) => ids.has(note.group)).map((note) => note.path);
}

export const tidyLabel = (label: string): string => label.replace(/\s+/g, ' ').trim();

export function renameGroup(plan: Plan, id: string, label: string): Plan {
  const group = editableGroup(plan, id);
  return withGroup(plan, recast(group, plan.roots, tidyLabel(label), group.type));
}

export function retypeGroup(plan: Plan, id: string, type: GroupType): Plan {
  const group = editableGroup(plan, id);
  if (type === 'unclassified') return dropGroup(plan, id, 'inbox');
  return withGroup(plan, recast(group, plan.roots, group.label, type));
}

/** A note that the user put in a group is no longer in doubt. A null group leaves the notes out. */
export function moveNotes(plan: Plan, paths: string[], id: string | null): Plan {
  const moved = new Set(paths);
  const confidence = id === UNCLASSIFIED ? 0 : 1;
  const notes = plan.notes.map((note) =>
    moved.has(note.path) && note.group !== id ? { ...note, group: id, confidence } : note,
  );
  return withoutEmptyGroups({ ...(id === null ? plan : withStored(plan, id)), notes });
}

/** The sub-folders go along, and each joins a namesake that is there. Merged into one of them, a parent leaves the rest. */
export function mergeGroups(plan: Plan, fromId: string, intoId: string): Plan {
  if (fromId === intoId) return plan;
  if (fromId === UNCLASSIFIED || intoId === UNCLASSIFIED) return moveNotes(plan, pathsUnder(plan, fromId), intoId);
  const nesting = nestingOf(plan);
  const [source, target] = [groupById(plan, fromId), groupById(plan, intoId)];
  const leaving = new Set(nesting.branch(source));
  const changed = new Map<string, Group>();
  const joins = new Map<string | null, string>();

  const moveChildren = (from: Group, into: Group): void => {
    for (const child of nesting.childrenOf(from)) {
      const { folder } = carried(child, from, into, plan.roots);
      const twin = goesToInbox(into, plan.roots) ? into : nesting.at(folder);
      if (twin && !leaving.has(twin)) merge(child, twin);
      else {
        const moved = relocated(child, child.label, into.type, folder);
        checkFolder(plan, moved);
        changed.set(child.id, moved);
        moveChildren(child, moved);
      }
    }
  };
  const merge = (from: Group, into: Group): void => {
    const keywords = [...new Set([...into.keywords.slice(0, 3), ...from.keywords, ...into.keywords])].slice(0, 5);
    changed.set(into.id, { ...into, keywords, rationale: `You merged “${nesting.nameOf(from)}” into this group.` });
    joins.set(from.id, into.id);
    if (!leaving.has(into)) moveChildren(from, into);
  };
  merge(source, target);

  const notes = plan.notes.map((note) => {
    const group = joins.get(note.group);
    return group ? { ...note, group } : note;
  });
  const groups = [...nesting.bare, ...plan.groups].map((group) => changed.get(group.id) ?? group);
  return withoutEmptyGroups({ ...[...joins.values()].reduce(withoutSplitOf, plan), groups, notes });
}

/** Its sub-folders are dropped with it. */
export function dropGroup(plan: Plan, id: string, notesGo: 'inbox' | 'leave-out'): Plan {
  return moveNotes(plan, pathsUnder(plan, id), notesGo === 'inbox' ? UNCLASSIFIED : null);
}

/** Makes a new group of these notes, beside the group that the first of them is in. */
export function splitGroup(plan: Plan, paths: string[], label: string): Plan {
  if (paths.length === 0) throw new Problem('Choose the notes for the new group first.');
  const home = groupById(plan, plan.notes.find((note) => note.path === paths[0])?.group ?? UNCLASSIFIED);
  const beside = newGroup(freeGroupId(plan.groups), home.label, home.type, home.folder);
  const type = home.type === 'unclassified' ? 'reference' : home.type;
  const group = checked(plan, recast(beside, plan.roots, tidyLabel(label), type));
  return moveNotes({ ...withoutSplitOf(plan, home.id), groups: [...plan.groups, group] }, paths, group.id);
}
