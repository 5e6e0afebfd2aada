import { UNSPACED } from './tokens';

/** A shorter quote is in almost any text, and so proves nothing. */
const LEAST_LETTERS = 8;
/** What a model sees in place of a secret, and the most characters that it may stand for. */
const REDACTED = '[redacted]';
const LONGEST_SECRET = 200;

/** In these scripts a word runs straight into the next, or into its ending, so each letter is matched by itself. */
const JOINED = `(?:[\\u1100-\\u115f][\\u1160-\\u11ff]+|${UNSPACED.source}|\\p{sc=Hangul})`;
const WORD = new RegExp(`${JOINED}\\p{M}*|(?:(?!${JOINED})[\\p{L}\\p{N}]\\p{M}*){1,500}`, 'gu');
/** Two characters on each side of a cut that goes through a number such as 2.5, 10,000 or 一百三十. */
const CUT_NUMBER =
  /\d[.,]\|\d|\d\|[.,]\d|[〇零一二三四五六七八九十百千万萬亿億]\|[〇零一二三四五六七八九十百千万萬亿億]/;

interface Word {
  key: string;
  start: number;
  end: number;
}

const wordsIn = (text: string): Word[] =>
  Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    key: word.normalize('NFC').toLowerCase(),
    start: index,
    end: index + word.length,
  }));

const cutsNumber = (text: string, at: number): boolean =>
  CUT_NUMBER.test(`${text.slice(Math.max(at - 2, 0), at)}|${text.slice(at, at + 2)}`);

/** The same for two texts that differ only in case, spaces and punctuation. */
export const wordingOf = (text: string): string =>
  wordsIn(text)
    .map(({ key }) => key)
    .join(' ');

/** Whether finding this quote would be evidence for a claim. */
export function isLongEnough(quote: string): boolean {
  const letters = wordingOf(quote.replaceAll(REDACTED, ' ')).replaceAll(' ', '');
  return letters.length * (UNSPACED.test(letters) ? 2 : 1) >= LEAST_LETTERS;
}

/**
 * Where a model's quote stands in a text. Models change spaces, case and punctuation, so only the words must be the
 * same. They must be whole: “30 days” is not in “130 days”.
 */
export function findQuote(quote: string, text: string): { start: number; end: number } | null {
  const [opening, ...rest] = quote
    .split(REDACTED)
    .map(wordsIn)
    .filter((part) => part.length > 0);
  if (!opening) return null;
  const words = wordsIn(text);
  const standsAt = (part: Word[], at: number): boolean =>
    part.every(({ key }, offset) => words[at + offset]?.key === key) &&
    !cutsNumber(text, words[at].start) &&
    !cutsNumber(text, words[at + part.length - 1].end);
  /** The last word of a part that follows the word at `last` across a secret, or -1. */
  const across = (last: number, part: Word[]): number => {
    if (last < 0) return -1;
    for (let at = last + 1; at < words.length && words[at].start - words[last].end <= LONGEST_SECRET; at++)
      if (standsAt(part, at)) return at + part.length - 1;
    return -1;
  };
  for (let first = 0; first < words.length; first++) {
    const last = standsAt(opening, first) ? rest.reduce(across, first + opening.length - 1) : -1;
    if (last >= 0) return { start: words[first].start, end: words[last].end };
  }
  return null;
}
