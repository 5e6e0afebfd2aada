import { UNCLASSIFIED, type Group, type Plan, type PlanNote, type Refinement } from '../model/plan';
import { freeGroupId, groupsNamedBy, relocated, rivalOf, withoutEmptyGroups } from './groups';
import { counterparts } from './members';
import { nestingOf, reshaped } from './nesting';
import { folderEdits, groupEdits } from './your-edits';

/** A plan beside what Seedbed proposed. The difference between the two is the user's edits. */
export interface Edited {
  proposed: Plan;
  plan: Plan;
}

type Place = Pick<PlanNote, 'group' | 'confidence'>;
/** One note as it was proposed, as the user has it, and as the next proposal has it. */
type Versions = { was: PlanNote; now: PlanNote; next: Place };

const NOWHERE: Place = { group: null, confidence: 0 };

const isGroup = (id: string | null): id is string => id !== null && id !== UNCLASSIFIED;

function tally<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** The ids of the groups that the user made, changed, removed or put notes into. */
function touchedGroups({ proposed, plan }: Edited, notes: Versions[]): Set<string | null> {
  const before = new Map(proposed.groups.map((group) => [group.id, group]));
  const touched = new Set<string | null>(before.keys());
  for (const group of plan.groups) {
    const was = before.get(group.id);
    if (was && groupEdits(was, group, plan).length === 0) touched.delete(group.id);
    else touched.add(group.id);
  }
  for (const { was, now } of notes) if (was.group !== now.group) touched.add(now.group);
  return new Set([...touched].filter(isGroup));
}

/** The next groups that can stand beside the kept ones. One that loses most of its notes would be named after them. */
function arrivingGroups(next: Plan, notes: Versions[], kept: Group[], touched: Set<string | null>): Group[] {
  const [all, free] = [new Map<string | null, number>(), new Map<string | null, number>()];
  for (const { was, now, next: to } of notes) {
    if (touched.has(was.group) || was.group === now.group) tally(all, to.group);
    if (!touched.has(was.group) && was.group === now.group) tally(free, to.group);
  }
  return next.groups.filter(
    (group) =>
      isGroup(group.id) &&
      2 * (free.get(group.id) ?? 0) > (all.get(group.id) ?? 0) &&
      !rivalOf({ ...group, id: '' }, kept, next.roots),
  );
}

/** For each earlier group, the arriving one that takes its place. A group with none is carried over. */
function heirsOf(earlier: Group[], arriving: Group[], notes: Versions[], plan: Plan): Map<string | null, string> {
  const ids = new Set<string | null>(arriving.map(({ id }) => id));
  const shares = new Map<string | null, Map<string | null, number>>(earlier.map(({ id }) => [id, new Map()]));
  for (const { was, now, next } of notes) {
    const share = shares.get(was.group);
    if (!share || was.group !== now.group || next.group === UNCLASSIFIED) continue;
    tally(share, ids.has(next.group) ? next.group : null);
  }
  const heirs = new Map<string | null, string>();
  for (const group of earlier) {
    const largest = [...(shares.get(group.id) ?? [])].sort((a, b) => b[1] - a[1])[0]?.[0];
    const heir = largest ?? rivalOf({ ...group, id: '' }, arriving, plan.roots)?.id;
    if (heir) heirs.set(group.id, heir);
  }
  return heirs;
}

/** Each arriving group keeps its id, unless a group that stays has it. */
function freeIds(arriving: Group[], staying: Group[]): Map<string | null, string> {
  const taken = new Set(staying.map(({ id }) => id));
  const all = [...staying, ...arriving];
  const ids = new Map<string | null, string>();
  for (const group of arriving) {
    const id = taken.has(group.id) ? freeGroupId(all) : group.id;
    all.push({ ...group, id });
    ids.set(group.id, id);
  }
  return ids;
}

function suggestionsAbout(next: Plan, ids: Map<string | null, string>): Refinement[] {
  const renamed = (named: string | string[]): string | string[] =>
    typeof named === 'string' ? (ids.get(named) ?? named) : named.map((id) => ids.get(id) ?? id);
  return next.refinements
    .filter((refinement) => groupsNamedBy(refinement).every((id) => id === UNCLASSIFIED || ids.has(id)))
    .map(({ op, from, into, ...rest }) => ({
      ...rest,
      op,
      from: renamed(from),
      into: op === 'merge' ? renamed(into) : into,
    }));
}

