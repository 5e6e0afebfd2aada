import { wordsOf } from '../../text/tokens';
import type { Corpus } from '../likeness/corpus';
import { lengthOf } from '../likeness/sparse';
import { Tally } from '../likeness/tally';

/** Any two notes in one language are about this alike. */
const CHANCE = 0.015;
/** A folder is about one thing when this share of its notes are. */
const MOST = 0.6;
/** A folder's notes must be this many times more like each other than like the rest. A random heap gives 1. */
const LEAST_LIFT = 1.3;
/**
 * Notes on different subjects in a folder must have this share of the likeness of notes on the same subject.
 * Below it, the folder holds several things that have nothing to do with each other.
 */
const LEAST_KINSHIP = 0.3;

function largestShare<Key>(keysByNote: Iterable<Key>[]): number {
  const counts = new Map<Key, number>();
  let largest = 0;
  for (const keys of keysByNote) {
    for (const key of new Set(keys)) {
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      largest = Math.max(largest, count);
    }
  }
  return largest / keysByNote.length;
}

/** Gives a test of whether the notes of a named folder belong together. `subjects` are found without the folders. */
export function coherenceTest(corpus: Corpus, subjects: Int32Array): (name: string, members: number[]) => boolean {
  const { rows, width } = corpus.vectors;
  const [whole, tally] = [new Tally(width), new Tally(width)];
  for (const row of rows) whole.addRow(row);

  /** Sums of likeness over pairs come from sums of vectors, so no pair is visited. */
  const areAkin = (members: number[]): boolean => {
    const parts = new Map<number, number[]>();
    for (const note of members) {
      const key = subjects[note] < 0 ? -1 - note : subjects[note];
      if (!parts.get(key)?.push(note)) parts.set(key, [note]);
    }
    let [inParts, pairsInParts] = [0, 0];
    for (const part of parts.values()) {
      for (const note of part) tally.addRow(rows[note]);
      inParts += lengthOf(tally.take()) ** 2;
      pairsInParts += part.length ** 2;
    }
    for (const note of members) tally.addRow(rows[note]);
    const sum = tally.take();
    const size = members.length;
    const withSelves = members.reduce((total, note) => total + lengthOf(rows[note]) ** 2, 0);
    const inFolder = lengthOf(sum) ** 2;
    const withAll = sum.values.reduce((total, value, at) => total + value * whole.sums[sum.ids[at]], 0);
    const inside = (inFolder - withSelves) / (size ** 2 - size);
    const outside = (withAll - inFolder) / (size * (rows.length - size));
    const sameSubject = pairsInParts > size ? (inParts - withSelves) / (pairsInParts - size) : inside;
    const otherSubject = (inFolder - inParts) / (size ** 2 - pairsInParts);
    return inside >= LEAST_LIFT * Math.max(outside, CHANCE) && otherSubject >= LEAST_KINSHIP * sameSubject;
  };

  const termsOf = (text: string): number[] =>
    wordsOf(text)
      .map((word) => corpus.terms.termOf(word))
      .filter((term) => term >= 0);

  return (name, members) => {
    const titles = members.map((note) => corpus.notes[note].title);
    const named = termsOf(name);
    const mentions = members.filter((note) => named.some((term) => corpus.terms.counts[note].ids.includes(term)));
    return (
      largestShare(members.map((note) => (subjects[note] < 0 ? [] : [subjects[note]]))) >= MOST ||
      mentions.length >= MOST * members.length ||
      // A diary or a numbered series is held together by its names, whatever each note says.
      largestShare(titles.map((title) => [title.replace(/\d+/g, '0')])) >= MOST ||
      areAkin(members)
    );
  };
}
