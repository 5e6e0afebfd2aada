import { collapse } from '../groups/communities';
import type { Corpus } from '../likeness/corpus';
import { sumOf } from '../likeness/sparse';
import { allNotesOf, labelsOf, type Folder } from './folder';

/** No set grows beyond this many times its even share. */
const LARGEST = 3;

/**
 * Joins the two sets of folders that are most tied for their size, again and again, until so few sets are left or no
 * two have `leastPull` of the ties that chance would give them. A series joins nothing.
 */
export function closestSets({ graph }: Corpus, folders: Folder[], most: number, leastPull = 0): Folder[][] {
  const between = collapse(graph, labelsOf(folders.map(allNotesOf), graph.length));
  const volumes = between.map(sumOf);
  const whole = volumes.reduce((sum, volume) => sum + volume, 0);
  const ties = between.map(({ ids, values }) => new Map(Array.from(ids, (id, at) => [id, values[at]])));
  const sets = folders.map((folder) => [folder]);
  for (let left = sets.length; left > most; left--) {
    let [from, to, best] = [-1, -1, leastPull];
    for (let a = 0; a < ties.length; a++) {
      for (const [b, weight] of ties[a]) {
        const pull = (weight * whole) / (volumes[a] * volumes[b]);
        const fits = volumes[a] + volumes[b] <= (LARGEST * whole) / most;
        if (b > a && pull > best && fits && !folders[a].isSeries && !folders[b].isSeries)
          [from, to, best] = [b, a, pull];
      }
    }
    if (from < 0) break;
    for (const [other, weight] of ties[from]) {
      ties[other].delete(from);
      if (other === from || other === to) continue;
      const sum = (ties[to].get(other) ?? 0) + weight;
      ties[to].set(other, sum);
      ties[other].set(to, sum);
    }
    ties[from].clear();
    volumes[to] += volumes[from];
    sets[to].push(...sets[from].splice(0));
  }
  return sets.filter(({ length }) => length > 0);
}