/** The arriving groups as the user has them: inside a parent that they renamed, retyped or merged, where there is room. */
function inEditedParents(edited: Edited, next: Plan, arriving: Group[], staying: Group[]): Group[] {
  const before = nestingOf(edited.proposed);
  const { now } = folderEdits(edited.proposed, edited.plan);
  const arrives = new Set(arriving);
  const followed = reshaped(next, (group, original) => {
    const was = arrives.has(original) ? undefined : before.at(original.folder);
    const parent = was && before.childrenOf(was).length > 0 && now.get(was.id);
    return parent && parent.folder !== was.folder ? relocated(group, parent.label, parent.type, parent.folder) : group;
  });
  const placed: Group[] = [];
  for (const group of arriving) {
    const moved = followed.get(group.id) ?? group;
    const clashes = moved !== group && rivalOf({ ...moved, id: '' }, [...staying, ...arriving, ...placed], next.roots);
    placed.push(clashes ? group : moved);
  }
  return placed;
}

/**
 * Carries the user's edits over to another proposal for the same notes. A group that they touched stays whole, and a
 * note that they placed stays placed. Both sides are rebuilt, so that their difference is still just those edits.
 */
export function carryEdits(edited: Edited, next: Plan): Edited & { kept: number } {
  const { proposed, plan } = edited;
  const [before, after] = [proposed, next].map(counterparts);
  const notes = plan.notes.map((now, at): Versions => ({
    was: before(now, at) ?? now,
    now,
    next: after(now, at) ?? NOWHERE,
  }));
  const touched = touchedGroups(edited, notes);
  const [keptBefore, keptNow] = [proposed, plan].map(({ groups }) => groups.filter(({ id }) => touched.has(id)));
  const arriving = arrivingGroups(next, notes, [...keptBefore, ...keptNow], touched);
  const earlier = proposed.groups.filter(({ id }) => isGroup(id) && !touched.has(id));
  const heirs = heirsOf(earlier, arriving, notes, plan);
  const carried = earlier.filter(({ id }) => !heirs.has(id));
  const ids = freeIds(arriving, [...keptBefore, ...keptNow, ...carried]);

  const placeOf = ({ was, now, next: to }: Versions): Place => {
    if (was.group === null || touched.has(was.group)) return was;
    const group = ids.get(to.group);
    if (group) return { group, confidence: to.confidence };
    // If the proposal agreed with the user's move, the move would be forgotten at the next step.
    if (to.group === UNCLASSIFIED && was.group === now.group) return to;
    return { group: ids.get(heirs.get(was.group) ?? null) ?? was.group, confidence: was.confidence };
  };
  const notesBefore = notes.map((note): PlanNote => {
    const { path, hash, title } = note.was;
    const { group, confidence } = placeOf(note);
    return { path, hash, title, group, confidence };
  });
  const notesNow = notes.map(({ was, now }, at): PlanNote => {
    if (was.group !== now.group || touched.has(now.group)) return now;
    return was.title === now.title ? notesBefore[at] : { ...notesBefore[at], title: now.title };
  });
  const rebuilt = (from: Plan, kept: Group[], arrived: Group[], planNotes: PlanNote[]): Plan => {
    const staying = new Set([...kept, ...carried].map(({ id }) => id));
    return withoutEmptyGroups({
      ...from,
      detail: next.detail,
      notes: planNotes,
      groups: [
        ...kept,
        ...carried,
        ...arrived.map((group) => ({ ...group, id: ids.get(group.id) ?? group.id })),
        ...from.groups.filter(({ id }) => id === UNCLASSIFIED),
      ],
      refinements: [
        ...from.refinements.filter((refinement) => groupsNamedBy(refinement).every((id) => staying.has(id))),
        ...suggestionsAbout(next, ids),
      ],
    });
  };
  return {
    proposed: rebuilt(proposed, keptBefore, arriving, notesBefore),
    plan: rebuilt(plan, keptNow, inEditedParents(edited, next, arriving, [...keptNow, ...carried]), notesNow),
    kept: keptNow.length,
  };
}

/** How many notes go to another folder in the second plan, which has the same notes in the same order. */
export function countRefiled(before: Plan, after: Plan): number {
  const [from, to] = [before, after].map(
    ({ groups }) => new Map<string | null, string>(groups.map(({ id, folder, label }) => [id, `${folder}\n${label}`])),
  );
  return before.notes.filter((note, at) => from.get(note.group) !== to.get(after.notes[at].group)).length;
}
