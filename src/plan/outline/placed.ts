import type { Plan } from '../../model/plan';
import type { Edited } from '../detail';
import { withoutEmptyGroups } from '../groups';
import { counterparts, isPlaced } from '../members';
import { nestingOf } from '../nesting';

/** A new plan with the user's edits to the notes of an earlier one: names, what is left out, and moves to folders that it has too. */
export function withPlacedKept(next: Plan, { proposed, plan }: Edited): Plan {
  const [was, now] = [proposed, plan].map(counterparts);
  const [before, after] = [plan, next].map(nestingOf);
  const notes = next.notes.map((note, at) => {
    const edited = now(note, at) ?? note;
    const named = { ...note, title: edited.title };
    if (edited === note || !isPlaced(edited) || edited.group === was(note, at)?.group) return named;
    const group = edited.group === null ? null : after.at(before.group(edited.group)?.folder ?? '')?.id;
    return group === undefined ? named : { ...named, group, confidence: edited.confidence };
  });
  // A parent must be stored before it can have notes.
  return withoutEmptyGroups({ ...next, notes, groups: [...after.bare, ...next.groups] });
}
