import type { Group, InPlace, Plan, PlanNote } from '../model/plan';
import { folderOf, joinPath, pathKey } from '../notes/paths';
import { goesToInbox } from './groups';
import { needsLook } from './members';

export const ACTIONS = ['review', 'move', 'scaffold', 'inbox', 'keep'] as const;
export type CollisionAction = (typeof ACTIONS)[number];

/** What reorganising does with one note. */
export interface Collision {
  note: PlanNote;
  action: CollisionAction;
  /** The folder that it ends up in. */
  folder: string;
  /** Why it needs a look. */
  doubt?: string;
}

const DOUBTS = {
  namesake: 'A note of this name is there already, so this one gets a number.',
  unsure: 'It may not belong there.',
};

/** A row for each note, in the plan's order. It follows from the plan alone, so it keeps up with every edit. */
export function collisionsOf(plan: Plan, { folders }: InPlace): Collision[] {
  const existing = new Set(folders.map(pathKey));
  const groups = new Map<string | null, Group>(plan.groups.map((group) => [group.id, group]));
  const homeOf = (note: PlanNote): string => groups.get(note.group)?.folder ?? folderOf(note.path);
  const stays = (note: PlanNote): boolean => pathKey(homeOf(note)) === pathKey(folderOf(note.path));
  const placeOf = (note: PlanNote): string => pathKey(joinPath(homeOf(note), note.title));
  const taken = new Set(plan.notes.filter(stays).map(placeOf));
  return plan.notes.map((note): Collision => {
    const [group, folder] = [groups.get(note.group), homeOf(note)];
    if (!group || stays(note)) return { note, folder, action: 'keep' };
    if (taken.has(placeOf(note))) return { note, folder, action: 'review', doubt: DOUBTS.namesake };
    taken.add(placeOf(note));
    if (goesToInbox(group, plan.roots)) return { note, folder, action: 'inbox' };
    if (needsLook(note)) return { note, folder, action: 'review', doubt: DOUBTS.unsure };
    return { note, folder, action: existing.has(pathKey(folder)) ? 'move' : 'scaffold' };
  });
}

/** In the user's words. */
export const ACTION_NAMES: Record<CollisionAction, string> = {
  review: 'Needs a look',
  move: 'Moves',
  scaffold: 'New folder',
  inbox: 'To the inbox',
  keep: 'Stays',
};
