import { UNCLASSIFIED, type Group, type Plan, type PlanNote, type Refinement } from '../model/plan';
import { counted, quotedSeries } from '../text/wording';
import { groupsNamedBy } from './groups';
import { nestingOf } from './nesting';

/** A refinement that can still be accepted. */
export interface Suggestion {
  refinement: Refinement;
  /** What accepting does, with the groups' present names. */
  title: string;
  /** For a merge, the last one takes the others in. */
  groups: Group[];
}

/** The type that a group has once it is promoted or demoted. */
export const TYPE_AFTER = { promote: 'project', demote: 'reference' } as const;

/** The notes of a suggested new group that still fit nowhere. */
export function straysOf(plan: Plan, { notes }: Refinement): PlanNote[] {
  const paths = new Set(notes);
  return plan.notes.filter(({ path, group }) => group === UNCLASSIFIED && paths.has(path));
}

function newGroupSuggestion(plan: Plan, refinement: Refinement): Suggestion[] {
  const { length } = straysOf(plan, refinement);
  const kind = refinement.type === 'project' ? 'project' : 'group';
  const title = `Make a ${kind}, “${String(refinement.into)}”, of ${counted(length, 'note')} that fit nowhere`;
  return length > 1 ? [{ refinement, title, groups: [] }] : [];
}

/** Null when there is nothing left to do. */
function titleOf(
  { op, into }: Refinement,
  groups: Group[],
  names: string[],
  sizes: Map<string | null, number>,
): string | null {
  if (op === 'merge')
    return names.length > 1 ? `Merge ${quotedSeries(names.slice(0, -1))} into ${quotedSeries(names.slice(-1))}` : null;
  if (groups.length !== 1) return null;
  if (op === 'split') {
    const parts = [into].flat();
    return (sizes.get(groups[0].id) ?? 0) >= 2 * parts.length
      ? `Split ${quotedSeries(names)} into ${quotedSeries(parts)}`
      : null;
  }
  return groups[0].type === TYPE_AFTER[op] ? null : `Make ${quotedSeries(names)} a ${TYPE_AFTER[op]}`;
}

/** The plan's refinements, without those that its edits have made moot. */
export function suggestionsIn(plan: Plan): Suggestion[] {
  if (plan.refinements.length === 0) return [];
  const byId = new Map(plan.groups.filter(({ id }) => id !== UNCLASSIFIED).map((group) => [group.id, group]));
  const sizes = new Map<string | null, number>();
  for (const { group } of plan.notes) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return plan.refinements.flatMap((refinement) => {
    if (refinement.notes) return newGroupSuggestion(plan, refinement);
    const ids = groupsNamedBy(refinement);
    const groups = ids.flatMap((id) => byId.get(id) ?? []);
    const names = groups.map((group) => nestingOf(plan).nameOf(group));
    const title = groups.length === ids.length ? titleOf(refinement, groups, names, sizes) : null;
    return title ? [{ refinement, title, groups }] : [];
  });
}

export function withoutRefinements(plan: Plan, unwanted: (refinement: Refinement) => boolean): Plan {
  return { ...plan, refinements: plan.refinements.filter((refinement) => !unwanted(refinement)) };
}

/** Once the user has divided a group or merged another into it, the parts that were suggested are not its parts. */
export const withoutSplitOf = (plan: Plan, id: string): Plan =>
  withoutRefinements(plan, (refinement) => refinement.op === 'split' && groupsNamedBy(refinement).includes(id));
