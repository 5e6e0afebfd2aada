import { mapPaced, stretch, type Pace } from './pace';
import { lengthOf, membersByLabel, Tally, transpose, type Row } from './sparse';
import type { Vectors } from './vectors';

/** How like a note is to the centre of its own group, taken without it, and to the nearest other centre. */
export interface Fit {
  own: number;
  /** -1 when it shares no term with another group. */
  rival: number;
  rivalLikeness: number;
}

/** A negative label marks a note with no group. */
export async function measureFits({ rows, width }: Vectors, labels: Int32Array, pace: Pace): Promise<Fit[]> {
  const terms = new Tally(width);
  const sums = await mapPaced(membersByLabel(labels), stretch(pace, 0, 0.2), (members) => {
    for (const note of members) terms.addRow(rows[note]);
    return terms.take();
  });
  const lengths = sums.map(lengthOf);
  const groupsByTerm = transpose(sums, width);
  const products = new Tally(sums.length);
  return mapPaced(rows, stretch(pace, 0.2, 1), (row, note) => {
    for (let at = 0; at < row.ids.length; at++) products.addRow(groupsByTerm[row.ids[at]], row.values[at]);
    const fit = { own: 0, rival: -1, rivalLikeness: 0 };
    for (let at = 0; at < products.size; at++) {
      const group = products.ids[at];
      const product = products.sums[group];
      if (group === labels[note]) {
        const self = lengthOf(row) ** 2;
        const restSquared = lengths[group] ** 2 - 2 * product + self;
        fit.own = restSquared > 1e-3 ? Math.max(product - self, 0) / Math.sqrt(restSquared) : 0;
      } else if (product / lengths[group] > fit.rivalLikeness) {
        fit.rival = group;
        fit.rivalLikeness = product / lengths[group];
      }
    }
    products.clear();
    return fit;
  });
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
