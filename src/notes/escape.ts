import { slugOf } from './names';

/** Obsidian links a bare address by itself, and a backslash would become part of it. */
const ADDRESS = String.raw`https?:\/\/[^\s<>[\]|\\\x60*$]+`;

/** What makes a link, a tag, HTML or a comment. */
const ACTIVE = String.raw`\\(?=\\{0,99}[<[#])|\[\[+|\[(?=\^)|\](?=[([:])|<(?=[a-z/!?])|%%+|(?:^|[^\p{L}\p{N}&])#(?=\d*[^\s\d!-,.:-@[-^\x60{-~])|&(?=#?\w{1,32};)`;

/** What only changes the look: emphasis, code, cells, and a backslash that would escape something. */
const STYLING = String.raw`\\(?![\p{L}\p{N} ])|[*\x60|]|==+|(?:^|[^\p{L}\p{N}_])_+|_+(?![\p{L}\p{N}])|\^(?=[\w-]+$)`;

const ACTIVE_MARKS = new RegExp(`(${ADDRESS})|${ACTIVE}`, 'gimu');
const ALL_MARKS = new RegExp(`(${ADDRESS})|<%|${STYLING}|${ACTIVE}`, 'gimu');
const BLOCK_START = /^([ \t]*)(?:([-+](?=\s|$|-)|>|=|#(?=[#\s]|$))|(\d{1,9})([.)])(?=\s|$))/gm;

/** A bare address takes in a backslash that follows it, which would undo the escape of a `<`. A space ends it first. */
export const partedFromAddresses = (text: string): string =>
  text.replace(/(?:https?:\/\/|www\.)[^\s<]*<?/gi, (address) => address.replace(/\\<$/, ' $&'));

function escapeMarks(text: string, marks: RegExp): string {
  const escaped = text.replace(marks, (mark: string, address?: string) => {
    if (address) return address.replace(/%(?=%)/g, '%25');
    // A `#` or `_` is matched with the character before it, which needs no escape unless it is a mark itself.
    return mark.replace(/[\\[\]<%#&*`|=_^]/g, '\\$&');
  });
  return escaped.includes('\\<') ? partedFromAddresses(escaped) : escaped;
}

/** One `$` or `~` means nothing; two can enclose maths or struck-out text. */
function escapePaired(text: string, mark: string): string {
  if (text.indexOf(mark) === text.lastIndexOf(mark)) return text;
  return text.replace(new RegExp(`(${ADDRESS})|\\${mark}`, 'g'), (_, address?: string) => address ?? `\\${mark}`);
}

/** Plain text as Markdown that shows exactly that text, in a paragraph, a list or a table cell. */
export function escapeText(text: string): string {
  const escaped = escapeMarks(text, ALL_MARKS).replace(
    BLOCK_START,
    (_, indent: string, mark?: string, number?: string, dot?: string) =>
      mark ? `${indent}\\${mark}` : `${indent}${number}\\${dot}`,
  );
  return escapePaired(escapePaired(escaped, '$'), '~');
}

/** Keeps a text's own lists and emphasis, but lets nothing in it become a link, a tag or HTML. */
export const escapeActive = (text: string): string => escapeMarks(text, ACTIVE_MARKS);

/** A label cannot be escaped inside a wikilink, so what would end the link or act in it is replaced. */
export function wikilink(target: string, label?: string): string {
  const shown = label
    ?.replace(/\s+/g, ' ')
    .replace(/\[/g, '(')
    .replace(/]/g, ')')
    .replace(/[|\\]/g, '/')
    .replace(/</g, '‹')
    .replace(/>/g, '›')
    .replace(/`/g, "'")
    .replace(/%%+/g, '%')
    .trim();
  return shown && shown !== target ? `[[${target}|${shown}]]` : `[[${target}]]`;
}

/** One valid tag, without its `#`. A slash keeps its meaning of nesting. Null if the label has no letter or digit. */
export function tagFrom(label: string): string | null {
  const tag = label.split('/').map(slugOf).filter(Boolean).join('/');
  if (tag === '') return null;
  return /^\d+$/.test(tag) ? `_${tag}` : tag;
}
