import { UNCLASSIFIED, type Group, type Plan, type PlanNote } from '../model/plan';
import { counted } from '../text/wording';
import { TYPE_NAMES, recast } from './groups';
import { counterparts } from './members';

export function groupEdits(before: Group, after: Group, plan: Plan): string[] {
  const followed = recast(before, plan.roots, after.label, after.type);
  const details = (group: Group): string => JSON.stringify([group.summary, group.extra]);
  return [
    before.label !== after.label && `Renamed “${before.label}” to “${after.label}”.`,
    before.type !== after.type &&
      `Changed “${after.label}” from ${TYPE_NAMES[before.type]} to ${TYPE_NAMES[after.type]}.`,
    ![before.folder, followed.folder].includes(after.folder) && `Put “${after.label}” in ${after.folder}.`,
    followed.tags.join() !== after.tags.join() && `Changed the tags of “${after.label}”.`,
    details(before) !== details(after) && `Changed the description of “${after.label}”.`,
  ].filter((edit) => edit !== false);
}

/** What the user changed, in sentences. It compares the two plans, so it also covers edits made in the plan note. */
export function describeEdits(proposed: Plan, plan: Plan): string[] {
  const groupsBefore = new Map(proposed.groups.map((group) => [group.id, group]));
  const groupsAfter = new Map(plan.groups.map((group) => [group.id, group]));
  const asProposed = counterparts(proposed);
  const named = (id: string): string =>
    id === UNCLASSIFIED ? 'the inbox' : `“${(groupsAfter.get(id) ?? groupsBefore.get(id))?.label}”`;

  const edits = plan.groups.flatMap((group) => {
    const before = groupsBefore.get(group.id);
    return before ? groupEdits(before, group, plan) : [`Made a new group, “${group.label}”.`];
  });

  const moves = new Map<string, { from: string | null; to: string | null; notes: PlanNote[] }>();
  const sizes = new Map<string | null, number>();
  plan.notes.forEach((note, at) => {
    const before = asProposed(note, at) ?? note;
    sizes.set(before.group, (sizes.get(before.group) ?? 0) + 1);
    if (before.title !== note.title) edits.push(`Renamed the note “${before.title}” to “${note.title}”.`);
    if (before.group === note.group) return;
    const key = `${before.group ?? ''}\n${note.group ?? ''}`;
    const move = moves.get(key) ?? { from: before.group, to: note.group, notes: [] };
    moves.set(key, move);
    move.notes.push(note);
  });

  for (const { from, to, notes } of moves.values()) {
    const what = notes.length === 1 ? `“${notes[0].title}”` : counted(notes.length, 'note');
    const whole = from !== null && !groupsAfter.has(from) && sizes.get(from) === notes.length;
    if (from === null && plan.inPlace) edits.push(`Moved ${what} to ${named(to ?? UNCLASSIFIED)}.`);
    else if (from === null) edits.push(`Brought ${what} back, into ${named(to ?? UNCLASSIFIED)}.`);
    else if (to === null && plan.inPlace) edits.push(`Left ${what} in place.`);
    else if (to === null) edits.push(whole ? `Dropped ${named(from)} and left out ${what}.` : `Left out ${what}.`);
    else if (whole && to === UNCLASSIFIED) edits.push(`Dropped ${named(from)} and sent ${what} to the inbox.`);
    else if (whole) edits.push(`Merged ${named(from)} into ${named(to)}.`);
    else edits.push(`Moved ${what} from ${named(from)} to ${named(to)}.`);
  }
  return edits;
}
