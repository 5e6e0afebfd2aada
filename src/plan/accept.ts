import type { Cluster } from '../model/cluster';
import { LOW_CONFIDENCE, type Plan } from '../model/plan';
import { withClusters } from './draft';
import { mergeGroups, retypeGroup } from './edits';
import { withParts } from './parts';
import { TYPE_AFTER, straysOf, withoutRefinements, type Suggestion } from './suggestions';

/** The parts that the suggestion lists. A note that has joined the group since goes with the first. */
function splitAsListed(plan: Plan, { refinement, groups: [group] }: Suggestion): Plan {
  const { parts = [], into, rationale } = refinement;
  const notes = plan.notes.filter((note) => note.group === group.id);
  const partOf = new Map(parts.flatMap((part, at) => part.notes.map((path) => [path, at])));
  const clusters = [into].flat().map((name, at): Cluster => ({
    name,
    parents: [],
    type: 'reference',
    keywords: parts[at]?.keywords ?? [],
    confidence: parts[at]?.confidence ?? group.confidence,
    rationale,
    members: notes.flatMap(({ path, confidence }, note) =>
      (partOf.get(path) ?? 0) === at ? { note, confidence } : [],
    ),
  }));
  const filled = clusters.filter(({ members }) => members.length > 0);
  return withParts(
    plan,
    group.id,
    notes.map(({ path }) => path),
    filled,
  );
}

/** The plan once a suggestion is accepted. Null for a split that lists no parts, which the engine must find. */
export function accepted(plan: Plan, suggestion: Suggestion): Plan | null {
  const { refinement, groups } = suggestion;
  const { op, into, rationale, type = 'reference' } = refinement;
  const rest = withoutRefinements(plan, (each) => each === refinement);
  if (op === 'split') return refinement.parts ? splitAsListed(rest, suggestion) : null;
  if (refinement.notes) {
    const paths = straysOf(plan, refinement).map(({ path }) => path);
    // The user has agreed, but no words in common bear the group out.
    const members = paths.map((_, note) => ({ note, confidence: LOW_CONFIDENCE }));
    const cluster = {
      name: String(into),
      parents: [],
      type,
      keywords: [],
      confidence: LOW_CONFIDENCE,
      rationale,
      members,
    };
    return withClusters(rest, paths, [cluster], plan.inPlace?.folders);
  }
  const { id } = groups[groups.length - 1];
  return op === 'merge'
    ? groups.reduce((merged, group) => mergeGroups(merged, group.id, id), rest)
    : retypeGroup(rest, id, TYPE_AFTER[op]);
}
