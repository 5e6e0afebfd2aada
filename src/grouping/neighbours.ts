import { findThemes, themeLikeness } from './latent';
import { mapPaced, stretch, type Pace } from './pace';
import { strongest, Tally, transpose, type Row } from './sparse';
import type { Vectors } from './vectors';

/** A term leads only to the notes it weighs most in, so the work for a note does not grow with the pile. */
const NOTES_PER_TERM = 200;
/** In a large pile only a note's weightiest terms are followed, since there they find enough neighbours. */
const TERMS_FOLLOWED = { inAll: 400_000, least: 40 };
/** Neighbours and themes grow with the square root of the pile, up to these limits. More blur small groups. */
const [MOST_NEIGHBOURS, MOST_THEMES] = [60, 24];
/** How many notes are compared by theme for each neighbour that is kept. */
const SHORTLIST = 2;
/** How far a difference in theme weakens the tie between notes that share words. */
const THEME_POWER = 1.5;
/** A note's links together weigh as much as its likenesses, once it has this many. */
const LINKS_FOR_FULL_WEIGHT = 3;

/** For each note, the notes most like it and those it links to. Both ends of an edge list it, with the same weight. */
export async function neighbourGraph(vectors: Vectors, links: number[][], pace: Pace): Promise<Row[]> {
  const count = vectors.rows.length;
  const scale = Math.ceil(1.5 * Math.sqrt(count));
  const wanted = Math.min(scale, MOST_NEIGHBOURS);
  const themes = await findThemes(vectors, Math.min(scale, MOST_THEMES), stretch(pace, 0, 0.4));
  const postings = await mapPaced(transpose(vectors.rows, vectors.width), stretch(pace, 0.4, 0.45), (row) =>
    strongest(row, NOTES_PER_TERM),
  );
  const termsFollowed = Math.max(Math.ceil(TERMS_FOLLOWED.inAll / count), TERMS_FOLLOWED.least);
  const tally = new Tally(count);
  const nearest = await mapPaced(vectors.rows, stretch(pace, 0.45, 0.9), (vector, note) => {
    const { ids, values } = strongest(vector, termsFollowed);
    for (let at = 0; at < ids.length; at++) tally.addRow(postings[ids[at]], values[at]);
    const shortlist = strongest(tally.take(), wanted * SHORTLIST + 1);
    shortlist.ids.forEach((other, at) => {
      const theme = Math.max(themeLikeness(themes, note, other), 0.01);
      if (other !== note) tally.add(other, shortlist.values[at] * theme ** THEME_POWER);
    });
    const row = strongest(tally.take(), wanted);
    // The root evens things out, so that notes made from one template do not outweigh all others.
    const weight = Math.sqrt(row.values.reduce((total, value) => total + value, 0)) || 1;
    tally.addRow(row, 1 / weight);
    for (const other of links[note]) tally.add(other, weight / Math.max(links[note].length, LINKS_FOR_FULL_WEIGHT));
    return tally.take();
  });
  const incoming = transpose(nearest, count);
  return mapPaced(nearest, stretch(pace, 0.9, 1), (row, note) => {
    tally.addRow(row);
    tally.addRow(incoming[note]);
    return tally.take();
  });
}
