import { withoutFences } from '../../notes/code-regions';
import { slugOf } from '../../notes/names';
import { plainText } from '../../notes/plain-text';
import { excerptOf } from '../../services/redact';
import { singleLine } from '../../text/wording';
import type { Sendable } from './material';

const TITLE_LENGTH = 100;
/** Markup takes room that the words do not, so this much more is read. */
const READ_AHEAD = 900;
const LINE_MARKS = /^[-=|:\s]{3,}$|^\s*(?:>\s*|(?:#{1,6}|[-*+]|\d+[.)]|\[[ xX!]\w*\])(?:\s+|$))+/;
/** A comment, and a tag of a site generator. */
const UNSEEN = /<!--[^]*?(?:-->|$)|\{%[^\n]*?%\}/g;

const cut = (text: string, length: number): string =>
  text
    .slice(0, length)
    .replace(/[\ud800-\udbff]$/, '')
    .trim();

/** The note's heading, and its name too unless that only repeats it. */
export function titleOf({ title, heading }: Sendable): string {
  const repeats = heading !== undefined && slugOf(heading).includes(slugOf(title));
  return singleLine(excerptOf(!heading ? title : repeats ? heading : `${title}: ${heading}`, TITLE_LENGTH));
}

/** The first words of a note after its heading, without code, addresses and markup. Secrets go first, while their labels stand. */
function openingOf({ text, heading }: Sendable, length: number): string {
  const start = excerptOf(text, length + READ_AHEAD);
  const wordsOf = (markdown: string): string => {
    const lines = markdown.replace(UNSEEN, '').split('\n');
    const kept = lines.map((line) => line.replace(LINE_MARKS, '')).filter((line) => plainText(line) !== heading);
    // A link may be wrapped over two lines, so they are joined before it is read.
    return plainText(kept.join(' ')).replace(/https?:\/\/(?:www\.)?([\w.-]+)\S*/g, '$1');
  };
  return cut(singleLine(wordsOf(withoutFences(start)) || wordsOf(start)), length);
}

/** A note in one line, fit to send. */
export function briefOf(note: Sendable, length: number): string {
  const opening = length > 0 ? openingOf(note, length) : '';
  return opening ? `${titleOf(note)} | ${opening}` : titleOf(note);
}
