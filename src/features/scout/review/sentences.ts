export interface Sentence {
  /** Where it starts in the text. */
  at: number;
  /** On one line, without emphasis, invisible characters or contractions. */
  text: string;
}

/** A single line break ends nothing, unless a list item, a heading or a fence comes after it. */
const END = /[.!?]["'”’)*_]{0,3}\s+|\n[ \t>]{0,20}(?:\r?\n|(?=[-*+] |\d{1,3}[.)] |#|```|\|))/g;
/** A longer one is read in overlapping pieces, which keeps every pattern quick. */
const PIECE = { length: 600, step: 400 };

const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}|[*`]|\b_+|_+\b/gu, '')
    .replace(/\n[ \t]*(?:>|\/\/|#)|\s+/g, ' ')
    .replace(/ {2,}/g, ' ')
    .replace(/[’‘]/g, "'")
    .replace(/\b(?:can't|cannot)/gi, 'can not')
    .replace(/\bwon't/gi, 'will not')
    .replace(/n't\b|(\bdo)nt\b/gi, '$1 not')
    .replace(/'ve\b/gi, ' have')
    .trim();

export function sentencesOf(text: string): Sentence[] {
  const sentences: Sentence[] = [];
  let start = 0;
  for (const end of [...Array.from(text.matchAll(END), ({ 0: found, index }) => index + found.length), text.length]) {
    for (let at = start; at < end; at += end - at > PIECE.length ? PIECE.step : PIECE.length) {
      const piece = text.slice(at, Math.min(at + PIECE.length, end));
      if (/\p{L}{2}/u.test(piece)) sentences.push({ at: at + piece.search(/\S/), text: plain(piece) });
    }
    start = end;
  }
  return sentences;
}

/** Where in the text the word is that comes after `before`, in the sentence that starts at `start`. */
export function placeOfWord(text: string, start: number, before: string): number {
  const words = Array.from(text.slice(start, start + PIECE.length).matchAll(/\S+/g));
  return start + (words.at(before.split(' ').length - 1)?.index ?? 0);
}
