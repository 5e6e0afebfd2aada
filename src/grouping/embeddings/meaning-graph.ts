import type { Groupable } from '../../model/cluster';
import { centredPoints, dot, type Meaning, type Point } from './meaning';
import { nearPoints } from './near-points';
import { mapPaced, stretch, type Pace } from '../progress';
import { sampleOf, sumOf, transpose, type Row } from '../likeness/sparse';
import { Tally } from '../likeness/tally';

/** Over a half, so that one subject in two languages holds together. The words still tell similar projects apart. */
const FULL_SHARE = 0.6;
/** Embeddings count for nothing up to the first agreement with the words, and in full from the second. */
const AGREEMENT = { none: 0.1, full: 0.5, notesTried: 500 };
/** The weight that a note's ties of meaning have on average, where words make next to none. */
const LEAST_TIES = 0.5;

/** How near the notes that share words lie, against how near the nearest lie. Noise gives 0, whatever its scale. */
async function agreementOf(graph: Row[], points: Point[], near: Row[], pace: Pace): Promise<number> {
  let [sum, weight] = [0, 0];
  const tried = points.flatMap((point, note) => (point ? { point, ties: graph[note] } : []));
  await mapPaced(sampleOf(tried, AGREEMENT.notesTried), pace, ({ point, ties: { ids, values } }) => {
    for (let at = 0; at < ids.length; at++) {
      const other = points[ids[at]];
      if (!other) continue;
      sum += values[at] * dot(point, other);
      weight += values[at];
    }
  });
  const pairs = near.reduce((total, { ids }) => total + ids.length, 0);
  if (pairs === 0) return 0;
  // With no words in common, the embeddings are all there is to go by.
  return weight === 0 ? 1 : sum / weight / (near.reduce((total, row) => total + sumOf(row), 0) / pairs);
}

/** Turns likenesses into ties, in place, and numbers them by note. Gives their total. */
function weighTies(near: Row[], embedded: number[]): number {
  let total = 0;
  for (const row of near) {
    // The square favours the nearest, and the root keeps near copies from outweighing all others.
    row.values.forEach((value, at) => (row.values[at] = value * value));
    const weight = Math.sqrt(sumOf(row));
    row.values.forEach((value, at) => (row.values[at] = value / weight));
    row.ids.forEach((place, at) => (row.ids[at] = embedded[place]));
    total += weight;
  }
  return total;
}

/**
 * The graph of words and links with ties of meaning mixed in. Null if there are no embeddings, or they say nothing.
 * Links keep their whole weight. Ties of words all shrink alike, so a note with no embedding leans where it did.
 */
export async function withMeaning(
  notes: Groupable[],
  graph: Row[],
  pace: Pace,
): Promise<{ graph: Row[]; meaning: Meaning } | null> {
  const embeddings = notes.map(({ embedding }) => embedding);
  const points = await centredPoints(embeddings, stretch(pace, 0, 0.05));
  if (!points) return null;
  const embedded = [...points.keys()].filter((note) => points[note]);
  const present = points.filter((point) => point !== undefined);
  const near = await nearPoints(present, stretch(pace, 0.05, 0.85));
  const agreement = await agreementOf(graph, points, near, stretch(pace, 0.85, 0.9));
  const share = FULL_SHARE * Math.min((agreement - AGREEMENT.none) / (AGREEMENT.full - AGREEMENT.none), 1);
  if (share <= 0) return null;

  let ofWords = 0;
  for (const note of embedded) graph[note].ids.forEach((to, at) => points[to] && (ofWords += graph[note].values[at]));
  const scale = (share * Math.max(ofWords, LEAST_TIES * embedded.length)) / (2 * weighTies(near, embedded));
  const tally = new Tally(notes.length);
  const outgoing = new Array<Row>(notes.length).fill(tally.take());
  embedded.forEach((note, place) => (outgoing[note] = near[place]));
  const incoming = transpose(outgoing, notes.length);
  const linked = (a: number, b: number): boolean => notes[a].links.includes(b) || notes[b].links.includes(a);
  const mixed = await mapPaced(graph, stretch(pace, 0.9, 1), (row, note) => {
    row.ids.forEach((to, at) => tally.add(to, row.values[at] * (linked(note, to) ? 1 : 1 - share)));
    tally.addRow(outgoing[note], scale);
    tally.addRange(incoming, incoming.starts[note], incoming.starts[note + 1], scale);
    return tally.take();
  });
  return { graph: mixed, meaning: { points, share } };
}
