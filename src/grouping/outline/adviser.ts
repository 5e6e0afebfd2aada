import type { Job } from '../../model/job';
import { NONE } from '../groups/subjects';
import type { Corpus } from '../likeness/corpus';
import { membersByLabel } from '../likeness/sparse';
import { paceOf } from '../progress';
import { clueFor, type Clue } from './clues';
import { followersOf } from './followers';
import { learnKinds } from './kinds';
import { Pull } from './pull';
import { sharedWords } from './shared-words';

/** What a folder's name and a note's neighbours add to its likeness to the folder's notes. */
const WEIGHT = { clue: 0.3, ties: 0.1 };
/** Below this a folder is no more use to the user than any other. */
const LEAST_SCORE = 0.04;

/** Notes in folders, as someone has arranged them so far. Notes go by their index in the input. */
export interface Arranged {
  /** Each folder's name, and then the words that describe it. */
  folders: string[][];
  /** Each note's folder, or `NONE`. */
  labels: Int32Array;
}

/** Answers at once where notes belong, however they are arranged meanwhile. */
export class Adviser {
  private readonly pull: Pull;
  private readonly places: Int32Array;
  private readonly clues = new Map<string, Clue>();

  private constructor(private readonly corpus: Corpus) {
    this.pull = new Pull(corpus);
    this.places = new Int32Array(corpus.given.length);
    corpus.given.forEach((index, place) => (this.places[index] = place));
  }

  static async on(corpus: Corpus, job: Job): Promise<Adviser> {
    await learnKinds(corpus, paceOf(job));
    const adviser = new Adviser(corpus);
    // The first answer takes twice as long as the next, while the code is compiled, so nobody waits for that one.
    const trial = { folders: [[corpus.notes[0]?.title ?? ''], []], labels: Int32Array.from(corpus.given, () => 1) };
    adviser.followers(trial, 0, [], () => true);
    return adviser;
  }

  /** The notes that should follow the `examples` into a folder, the surest first. */
  followers(arranged: Arranged, target: number, examples: number[], mayMove: (note: number) => boolean): number[] {
    const { corpus, places } = this;
    const labels = this.labelsOf(arranged);
    const wish = { phrases: arranged.folders[target], examples: examples.map((note) => places[note]) };
    return followersOf(corpus, this.pull, wish, {
      labels,
      target,
      mayMove: (note) => mayMove(corpus.given[note]),
      homeClue: (note) => (labels[note] === NONE ? 0 : this.clueOf(arranged.folders[labels[note]])(note)),
    }).map(({ note }) => corpus.given[note]);
  }

  /** The folders that a note suits, the best first. */
  foldersFor(arranged: Arranged, index: number): number[] {
    const [note, labels] = [this.places[index], this.labelsOf(arranged)];
    const likeness = this.pull.likenessToEach(note, labels);
    const ties = this.pull.tiesToEach(note, labels);
    return arranged.folders
      .map((phrases, folder) => ({
        folder,
        score: (likeness[folder] ?? 0) + WEIGHT.ties * (ties[folder] ?? 0) + WEIGHT.clue * this.clueOf(phrases)(note),
      }))
      .filter(({ score }) => score >= LEAST_SCORE)
      .sort((a, b) => b.score - a.score)
      .map(({ folder }) => folder);
  }

  /** What speaks for a note's folder: the one of its names that the note shows plainly, and the words that it shares. */
  reasonsFor(arranged: Arranged, index: number): { named?: string; words: string[] } {
    const [note, labels] = [this.places[index], this.labelsOf(arranged)];
    return {
      named: arranged.folders[labels[note]]?.find((phrase) => this.clueOf([phrase])(note) === 1),
      words: sharedWords(this.corpus, note, membersByLabel(labels)[labels[note]] ?? []),
    };
  }

  private labelsOf({ labels }: Arranged): Int32Array {
    return Int32Array.from(this.corpus.given, (index) => labels[index]);
  }

  private clueOf(phrases: string[]): Clue {
    const key = phrases.join('\n');
    const clue = this.clues.get(key) ?? clueFor(this.corpus, phrases);
    this.clues.set(key, clue);
    return clue;
  }
}
