import { withoutAccents } from './accents';
import { tokensOf, UNSPACED } from './tokens';

const GAP = '[\\s_.,:/\\\\\\-‐–—·・]';
/** Korean joins its particles to a name, so it counts among these. */
const JOINS_ON = new RegExp(`${UNSPACED.source}|\\p{sc=Hangul}`, 'u');
const LETTER = /[\p{L}\p{N}\p{M}]/u;
/** So much text on each side is enough to find where words end in a script without spaces. */
const CONTEXT = 12;
/** Garden notes are known again by their stored keys, in which only these scripts have lost their accents. */
const LATIN_OR_GREEK = /(?:[\p{sc=Latn}\p{sc=Grek}]\p{M}*){1,500}/gu;

/** The same for every way to write a name: "CS 61B" and "cs-61b", or "Renée" and "renee". */
export const nameKey = (name: string): string =>
  name
    .replace(LATIN_OR_GREEK, withoutAccents)
    .normalize('NFC')
    .toLowerCase()
    .replace(new RegExp(`${GAP}|['’]`, 'gu'), '');

function letterPattern(letter: string): string {
  if (/['’]/.test(letter)) return "['’]?";
  const bare = withoutAccents(letter);
  return bare === letter ? letter.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&') : `[${letter}${bare}]`;
}

function patternOf(name: string): string {
  const spaced = name.replace(/(\p{L})(?=\p{N})|(\p{N})(?=\p{L})/gu, '$& ');
  const pieces = spaced.split(new RegExp(`${GAP}+`, 'u')).filter(Boolean);
  const body = pieces.map((piece) => Array.from(piece, letterPattern).join('')).join(`${GAP}{0,3}`);
  return JOINS_ON.test(name.slice(-1)) ? body : `${body}(?=${JOINS_ON.source}|[^\\p{L}\\p{N}\\p{M}]|$)`;
}

/** 京都 is not in 東京都. A longer name is taken wherever it stands, since no dictionary knows it. */
function isWholeWord(text: string, start: number, end: number): boolean {
  if (UNSPACED.test(text[start])) {
    if (end - start > 2) return true;
    const from = Math.max(start - CONTEXT, 0);
    const edges = tokensOf(text.slice(from, end + CONTEXT)).flatMap((token) => [
      from + token.start,
      from + token.start + token.word.length,
    ]);
    return edges.includes(start) && edges.includes(end);
  }
  const before = text[start - 1] ?? '';
  return !LETTER.test(before) || UNSPACED.test(before);
}

export interface Hit {
  /** The name's index. */
  name: number;
  start: number;
  /** As the text spells it. */
  text: string;
}

/** Gives a search for names as whole words, in any case, and in text that is NFC. Of two that overlap, the longer wins. */
export function nameSearch(names: string[]): (text: string) => Hit[] {
  if (names.length === 0) return () => [];
  const order = [...names.keys()].sort((a, b) => names[b].length - names[a].length);
  const pattern = new RegExp(order.map((name) => `(${patternOf(names[name])})`).join('|'), 'giu');
  return (text) =>
    [...text.matchAll(pattern)]
      .filter(({ 0: found, index }) => isWholeWord(text, index, index + found.length))
      .map((match) => ({ name: order[match.indexOf(match[0], 1) - 1], start: match.index, text: match[0] }));
}
