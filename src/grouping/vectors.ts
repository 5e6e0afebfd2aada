import { mapPaced, type Pace } from './pace';
import { normalise, strongest, Tally, type Row } from './sparse';
const P = (globalThis as any).P ?? {};

/** More terms a note make likeness finer and every later step slower. */
const TERMS_KEPT = P.kept ?? 150;
/** Below 1, words that a whole folder shares count for more against words that two notes share. */
const RARITY_POWER = P.idf ?? 0.7;

/** Notes as TF-IDF vectors of length one, over the terms that at least two of them share. */
export interface Vectors {
  rows: Row[];
  width: number;
}

export async function weighTerms(counts: Row[], termCount: number, pace: Pace): Promise<Vectors> {
  const spread = new Int32Array(termCount);
  for (const { ids } of counts) for (let at = 0; at < ids.length; at++) spread[ids[at]]++;
  const rarity = Float32Array.from(spread, (notes) => Math.log((counts.length + 1) / (notes + 0.5)) ** RARITY_POWER);
  let width = 0;
  const columns = spread.map((notes) => (notes > 1 ? width++ : -1));
  const tally = new Tally(width);
  const rows = await mapPaced(counts, pace, ({ ids, values }) => {
    for (let at = 0; at < ids.length; at++) {
      if (columns[ids[at]] >= 0)
        tally.add(columns[ids[at]], (P.tf ? values[at] ** P.tf : 1 + Math.log(values[at])) * rarity[ids[at]]);
    }
    return normalise(strongest(tally.take(), TERMS_KEPT));
  });
  return { rows, width };
}
