import type { Meaning } from '../embeddings/meaning';
import { mapPaced, type Pace } from '../progress';
import { ALL_TOPICS, type Leaning } from '../topics/topics';
import { keywordsOf, type Keywords } from './keywords';
import type { Row } from './sparse';
import { Tally } from './tally';
import type { Terms } from './terms';

/** More terms a note make likeness finer and every later step slower. */
const TERMS_KEPT = 120;
/** Below 1, words that a whole folder shares count for more against words that two notes share. */
const RARITY_POWER = 0.6;
/** Near 0, repeats hardly count. A word said often is the subject of one note more than of its folder. */
const REPEAT_POWER = 0.35;
/** People file by the names of things, so a name that heads notes counts this much more than another word. */
const NAME_WEIGHT = 1;
/** What a note's everyday topics and the words of its headings add, where all its words together are 1. */
const [TOPIC_WEIGHT, HEADING_WEIGHT] = [0.35, 0.2];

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

/** What is known of the notes beyond their words. */
export interface Hints {
  keywords: Keywords;
  topics: Leaning[][];
}

/** Gives a function that adds a note's topics and heading words to a tally, in the columns from `first` on. */
function hintAdder(
  { keywords, topics }: Hints,
  { spread }: Terms,
  first: number,
): { width: number; add: (note: number, tally: Tally) => number } {
  const count = topics.length;
  const leaning = new Int32Array(ALL_TOPICS.length);
  for (const own of topics) for (const { topic } of own) leaning[topic]++;
  const ofTopic = Float32Array.from(leaning, (notes) =>
    notes > 1 ? TOPIC_WEIGHT * Math.sqrt(Math.log(count / notes) / 3) : 0,
  );
  let width = first + ALL_TOPICS.length;
  const columns = keywords.all.map(({ key, headed, coded }) =>
    headed + coded > 1 && !key.includes(' ') ? width++ : -1,
  );
  // A word that bodies use far more than headings do says little in a heading.
  const ofKeyword = Float32Array.from(keywords.all, ({ term, headed, coded }) => {
    const heads = Math.max(headed, coded);
    return (Math.sqrt(heads / Math.max(spread[term] ?? 0, heads)) * Math.log(1 + count / heads)) / 4;
  });
  return {
    width,
    add(note, tally) {
      const heading = keywordsOf(keywords, note).filter((id) => columns[id] >= 0);
      const scale = HEADING_WEIGHT / Math.max(Math.hypot(...heading.map((id) => ofKeyword[id])), 1);
      const entries = [
        ...heading.map((id) => [columns[id], scale * ofKeyword[id]]),
        ...topics[note].map(({ topic, weight }) => [first + topic, weight * ofTopic[topic]]),
      ].filter(([, weight]) => weight > 0);
      for (const [column, weight] of entries) tally.add(column, weight);
      return entries.reduce((squares, [, weight]) => squares + weight * weight, 0);
    },
  };
}

export async function weighTerms(terms: Terms, pace: Pace, hints?: Hints): Promise<Vectors> {
  const { counts, spread } = terms;
  const rarity = Float32Array.from(spread, (notes) => Math.log(1 + counts.length / notes) ** RARITY_POWER);
  const proper = new Float32Array(spread.length);
  for (const each of hints?.keywords.all ?? [])
    if (each.term >= 0 && each.headed + each.coded > 1) proper[each.term] = each.proper;
  const repeats = Float32Array.from({ length: 256 }, (_, count) => count ** REPEAT_POWER);
  let shared = 0;
  const columns = spread.map((notes) => (notes > 1 ? shared++ : -1));
  proper.forEach((share, term) => (rarity[term] *= 1 + NAME_WEIGHT * share));
  const hinted = hints && hintAdder(hints, terms, shared);
  const width = hinted?.width ?? shared;
  const tally = new Tally(width);
  const rows = await mapPaced(counts, pace, ({ ids, values }, note) => {
    let squares = 0;
    for (let at = 0; at < ids.length; at++) {
      const weight = repeats[Math.min(values[at], repeats.length - 1)] * rarity[ids[at]];
      if (columns[ids[at]] >= 0) tally.add(columns[ids[at]], weight);
      else squares += weight * weight;
    }
    tally.keepStrongest(TERMS_KEPT);
    const { sums, ids: kept, size } = tally;
    for (let at = 0; at < size; at++) squares += sums[kept[at]] ** 2;
    for (let at = 0; at < size; at++) sums[kept[at]] /= Math.sqrt(squares);
    const length = Math.sqrt(1 + (hinted?.add(note, tally) ?? 0));
    const row = tally.take();
    for (let at = 0; at < row.values.length; at++) row.values[at] /= length;
    return row;
  });
  return { rows, width };
}
