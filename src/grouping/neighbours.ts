import { findThemes, themeLikeness } from './latent';
import { mapPaced, stretch, type Pace } from './pace';
import { strongest, Tally, transpose, type Row } from './sparse';
import type { Vectors } from './vectors';
const P = (globalThis as any).P ?? {};

/** A term leads only to the notes it weighs most in, so the work for a note does not grow with the pile. */
const NOTES_PER_TERM = P.post ?? 200;
const MOST_NEIGHBOURS = P.maxk ?? 60;
/** How many notes are compared by theme for each neighbour that is kept. */
const SHORTLIST = P.short ?? 2;

/** For each note, the notes most like it. Both ends of an edge list it, with the same weight. */
export async function neighbourGraph(vectors: Vectors, links: number[][], pace: Pace): Promise<Row[]> {
  const count = vectors.rows.length;
  const wanted = Math.min(Math.max(Math.round((P.k ?? 1.5) * Math.sqrt(count)), 2), MOST_NEIGHBOURS);
  const themes = await findThemes(
    vectors,
    Math.min(Math.ceil((P.dimf ?? 1.5) * Math.sqrt(count)), P.dim ?? 24),
    stretch(pace, 0, 0.4),
  );
  const postings = await mapPaced(transpose(vectors.rows, vectors.width), stretch(pace, 0.4, 0.45), (row) =>
    strongest(row, NOTES_PER_TERM),
  );
  const tally = new Tally(count);
  const nearest = await mapPaced(vectors.rows, stretch(pace, 0.45, 0.9), ({ ids, values }, note) => {
    for (let at = 0; at < ids.length; at++) tally.addRow(postings[ids[at]], values[at]);
    tally.sums[note] = 0;
    const shortlist = strongest(tally.take(), wanted * SHORTLIST);
    shortlist.ids.forEach((other, at) => {
      const theme = Math.max(themeLikeness(themes, note, other), 0.01);
      const likeness = shortlist.values[at] ** (P.wp ?? 1) * theme ** (P.tp ?? 1.5);
      if (likeness > 0) tally.add(other, likeness);
    });
    const row = strongest(tally.take(), wanted);
    const sum = row.values.reduce((total, value) => total + value, 0);
    tally.addRow(row, 1 / sum ** (P.norm ?? 0.5));
    const share = ((P.link ?? 1) * sum ** (1 - (P.norm ?? 0.5))) / Math.max(links[note].length, 3);
    if (share > 0) for (const other of links[note]) tally.add(other, share);
    return tally.take();
  });
  const incoming = transpose(nearest, count);
  return mapPaced(nearest, stretch(pace, 0.9, 1), (row, note) => {
    tally.addRow(row);
    tally.addRow(incoming[note]);
    return tally.take();
  });
}
