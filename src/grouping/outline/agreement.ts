import { measureConfidence } from '../groups/confidence';
import type { Corpus } from '../likeness/corpus';
import type { Pace } from '../progress';

/** A model's word counts for this much by itself, which still needs a look. */
const ALONE = 0.4;

/** How sure each note's place is when a model has chosen it: the more, the more its words and neighbours agree. */
export async function agreementWith(corpus: Corpus, labels: Int32Array, pace: Pace): Promise<number[]> {
  return (await measureConfidence(corpus, labels, pace)).map((confidence) => ALONE + (0.99 - ALONE) * confidence);
}
