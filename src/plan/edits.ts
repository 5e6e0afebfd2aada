import { PLACED, UNCLASSIFIED, type Group, type GroupType, type Plan } from '../model/plan';
import { Problem } from '../model/problem';
import { folderFault } from '../notes/names';
import { goesToInbox, recast, relocated, rivalOf, withoutEmptyGroups } from './groups';
import { carried, nestingOf, withBranch } from './nesting';
import { withoutSplitOf } from './suggestions';

/** A parent without notes of its own is found too. */
export function groupById(plan: Plan, id: string): Group {
  const group = nestingOf(plan).group(id);
  if (!group) throw new Problem('That folder is no longer in the plan.');
  return group;
}

export function editableGroup(plan: Plan, id: string): Group {
  if (id === UNCLASSIFIED) throw new Problem('Choose some of these notes and make a new folder of them instead.');
  return groupById(plan, id);
}

function checkFolder(plan: Plan, { folder }: Group): void {
  // A folder that the vault has already may have a name that Seedbed would not give.
  const fault = nestingOf(plan).at(folder)?.folder === folder ? null : folderFault(folder);
  if (fault) throw new Problem(`“${folder}” cannot be a folder: ${fault}.`);
}

export function checked(plan: Plan, group: Group): Group {
  if (group.label === '') throw new Problem('A folder needs a name.');
  checkFolder(plan, group);
  const rival = rivalOf(group, nestingOf(plan).all, plan.roots);
  if (rival)
    throw new Problem(`“${rival.label}” already goes to ${rival.folder}. Choose another name, or merge the two.`);
  return group;
}

export function withGroup(plan: Plan, group: Group): Plan {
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

/** These groups go once they are empty, like any other. */
const unwanted = (plan: Plan, ids: (string | null)[]): Plan => ({
  ...plan,
  groups: plan.groups.map((group) => (group.wanted && ids.includes(group.id) ? { ...group, wanted: false } : group)),
});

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

/** A note that the user put somewhere is no longer in doubt. A null group leaves the notes out. */
export function moveNotes(plan: Plan, paths: string[], id: string | null, confidence = PLACED): Plan {
  const moved = new Set(paths);
  const notes = plan.notes.map((note) =>
    moved.has(note.path) && note.group !== id ? { ...note, group: id, confidence } : note,
  );
  return withoutEmptyGroups({ ...(id === null ? plan : withStored(plan, id)), notes });
}

/** The sub-folders go along, and each joins a namesake that is there. Merged into one of them, a parent leaves the rest. */
export function mergeGroups(plan: Plan, fromId: string, intoId: string): Plan {
  if (fromId === intoId) return plan;
  if (intoId === UNCLASSIFIED) return dropGroup(plan, fromId, 'inbox');
  if (fromId === UNCLASSIFIED) return moveNotes(plan, pathsUnder(plan, fromId), intoId);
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
    const rationale = `You merged “${nesting.nameOf(from)}” into this group.`;
    changed.set(into.id, { ...into, keywords: into.wanted ? into.keywords : keywords, rationale });
    joins.set(from.id, into.id);
    if (!leaving.has(into)) moveChildren(from, into);
  };
  merge(source, target);

  const notes = plan.notes.map((note) => {
    const group = joins.get(note.group);
    return group ? { ...note, group } : note;
  });
  const groups = [...nesting.bare, ...plan.groups].map((group) => changed.get(group.id) ?? group);
  const merged = { ...[...joins.values()].reduce(withoutSplitOf, plan), groups, notes };
  return withoutEmptyGroups(unwanted(merged, [...joins.keys()]));
}

/** Its sub-folders are dropped with it. */
export function dropGroup(plan: Plan, id: string, notesGo: 'inbox' | 'leave-out'): Plan {
  const branch = nestingOf(plan).branch(groupById(plan, id));
  const [rest, paths] = [
    unwanted(
      plan,
      branch.map((group) => group.id),
    ),
    pathsUnder(plan, id),
  ];
  // The user has said where these notes do not belong, and not where they do.
  return notesGo === 'inbox' ? moveNotes(rest, paths, UNCLASSIFIED, 0) : moveNotes(rest, paths, null);
}
