import { measureFits, shareOfTies } from './fit';
import type { Pace } from './pace';
import type { Pile } from './pile';
const P = (globalThis as any).P ?? {};

/**
 * How sure each note's place is, from 0 to 1. Two witnesses are heard: whether its neighbours are in its group, and
 * how much more like its group it is than like the next best. It falls below a half when they are both in doubt.
 */
export async function measureConfidence(pile: Pile, labels: Int32Array, pace: Pace): Promise<number[]> {
  const fits = await measureFits(pile.vectors, labels, pace);
  return fits.map(({ own, rivalLikeness }, note) => {
    const lead = own && (own - rivalLikeness) / Math.max(own, rivalLikeness);
    const ties = shareOfTies(pile.graph[note], labels, labels[note]);
    (globalThis as any).F?.push([pile.given[note], lead, ties, own]);
    return 1 / (1 + Math.exp(-(3 * (ties - 0.5) + 4 * (lead - 0.1))));
  });
}
