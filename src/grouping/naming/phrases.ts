import { tokensOf, UNSPACED } from '../../text/tokens';
import { subjectRoot } from '../likeness/terms';

const LONGEST_PHRASE = 3;

/** Words about the file and not its subject. */
const FILLER = new Set(
  `note notes untitled draft final copy readme index misc new old todo
  meeting meetings minutes mins agenda attendees present action actions item items example examples introduction intro
  overview part first second next last today three four five six ten
  january february march april june july august september october november december jan feb mar apr jun jul aug sep sept oct
  nov dec monday tuesday wednesday thursday friday saturday sunday`.split(/\s+/),
);

/** The ends of file names and the starts of addresses. In capitals they are subjects. */
const FORMATS = new Set('md txt pdf docx png jpg jpeg svg html http https www com'.split(' '));
/** Stop words that may stand inside a name: "theory of mind", "metodo di discesa". */
const LINKS = new Set(['of', 'de', 'di']);

export interface Phrase {
  /** The same for every form of the phrase: its roots, with a space between them. */
  key: string;
  /** As written, with what stood between the words. */
  text: string;
  /** The words on each side in lower case, or nothing where punctuation stands between. */
  before: string;
  after: string;
  /** It is at the start, and at the end, of a run of words that carry meaning. */
  opens: boolean;
  closes: boolean;
}

export type PhraseReader = (text: string) => Phrase[];

/** Gives a reader of every run of up to three words that could be a name. It remembers the roots it has met. */
export function phraseReader(): PhraseReader {
  const known = new Map<string, string>();
  const rootFor = (word: string): string => {
    let root = known.get(word);
    if (root === undefined) known.set(word, (root = FILLER.has(word) ? '' : (subjectRoot(word) ?? '')));
    return root;
  };
  return (text) => {
    const tokens = tokensOf(text);
    const words = tokens.map(({ word }) => word.toLowerCase());
    const roots = words.map((word, at) => (FORMATS.has(tokens[at].word) ? '' : rootFor(word)));
    const endOf = (at: number): number => tokens[at].start + tokens[at].word.length;
    const gaps = tokens.map(({ start }, at) => (at === 0 ? '\n' : text.slice(endOf(at - 1), start)));
    const follows = (at: number): boolean => gaps[at] === ' ' || gaps[at] === '-' || gaps[at] === '';
    /** "On-call" and "check-in" are words, though half of each is a stop word. */
    const isPrefix = (at: number): boolean =>
      gaps[at + 1] === '-' &&
      gaps[at] !== '-' &&
      !roots[at] &&
      !FILLER.has(words[at]) &&
      !FORMATS.has(words[at]) &&
      !UNSPACED.test(words[at]) &&
      /^\p{L}/u.test(words[at]);

    const phrases: Phrase[] = [];
    for (let first = 0; first < tokens.length; first++) {
      if (!roots[first]) continue;
      const { start } = tokens[isPrefix(first - 1) ? first - 1 : first];
      const before = follows(first) ? words[first - 1] : '';
      const opens = !before || !roots[first - 1];
      let key = '';
      for (let last = first; last < first + LONGEST_PHRASE && (last === first || follows(last)); last++) {
        if (LINKS.has(words[last])) continue;
        if (!roots[last]) break;
        key = key ? `${key} ${roots[last]}` : roots[last];
        // “Bi” of “Bi-weekly” is half a word.
        if (
          gaps[last + 1] === '-' &&
          last + 1 < tokens.length &&
          /^\p{L}/u.test(words[last + 1]) &&
          words[last].length < 4
        )
          continue;
        const after = follows(last + 1) ? words[last + 1] : '';
        phrases.push({
          key,
          text: text.slice(start, endOf(last)),
          before,
          after,
          opens,
          closes: !after || !roots[last + 1],
        });
      }
    }
    // A compound in Chinese characters ends in what it is: 蛋花汤 is a 汤, a soup.
    for (const [, last] of text.matchAll(/\p{sc=Han}(\p{sc=Han})(?=\n|$)/gu))
      if (rootFor(last)) phrases.push({ key: last, text: last, before: '', after: '', opens: true, closes: true });
    return phrases;
  };
}

const HUMP = /\p{Lu}{2,}(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu;

/** The words that a name in camel case is made of: "PDF", "Page" and "Reader" for "PDFPageReader". */
export function partsOf(word: string): string[] {
  return /^\p{L}+\p{Lu}\p{Ll}[\p{L}\p{N}]*$/u.test(word) ? (word.match(HUMP) ?? []) : [];
}

export const isAcronym = (word: string): boolean => /^\p{Lu}{2,}$/u.test(word);
