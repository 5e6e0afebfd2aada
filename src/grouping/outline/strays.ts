import { findSubjects, NONE } from '../groups/subjects';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel } from '../likeness/sparse';
import type { Pace } from '../progress';
import type { Pull } from './pull';

/**
 * A subject is foreign when its notes are this much less like any folder than like each other. The bar is higher once
 * so many notes are under it that the outline cannot be meant to hold them all.
 */
const FOREIGN = { always: 0.1, inPartialOutline: 0.3, partialFrom: 0.35 };
/** A note of a foreign subject is filed all the same if it shows a folder's words, or is nearly as like that folder. */
const EXCEPT = { clue: 0.35, likeness: 0.7 };

/** What speaks for each note's best folder, before any note is filed. */
interface Support {
  likeness: Float32Array;
  clue: Float32Array;
  isExample: (note: number) => boolean;
}

/**
 * The notes on subjects that no folder is for. One by one each has a nearest folder, and once filed they would make
 * that folder like themselves, so they are judged as a group beforehand.
 */
export async function foreignNotes(corpus: Corpus, pull: Pull, support: Support, pace: Pace): Promise<Set<number>> {
  const { likeness, clue, isExample } = support;
  const labels = await findSubjects(corpus, new Int32Array(clue.length).fill(NONE), pace);
  const own = pull.likenessWithin(labels);
  const subjects = membersByLabel(labels)
    .filter((members) => !members.some(isExample))
    .map((members) => {
      const meanOf = (measure: (note: number) => number): number =>
        members.reduce((sum, note) => sum + measure(note), 0) / members.length;
      const near = meanOf((note) => likeness[note]) / (meanOf((note) => own[note]) || 1);
      return { members, fit: near + 3 * meanOf((note) => clue[note] ** 2) };
    });
  const under = (bar: number): number[] => subjects.flatMap(({ members, fit }) => (fit < bar ? members : []));
  const many = under(FOREIGN.inPartialOutline);
  const foreign = many.length >= FOREIGN.partialFrom * clue.length ? many : under(FOREIGN.always);
  return new Set(foreign.filter((note) => clue[note] < EXCEPT.clue && likeness[note] <= EXCEPT.likeness * own[note]));
}
