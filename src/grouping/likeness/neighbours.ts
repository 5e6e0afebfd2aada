import { findThemes, themeLikeness } from './themes';
import { mapPaced, stretch, type Pace } from '../progress';
import { sumOf, transpose, type Row } from './sparse';
import { Tally } from './tally';
import type { Vectors } from './vectors';

/** A term leads only to the notes it weighs most in, so the work for a note does not grow with the corpus. */
const NOTES_PER_TERM = 200;
/** In a large corpus only a note's weightiest terms are followed, since there they find enough neighbours. */
const TERMS_FOLLOWED = { inAll: 400_000, least: 40 };
/** Neighbours and themes grow with the square root of the corpus, up to these limits. More blur small groups. */
const [MOST_NEIGHBOURS, MOST_THEMES] = [60, 24];
/** How many notes are compared by theme for each neighbour that is kept. */
const SHORTLIST = 2;
/** A note's links together weigh as much as its likenesses, once it has this many. */
const LINKS_FOR_FULL_WEIGHT = 3;

export const neighboursWanted = (notes: number): number => Math.min(Math.ceil(1.5 * Math.sqrt(notes)), MOST_NEIGHBOURS);

/** For each term, the notes that it weighs most in. */
async function postingsOf(
  { rows, width }: Vectors,
  pace: Pace,
): Promise<Row & { starts: Int32Array; ends: Int32Array }> {
  await pace(0);
  const { ids, values, starts } = transpose(rows, width);
  const postings = { ids, values, starts, ends: starts.slice(1) };
  const tally = new Tally(rows.length);
  for (let term = 0; term < width; term++) {
    if (starts[term + 1] - starts[term] <= NOTES_PER_TERM) continue;
    await pace(term / width);
    tally.addRange(postings, starts[term], starts[term + 1], 1);
    tally.keepStrongest(NOTES_PER_TERM);
    const kept = tally.take();
    ids.set(kept.ids, starts[term]);
    values.set(kept.values, starts[term]);
    postings.ends[term] = starts[term] + NOTES_PER_TERM;
  }
  return postings;
}

/** For each note, the notes most like it and those it links to. Both ends of an edge list it, with the same weight. */
export async function neighbourGraph(vectors: Vectors, links: number[][], pace: Pace): Promise<Row[]> {
  const count = vectors.rows.length;
  const wanted = neighboursWanted(count);
  const themes = await findThemes(vectors, Math.min(wanted, MOST_THEMES), stretch(pace, 0, 0.4));
  const [tally, shortlist] = [new Tally(count), new Tally(count)];
  const postings = await postingsOf(vectors, stretch(pace, 0.4, 0.45));
  const termsFollowed = Math.max(Math.ceil(TERMS_FOLLOWED.inAll / count), TERMS_FOLLOWED.least);
  const terms = new Tally(vectors.width);
  const nearest = await mapPaced(vectors.rows, stretch(pace, 0.45, 0.9), (vector, note) => {
    terms.addRow(vector);
    terms.keepStrongest(termsFollowed);
    for (let at = 0; at < terms.size; at++) {
      const term = terms.ids[at];
      tally.addRange(postings, postings.starts[term], postings.ends[term], terms.sums[term]);
    }
    terms.clear();
    tally.keepStrongest(wanted * SHORTLIST + 1);
    for (let at = 0; at < tally.size; at++) {
      const other = tally.ids[at];
      // To the power of 1.5, which is how far a difference in theme weakens the tie between notes that share words.
      const theme = Math.max(themeLikeness(themes, note, other), 0.01);
      if (other !== note) shortlist.add(other, tally.sums[other] * theme * Math.sqrt(theme));
    }
    tally.clear();
    shortlist.keepStrongest(wanted);
    const row = shortlist.take();
    // The root evens things out, so that notes made from one template do not outweigh all others.
    const weight = Math.sqrt(sumOf(row)) || 1;
    tally.addRow(row, 1 / weight);
    for (const other of links[note]) tally.add(other, weight / Math.max(links[note].length, LINKS_FOR_FULL_WEIGHT));
    return tally.take();
  });
  const incoming = transpose(nearest, count);
  return mapPaced(nearest, stretch(pace, 0.9, 1), (row, note) => {
    tally.addRow(row);
    tally.addRange(incoming, incoming.starts[note], incoming.starts[note + 1], 1);
    return tally.take();
  });
}
