import { groupBy } from '../../text/group-by';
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

const CLUE_WEIGHT = 3;

/** What speaks for a folder, or for each note's best one, before any note is filed. */
export interface Support {
  likeness: Float32Array;
  clue: Float32Array;
}

/**
 * Finds the notes that suit no folder. One by one each has a nearest, and once filed they would make that folder like
 * themselves, so they are judged by subject, and by what the folder was before.
 */
export class Strays {
  private constructor(
    readonly subjects: number[][],
    private readonly own: Float32Array,
  ) {}

  static async in(corpus: Corpus, pull: Pull, pace: Pace): Promise<Strays> {
    const labels = await findSubjects(corpus, new Int32Array(corpus.notes.length).fill(NONE), pace);
    return new Strays(membersByLabel(labels), pull.likenessWithin(labels));
  }

  /** The notes on subjects that no folder is for. */
  foreign(best: Support, isExample: (note: number) => boolean): Set<number> {
    const open = this.subjects.filter((members) => !members.some(isExample));
    const under = (bar: number): number[] => open.filter((members) => this.fitOf(members, best) < bar).flat();
    const many = under(FOREIGN.inPartialOutline);
    const foreign = many.length >= FOREIGN.partialFrom * this.own.length ? many : under(FOREIGN.always);
    return new Set(foreign.filter((note) => !this.isException(note, best)));
  }

  /** The notes that have drifted into a folder and fit it less well than `bar`. `supportOf` gives nothing for any other folder. */
  drifted(labels: Int32Array, supportOf: (folder: number) => Support | undefined, bar: number): number[] {
    return this.subjects.flatMap((members) =>
      [...groupBy(members, (note) => labels[note])].flatMap(([folder, notes]) => {
        const support = supportOf(folder);
        return support && this.fitOf(notes, support) < bar
          ? notes.filter((note) => !this.isException(note, support))
          : [];
      }),
    );
  }

  private fitOf(notes: number[], { likeness, clue }: Support): number {
    const meanOf = (measure: (note: number) => number): number =>
      notes.reduce((sum, note) => sum + measure(note), 0) / notes.length;
    return (
      meanOf((note) => likeness[note]) / (meanOf((note) => this.own[note]) || 1) +
      CLUE_WEIGHT * meanOf((note) => clue[note] ** 2)
    );
  }

  private isException(note: number, { likeness, clue }: Support): boolean {
    return clue[note] >= EXCEPT.clue || likeness[note] > EXCEPT.likeness * this.own[note];
  }
}
