import type { Meaning } from '../embeddings/meaning';
import { mapPaced, type Pace } from '../progress';
import { lengthOf, type Row } from './sparse';
import { Tally } from './tally';
import type { Terms } from './terms';

/** More terms a note make likeness finer and every later step slower. */
const TERMS_KEPT = 250;
/** Below 1, words that a whole folder shares count for more against words that two notes share. */
const RARITY_POWER = 0.6;
/** Near 0, repeats hardly count. A word said often is the subject of one note more than of its folder. */
const REPEAT_POWER = 0.3;

/**
 * Notes as TF-IDF vectors, over the terms that at least two of them share. A vector's length falls short of one by
 * the terms that no other note has, so that one word in common does not make a stray look like its neighbour.
 */
export interface Vectors {
  rows: Row[];
  width: number;
  /** Only where the notes have embeddings that are of use. */
  meaning?: Meaning;
}

/** The vectors of some of the notes, in the order given. */
export function vectorsOf({ rows, width, meaning }: Vectors, notes: number[]): Vectors {
  return {
    rows: notes.map((note) => rows[note]),
    width,
    meaning: meaning && { ...meaning, points: notes.map((note) => meaning.points[note]) },
  };
}

export async function weighTerms({ counts, spread }: Terms, pace: Pace): Promise<Vectors> {
  const rarity = Float32Array.from(spread, (notes) => Math.log(1 + counts.length / notes) ** RARITY_POWER);
  const repeats = Float32Array.from({ length: 256 }, (_, count) => count ** REPEAT_POWER);
  let width = 0;
  const columns = spread.map((notes) => (notes > 1 ? width++ : -1));
  const tally = new Tally(width);
  const rows = await mapPaced(counts, pace, ({ ids, values }) => {
    let squares = 0;
    for (let at = 0; at < ids.length; at++) {
      const weight = repeats[Math.min(values[at], repeats.length - 1)] * rarity[ids[at]];
      if (columns[ids[at]] >= 0) tally.add(columns[ids[at]], weight);
      else squares += weight * weight;
    }
    tally.keepStrongest(TERMS_KEPT);
    const row = tally.take();
    const length = Math.sqrt(squares + lengthOf(row) ** 2);
    for (let at = 0; at < row.values.length; at++) row.values[at] /= length;
    return row;
  });
  return { rows, width };
}
