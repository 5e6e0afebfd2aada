import { UNCLASSIFIED, type Group, type GroupType, type Plan } from '../model/plan';
import { Problem } from '../model/problem';
import { folderFault } from '../notes/names';
import { freeGroupId, newGroup, recast, rivalOf, withoutEmptyGroups } from './groups';
import { withoutSplitOf } from './suggestions';

export function groupById(plan: Plan, id: string): Group {
  const group = plan.groups.find((candidate) => candidate.id === id);
  if (!group) throw new Problem('That group is no longer in the plan.');
  return group;
}

function editableGroup(plan: Plan, id: string): Group {
  if (id === UNCLASSIFIED) throw new Problem('Choose some of these notes and make a new group of them instead.');
  return groupById(plan, id);
}

function checked(plan: Plan, group: Group): Group {
  if (group.label === '') throw new Problem('A group needs a name.');
  // A folder that the vault has already may have a name that Seedbed would not give.
  const fault = plan.groups.some(({ folder }) => folder === group.folder) ? null : folderFault(group.folder);
  if (fault) throw new Problem(`“${group.folder}” cannot be a folder: ${fault}.`);
  const rival = rivalOf(group, plan.groups, plan.roots);
  if (rival)
    throw new Problem(`“${rival.label}” already goes to ${rival.folder}. Choose another name, or merge the two.`);
  return group;
}

function withGroup(plan: Plan, group: Group): Plan {
  checked(plan, group);
  return { ...plan, groups: plan.groups.map((other) => (other.id === group.id ? group : other)) };
}

const pathsIn = (plan: Plan, id: string): string[] =>
  plan.notes.filter((note) => note.group === id).map((note) => note.path);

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
  if (id !== null) groupById(plan, id);
  const moved = new Set(paths);
  const confidence = id === UNCLASSIFIED ? 0 : 1;
  const notes = plan.notes.map((note) =>
    moved.has(note.path) && note.group !== id ? { ...note, group: id, confidence } : note,
  );
  return withoutEmptyGroups({ ...plan, notes });
}

export function mergeGroups(plan: Plan, fromId: string, intoId: string): Plan {
  if (fromId === intoId) return plan;
  if (fromId === UNCLASSIFIED || intoId === UNCLASSIFIED) return moveNotes(plan, pathsIn(plan, fromId), intoId);
  const [from, into] = [groupById(plan, fromId), groupById(plan, intoId)];
  const keywords = [...new Set([...into.keywords.slice(0, 3), ...from.keywords, ...into.keywords])].slice(0, 5);
  const merged = { ...into, keywords, rationale: `You merged “${from.label}” into this group.` };
  const notes = plan.notes.map((note) => (note.group === fromId ? { ...note, group: intoId } : note));
  return withoutEmptyGroups(withGroup({ ...withoutSplitOf(plan, intoId), notes }, merged));
}

export function dropGroup(plan: Plan, id: string, notesGo: 'inbox' | 'leave-out'): Plan {
  return moveNotes(plan, pathsIn(plan, id), notesGo === 'inbox' ? UNCLASSIFIED : null);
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
