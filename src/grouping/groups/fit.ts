import { blendFor } from '../embeddings/meaning-fit';
import { mapPaced, stretch, type Pace } from '../progress';
import { lengthOf, membersByLabel, productOf, type Row } from '../likeness/sparse';
import { Tally } from '../likeness/tally';
import type { Vectors } from '../likeness/vectors';

/** A small corpus compares each note with every group. A large one tries only the few that the note is most tied to. */
const COMPARISONS = { inAll: 10_000, least: 4 };

/** How like a note is to the centre of its own group, taken without it, and to the nearest other centre. */
export interface Fit {
  own: number;
  /** -1 when it has nothing in common with another group. */
  rival: number;
  rivalLikeness: number;
}

/** For each group, the notes outside it that might belong there. */
async function candidatesOf(graph: Row[], labels: Int32Array, groups: number, pace: Pace): Promise<number[][]> {
  const tried = Math.max(Math.ceil(COMPARISONS.inAll / graph.length), COMPARISONS.least);
  const candidates = Array.from({ length: groups }, (): number[] => []);
  const ties = new Tally(groups);
  await mapPaced(graph, pace, ({ ids, values }, note) => {
    if (groups <= tried) for (let group = 0; group < groups; group++) ties.add(group, 1);
    else for (let at = 0; at < ids.length; at++) if (labels[ids[at]] >= 0) ties.add(labels[ids[at]], values[at]);
    ties.keepStrongest(tried);
    for (let at = 0; at < ties.size; at++) if (ties.ids[at] !== labels[note]) candidates[ties.ids[at]].push(note);
    ties.clear();
  });
  return candidates;
}

/** A negative label marks a note with no group. */
export async function measureFits(
  { vectors: { rows, width, meaning }, graph }: { vectors: Vectors; graph: Row[] },
  labels: Int32Array,
  pace: Pace,
): Promise<Fit[]> {
  const groups = membersByLabel(labels);
  const candidates = await candidatesOf(graph, labels, groups.length, stretch(pace, 0, 0.2));
  const ownByWords = rows.map(() => 0);
  const candidatesByWords: number[][] = [];
  const centre = new Tally(width);
  for (const [group, members] of groups.entries()) {
    await pace(0.2 + (0.7 * group) / groups.length);
    for (const note of members) centre.addRow(rows[note]);
    const products = members.map((note) => productOf(rows[note], centre.sums));
    const squared = products.reduce((sum, product) => sum + product, 0);
    members.forEach((note, at) => {
      const self = lengthOf(rows[note]) ** 2;
      const restSquared = squared - 2 * products[at] + self;
      if (restSquared > 1e-3) ownByWords[note] = Math.max(products[at] - self, 0) / Math.sqrt(restSquared);
    });
    candidatesByWords.push(
      candidates[group].map((note) => productOf(rows[note], centre.sums) / Math.sqrt(squared) || 0),
    );
    centre.clear();
  }
  const blend = meaning && (await blendFor(meaning, { labels, groups, ownByWords }, stretch(pace, 0.9, 0.9)));
  const fits = ownByWords.map((own) => ({ own, rival: -1, rivalLikeness: 0 }));
  for (const [group, members] of groups.entries()) {
    if (blend) {
      await pace(0.9 + (0.1 * group) / groups.length);
      for (const note of members) fits[note].own = blend(note, group, ownByWords[note]);
    }
    candidates[group].forEach((note, at) => {
      const likeness = blend?.(note, group, candidatesByWords[group][at]) ?? candidatesByWords[group][at];
      if (likeness > fits[note].rivalLikeness)
        fits[note] = { own: fits[note].own, rival: group, rivalLikeness: likeness };
    });
  }
  return fits;
}

/** The share of a note's ties in the graph that lead into a group. */
export function shareOfTies({ ids, values }: Row, labels: Int32Array, group: number): number {
  let [inside, all] = [0, 0];
  for (let at = 0; at < ids.length; at++) {
    all += values[at];
    if (labels[ids[at]] === group) inside += values[at];
  }
  return all && inside / all;
}
