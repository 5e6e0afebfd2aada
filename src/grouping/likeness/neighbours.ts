import { mapPaced, stretch, type Pace } from '../progress';
import { productOf, sumOf, transpose, type Row } from './sparse';
import { Tally } from './tally';
import type { Vectors } from './vectors';

/** A term leads only to the notes it weighs most in, so the work for a note does not grow with the corpus. */
const NOTES_PER_TERM = 150;
/** In a large corpus only a note's weightiest terms are followed, since there they find enough neighbours. */
const TERMS_FOLLOWED = { inAll: 300_000, least: 30 };
/** Neighbours grow with the square root of the corpus, up to this limit. More blur small groups. */
const MOST_NEIGHBOURS = 16;
/** So many notes are weighed for each neighbour that is kept. */
const SHORTLIST = 4;
/** A note's links together weigh this many times its likenesses, once it has so many. */
const [LINKS_WEIGHT, LINKS_FOR_FULL_WEIGHT] = [1.5, 3];
/** A likeness keeps this share whatever is usual, so that notes which are all alike are still tied. */
const LEAST_KEPT = 0.05;

const neighboursWanted = (notes: number): number => Math.min(Math.ceil(Math.sqrt(notes)), MOST_NEIGHBOURS);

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

/**
 * How like each note is to the average one. Long notes, and notes that are mostly template, are a little like
 * everything, and would be everybody's neighbours if that were not taken off.
 */
function usualLikenesses({ rows }: Vectors, centre: Tally): { usual: Float32Array; mean: number } {
  for (const row of rows) centre.addRow(row, 1 / rows.length);
  const usual = Float32Array.from(rows, (row) => productOf(row, centre.sums));
  centre.clear();
  return { usual, mean: usual.reduce((sum, value) => sum + value, 0) / rows.length };
}

/** For each note, the notes most like it and those it links to. Both ends of an edge list it, with the same weight. */
export async function neighbourGraph(vectors: Vectors, links: number[][], pace: Pace): Promise<Row[]> {
  const count = vectors.rows.length;
  const wanted = neighboursWanted(count);
  const tally = new Tally(count);
  const postings = await postingsOf(vectors, stretch(pace, 0, 0.1));
  const termsFollowed = Math.max(Math.ceil(TERMS_FOLLOWED.inAll / count), TERMS_FOLLOWED.least);
  const terms = new Tally(vectors.width);
  const { usual, mean } = usualLikenesses(vectors, terms);
  const nearest = await mapPaced(vectors.rows, stretch(pace, 0.1, 0.9), (vector, note) => {
    terms.addRow(vector);
    terms.keepStrongest(termsFollowed);
    for (let at = 0; at < terms.size; at++) {
      const term = terms.ids[at];
      tally.addRange(postings, postings.starts[term], postings.ends[term], terms.sums[term]);
    }
    terms.clear();
    tally.drop(note);
    tally.keepStrongest(SHORTLIST * wanted);
    for (let at = 0; at < tally.size; at++) {
      const other = tally.ids[at];
      const likeness = tally.sums[other];
      tally.sums[other] = Math.max(likeness - usual[note] - usual[other] + mean, LEAST_KEPT * likeness);
    }
    tally.keepStrongest(wanted);
    const row = tally.take();
    // The root evens things out, so that notes made from one template do not outweigh all others.
    const weight = Math.sqrt(sumOf(row)) || 1;
    tally.addRow(row, 1 / weight);
    for (const other of links[note])
      tally.add(other, (LINKS_WEIGHT * weight) / Math.max(links[note].length, LINKS_FOR_FULL_WEIGHT));
    return tally.take();
  });
  const incoming = transpose(nearest, count);
  return mapPaced(nearest, stretch(pace, 0.9, 1), (row, note) => {
    tally.addRow(row);
    tally.addRange(incoming, incoming.starts[note], incoming.starts[note + 1], 1);
    return tally.take();
  });
}
