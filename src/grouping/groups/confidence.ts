import { measureFits, shareOfTies } from './fit';
import type { Pace } from '../progress';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel, median } from '../likeness/sparse';

/** What each witness counts for, and the value at which it is undecided. */
const TIES = { weight: 3, even: 0.5 };
const LEAD = { weight: 2, even: 0.1 };
const TYPICAL = { weight: 4, even: 0.85 };
/** Below this likeness, a note is weakly tied to its group even when it has nowhere better to go. */
const FAINT = { weight: 30, below: 0.15 };

/**
 * How sure each note's place is, from 0 to 1: by whether its neighbours are in its group, by how much more like its
 * group it is than like the next best, by how typical of its group it is, and by whether it is like it at all.
 */
export async function measureConfidence(corpus: Corpus, labels: Int32Array, pace: Pace): Promise<number[]> {
  const fits = await measureFits(corpus, labels, pace);
  const usual = membersByLabel(labels).map((members) => median(members.map((note) => fits[note].own)));
  return fits.map(({ own, rivalLikeness }, note) => {
    const lead = own && (own - rivalLikeness) / Math.max(own, rivalLikeness);
    const ties = shareOfTies(corpus.graph[note], labels, labels[note]);
    const typical = usual[labels[note]] > 0 ? own / usual[labels[note]] : 0;
    const odds =
      TIES.weight * (ties - TIES.even) +
      LEAD.weight * (lead - LEAD.even) +
      TYPICAL.weight * (typical - TYPICAL.even) -
      FAINT.weight * Math.max(FAINT.below - own, 0);
    return 1 / (1 + Math.exp(-odds));
  });
}
