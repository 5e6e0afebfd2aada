import type { Corpus } from '../likeness/corpus';
import { clueFor } from './clues';
import { totalOf, type Pull } from './pull';

/** A folder that someone has asked for. Notes are numbered as the corpus has them. */
export interface Wish {
  /** Its name, and the words that describe it. */
  phrases: string[];
  examples: number[];
  /** The index of the wish that it lies in, which comes before it. */
  parent?: number;
}

/** A weaker clue is a passing mention. */
export const FAINT_CLUE = 0.15;
/** Words keep this much of their say when the examples are not at all like the notes that have them. */
const OTHER_SENSE = { trust: 0.2, fullyTrustedAt: 0.05 };
/** Among so few notes, a word that all of them show is no sign that it is a common one. */
const FEW = 10;
/** Near 1, all the notes that show a folder's words together count as one example. At 0 each counts as one. */
const POOLING = 0.7;

/** How far each note shows a folder's words. The examples check them, since the notes may use a word in another sense. */
export function cluesOf(corpus: Corpus, pull: Pull, { phrases, examples }: Wish): Float32Array {
  const clue = clueFor(corpus, phrases);
  const shown = Float32Array.from(corpus.notes, (_, note) => clue(note));
  // Words that most notes show tell few of them apart.
  let trust = 1 - totalOf(shown) / (shown.length + FEW);
  if (examples.length >= 2 && examples.every((note) => shown[note] < FAINT_CLUE)) {
    const like = pull.likeness(
      shown.map((value) => value ** 2),
      examples,
    );
    const agreement = examples.reduce((most, note) => Math.max(most, like[note]), 0) / OTHER_SENSE.fullyTrustedAt;
    trust *= Math.min(OTHER_SENSE.trust + agreement, 1);
  }
  return shown.map((value) => value * trust);
}

/** The weights of the notes that a folder starts from: its examples, and those that show its words. */
export function seedsOf(shown: Float32Array, examples: number[]): Float32Array {
  const scale = Math.max(totalOf(shown), 1) ** -POOLING;
  const seeds = shown.map((value) => value * scale);
  for (const note of examples) seeds[note] = 1;
  return seeds;
}
