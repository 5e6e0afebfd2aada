import { likeness, searchRoot } from '../text/roots';
import { isStopWord } from '../text/stop-words';
import { UNSPACED, wordsOf } from '../text/tokens';
import { pairsOf, type Word } from './question';

/** What one text has of a question, word by word. */
export interface Match {
  /** From 0 to 1. */
  held: number[];
  /** It stands beside a word that it also stands beside in the question. */
  inPhrase: boolean[];
}

const SPACED_WORD = new RegExp(`(?:(?!${UNSPACED.source})[\\p{L}\\p{N}\\p{M}]){1,32}`, 'gu');
/** What all the parts of a word count for, where the text does not have them together. */
const IN_PARTS = 0.6;
/** Words this far apart are still one phrase. */
const GAP = 2;
/** A word of less weight makes no phrase with its neighbour. */
export const LEAST_WEIGHT = 0.1;

function unspacedIn(text: string, root: string): number {
  if (text.includes(root)) return 1;
  const parts = root.length > 2 ? pairsOf(root) : Array.from(root);
  return (IN_PARTS * parts.filter((part) => text.includes(part)).length) / parts.length;
}

/** Finds the words of one question in many texts. */
export class Matcher {
  private readonly likenesses = new Map<string, number[]>();

  constructor(private readonly words: Word[]) {}

  match(given: string, weights: number[]): Match {
    const { words } = this;
    const text = given.normalize('NFC');
    const held = words.map(({ root }) => (UNSPACED.test(root) ? unspacedIn(text, root) : 0));
    const places = words.map(() => NaN);
    (text.match(SPACED_WORD) ?? []).forEach((word, place) =>
      this.likenessesOf(word).forEach((like, at) => {
        if (like > held[at]) [held[at], places[at]] = [like, place];
      }),
    );
    const joinsNext = (at: number): boolean =>
      at >= 0 && at + 1 < words.length && text.includes(words[at].root + words[at + 1].root);
    const inPhrase = words.map(({ root }, at) =>
      UNSPACED.test(root)
        ? joinsNext(at - 1) || joinsNext(at)
        : [-2, -1, 1, 2].some(
            (step) => weights[at + step] > LEAST_WEIGHT && Math.abs(places[at + step] - places[at]) <= GAP,
          ),
    );
    return { held, inPhrase };
  }

  /** Whether the question has every word of a title that says something. */
  holdsAllOf(title: string): boolean {
    const said = wordsOf(title).filter((word) => !isStopWord(word) && !/^\d+$/.test(word));
    const isHeld = (word: string): boolean =>
      UNSPACED.test(word) ? this.words.some(({ root }) => root === word) : this.likenessesOf(word).includes(1);
    return said.length > 0 && said.every(isHeld);
  }

  /** Empty for a word that is like none of the question's. */
  private likenessesOf(word: string): number[] {
    let known = this.likenesses.get(word);
    if (!known) {
      const root = searchRoot(word);
      known = this.words.map((asked) => likeness(asked.root, root));
      this.likenesses.set(word, (known = known.some(Boolean) ? known : []));
    }
    return known;
  }
}
