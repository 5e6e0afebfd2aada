import { collapse } from './communities';
import { divide, type Division } from './division';
import { stretch, type Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel, sumOf } from '../likeness/sparse';
import { dropSmallGroups, SMALLEST_GROUP } from './subjects';

/** One step of detail multiplies or divides the number of new folders by about this. */
const STEP = 1.5;
/** Groups with less than this share of the ties that chance would give them have nothing to do with each other. */
const LEAST_PULL = 0.1;

/** Joins the groups that are most tied to each other. Labels below `first` are kept folders, and stay as they are. */
export function coarser(corpus: Corpus, labels: Int32Array, first: number): Int32Array {
  const between = collapse(corpus.graph, labels);
  const volumes = between.map(sumOf);
  const whole = volumes.reduce((sum, volume) => sum + volume, 0);
  const ties = between.map(({ ids, values }) => new Map(Array.from(ids, (id, at) => [id, values[at]])));
  let homes = [...between.keys()];
  const count = between.length - first;
  for (let left = count; left > Math.max(Math.floor(count / STEP), 1); left--) {
    let [from, to, best] = [-1, -1, LEAST_PULL];
    for (let a = first; a < ties.length; a++) {
      for (const [b, weight] of ties[a]) {
        const pull = (weight * whole) / (volumes[a] * volumes[b]);
        if (b > a && pull > best) [from, to, best] = [b, a, pull];
      }
    }
    if (from < 0) break;
    for (const [other, weight] of ties[from]) {
      if (other === from) continue;
      ties[other].delete(from);
      if (other === to) continue;
      const sum = (ties[to].get(other) ?? 0) + weight;
      ties[to].set(other, sum);
      ties[other].set(to, sum);
    }
    ties[from].clear();
    volumes[to] += volumes[from];
    homes = homes.map((home) => (home === from ? to : home));
  }
  return dropSmallGroups(
    labels.map((label) => homes[label] ?? label),
    1,
    first,
  );
}

/** Divides the groups that have the clearest parts. Labels below `first` are kept folders, and stay as they are. */
export async function finer(corpus: Corpus, labels: Int32Array, first: number, pace: Pace): Promise<Int32Array> {
  const groups = membersByLabel(labels).slice(first);
  const divisions: Division[] = [];
  for (const [at, members] of groups.entries()) {
    const division = await divide(corpus, members, stretch(pace, at / groups.length, (at + 1) / groups.length));
    if (division?.parts.every((part) => part.length >= SMALLEST_GROUP)) divisions.push(division);
  }
  const result = labels.slice();
  let count = groups.length;
  for (const { parts } of divisions.sort((a, b) => b.lead - a.lead)) {
    if (count >= STEP * groups.length) break;
    for (const part of parts.slice(1)) {
      for (const note of part) result[note] = first + count;
      count++;
    }
  }
  return result;
}
