import { LOW_CONFIDENCE, UNCLASSIFIED, type Plan, type Refinement } from '../../model/plan';
import { pathKey } from '../../notes/paths';
import { newGroup } from '../../plan/groups';
import { groupBy } from '../../text/group-by';
import { labelFrom, recastFreely, sentenceFrom, typeFrom } from './labels';
import type { Advice, Refining } from './refining';
import type { SeenGroup, SeenNote } from './view';

const SMALLEST_NEW_GROUP = 2;
const twoDecimals = (value: number): number => Math.round(100 * value) / 100;

/** It rises with the share of the group's keywords that the note has, and is always low enough to need a look. */
function confidenceOf({ title, text }: SeenNote, { group: { keywords } }: SeenGroup): number {
  const words = `${title} ${text}`.toLowerCase();
  const shared = keywords.filter((keyword) => words.includes(keyword.toLowerCase())).length;
  return twoDecimals(LOW_CONFIDENCE * (0.4 + (0.5 * shared) / Math.max(keywords.length, 1)));
}

/** Moves the outliers that the model placed. A group grows less sure by the share of its notes that came this way. */
export function withPlacements(plan: Plan, { placements }: Advice, { groups, outliers }: Refining): Plan {
  const places = new Map<string, { group: string; confidence: number }>();
  for (const placement of placements) {
    const [note, home] = [outliers.get(placement.note), groups.get(placement.group)];
    if (!note || !home || places.has(note.path) || note.group === home.group.id) continue;
    places.set(note.path, { group: home.group.id, confidence: confidenceOf(note, home) });
  }
  const notes = plan.notes.map((note) => ({ ...note, ...places.get(note.path) }));
  const members = groupBy(notes, ({ group }) => group);
  const lessSure = plan.groups.map((group) => {
    const all = members.get(group.id) ?? [];
    const own = all.filter(({ path }) => !places.has(path)).length;
    return own === all.length ? group : { ...group, confidence: twoDecimals((group.confidence * own) / all.length) };
  });
  return { ...plan, notes, groups: lessSure };
}

/** Adds the new groups that the model suggests. One that it suggested for an earlier batch gains the notes. */
export function withNewGroups(plan: Plan, { newGroups }: Advice, { outliers }: Refining, folders: string[]): Plan {
  const refinements = [...plan.refinements];
  const free = new Set(plan.notes.filter(({ group }) => group === UNCLASSIFIED).map(({ path }) => path));
  for (const path of refinements.flatMap(({ notes = [] }) => notes)) free.delete(path);
  for (const suggested of newGroups) {
    const [label, type] = [labelFrom(suggested.name), typeFrom(suggested.type) ?? 'reference'];
    const blank = newGroup('', '', 'unclassified', plan.roots.unclassified);
    if (label === null || !recastFreely(plan, folders, blank, label, type)) continue;
    const notes = [...new Set(suggested.notes)]
      .flatMap((id) => outliers.get(id)?.path ?? [])
      .filter((path) => free.has(path));
    const at = refinements.findIndex((each) => each.notes && pathKey(String(each.into)) === pathKey(label));
    if (at < 0 && notes.length < SMALLEST_NEW_GROUP) continue;
    for (const path of notes) free.delete(path);
    const rationale = sentenceFrom(suggested.reason);
    if (at < 0) refinements.push({ op: 'promote', from: UNCLASSIFIED, into: label, rationale, type, notes });
    else refinements[at] = { ...refinements[at], notes: [...(refinements[at].notes ?? []), ...notes] };
  }
  return { ...plan, refinements };
}

/** What the model suggests for whole groups, one thing for each. A folder of the vault or a project of the user's can only take a group in. */
export function groupRefinements(plan: Plan, advice: Advice, { groups }: Refining, folders: string[]): Refinement[] {
  const used = new Set<SeenGroup>();
  const take = (id: string): SeenGroup | undefined => {
    const seen = groups.get(id);
    if (!seen || seen.exists || seen.project || used.has(seen)) return undefined;
    used.add(seen);
    return seen;
  };
  const merges = (advice.merges ?? []).flatMap(({ from, into, reason }): Refinement[] => {
    const target = groups.get(into);
    const source = target && from !== into && !used.has(target) && take(from);
    if (!source) return [];
    used.add(target);
    const [kept, merged] = [target.group.id, source.group.id];
    return [{ op: 'merge', from: [kept, merged], into: kept, rationale: sentenceFrom(reason) }];
  });
  const splits = (advice.splits ?? []).flatMap(({ group, reason }): Refinement[] => {
    const seen = take(group);
    return seen ? [{ op: 'split', from: seen.group.id, into: [], rationale: sentenceFrom(reason) }] : [];
  });
  const projects = (advice.projects ?? []).flatMap(({ group: id, reason }): Refinement[] => {
    const group = take(id)?.group;
    if (!group || group.type === 'project' || !recastFreely(plan, folders, group, group.label, 'project')) return [];
    return [{ op: 'promote', from: group.id, into: group.id, rationale: sentenceFrom(reason) }];
  });
  return [...merges, ...splits, ...projects];
}
