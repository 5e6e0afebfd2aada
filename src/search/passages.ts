import { fenceFinder } from '../notes/code-regions';
import { readFrontmatter } from '../notes/frontmatter';
import { plainText } from '../notes/plain-text';
import { withoutOwnLines } from './own-lines';

export interface Span {
  start: number;
  end: number;
}

/** A paragraph, a list item, a row of a table, a line of code or a property. */
export interface Block extends Span {
  kind: 'prose' | 'item' | 'row' | 'code' | 'property';
  /** For a row, the first row of its table. */
  header?: Span;
}

/** The unit that is indexed: a paragraph or a few, under one heading. */
export interface Passage extends Span {
  /** From the outermost to its own, as plain text. */
  headings: string[];
  blocks: Block[];
}

/** Shorter passages part neighbouring subjects better, and lose the context of a sentence. */
const USUAL_LENGTH = 700;
const LONGEST_BLOCK = 2000;
/** The index numbers a source's passages in twelve bits. */
export const MOST_PASSAGES = 4096;

const HEADING = /^ {0,3}(#{1,6})[ \t]+(.*)/;
const ITEM = /^[ \t>]*(?:[-*+•]|\d{1,3}\\?[.)])[ \t]/;
/** `**Owner:** Ana` starts a thought of its own, even with no blank line above it. */
const FIELD = /^[ \t>]*(?:\*\*[^*]{1,40}:\*\*|\*\*[^*]{1,40}\*\*:|\p{Lu}[\p{L} -]{1,24}::? )/u;
const HAS_WORD = /[\p{L}\p{N}]/u;
const BOOKKEEPING =
  /^(?:previous_)*(?:generated_|source_|last_user_edit|conflicts_with|cssclasses|derived-from|disposition|original(?:_title)?:|recognised_by|seedbed_|earlier_version_of|tags: \[unclassified\])/;
const UNREAD = new RegExp(
  [
    String.raw`\]\([^()\s]{1,2000}\)|<!--[^]{0,5000}?-->|%%[^]{0,5000}?%%|<\/?[a-z]+ [^<>\n]{1,600}>|[\w+/=]{200,}`,
    // Cut into passages, the second half of a key would not be known for one.
    String.raw`-----BEGIN [A-Z ]{0,30}PRIVATE KEY[^]{0,20000}?-----END`,
  ].join('|'),
  'g',
);

/** The text with links' addresses, comments, encoded data and Seedbed's own lines turned to spaces, so that every place in it stays the same. */
export const readable = (text: string): string =>
  withoutOwnLines(text).replace(UNREAD, (hidden) => ' '.repeat(hidden.length));

/** The first row of the table that a passage starts in, if that row is in an earlier passage. */
export function headerAbove(seen: string, { start, blocks: [{ header }] }: Passage): string {
  return header && header.start < start ? seen.slice(header.start, header.end) : '';
}

function propertiesIn(text: string, end: number): Block[] {
  return Array.from(text.slice(0, end).matchAll(/^[^\s#-].*(?:\r?\n[ \t-].*)*/gm)).flatMap(({ 0: lines, index }) =>
    BOOKKEEPING.test(lines) || !HAS_WORD.test(lines.slice(lines.indexOf(':')))
      ? []
      : { kind: 'property', start: index, end: index + lines.length },
  );
}

/** Cuts a very long block at the ends of sentences, or else at spaces. */
function piecesOf(text: string, block: Block): Block[] {
  const pieces: Block[] = [];
  let { start } = block;
  while (block.end - start > LONGEST_BLOCK) {
    const part = text.slice(start, start + LONGEST_BLOCK);
    const cuts = [Math.max(part.lastIndexOf('. '), part.lastIndexOf('。')), part.lastIndexOf(' ')];
    const end = start + (cuts.find((at) => at > LONGEST_BLOCK / 4) ?? LONGEST_BLOCK - 1) + 1;
    pieces.push({ ...block, start, end });
    start = end;
  }
  return [...pieces, { ...block, start }];
}

function* blocksIn(text: string, from: number): Generator<Block | { level: number; title: string }> {
  let open: Block | null = null;
  const fenceAt = fenceFinder(text.slice(from));
  let header: Span | undefined;
  for (let start = from, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const line = text.slice(start, end).trimEnd();
    const fence = fenceAt(start - from);
    const opensFence = fence?.start === start - from;
    const heading = fence ? null : HEADING.exec(line);
    const isText = !opensFence && !heading && HAS_WORD.test(line);
    const kind = fence ? 'code' : /^[ \t>]*\|/.test(line) ? 'row' : ITEM.test(line) ? 'item' : 'prose';
    if (open && isText && kind === 'prose' && open.kind !== 'row' && !FIELD.test(line)) {
      open.end = start + line.length;
      continue;
    }
    if (open) yield open;
    const span = { start: start + line.search(/\S/), end: start + line.length };
    header = kind === 'row' ? (header ?? span) : undefined;
    open = isText ? { kind, ...span, header } : null;
    if (heading) yield { level: heading[1].length, title: plainText(heading[2].slice(0, 300).replace(/ #+$/, '')) };
  }
  if (open) yield open;
}

function inPairs(passages: Passage[]): Passage[] {
  return passages.flatMap((passage, at) => {
    const next = passages.at(at + 1);
    if (at % 2 === 1) return [];
    return next ? { ...passage, end: next.end, blocks: [...passage.blocks, ...next.blocks] } : passage;
  });
}

/** The passages of a note, in order. `seen` is its `readable` text. Its own properties are the first. */
export function passagesOf(text: string, seen: string): Passage[] {
  const { end, bodyStart } = readFrontmatter(text);
  let passages: Passage[] = [];
  let current: Passage | null = null;
  let above: { level: number; title: string }[] = [];
  const add = (whole: Block): void => {
    for (const block of piecesOf(seen, whole)) {
      // A list or a listing stays with the words that lead to it.
      const room = block.kind === 'prose' ? USUAL_LENGTH : 2 * USUAL_LENGTH;
      if (!current || block.end - current.start > room) {
        current = { start: block.start, end: block.end, headings: above.map(({ title }) => title), blocks: [] };
        passages.push(current);
      }
      current.blocks.push(block);
      current.end = block.end;
    }
  };
  if (seen.slice(0, end).trim() !== '') propertiesIn(text, end).forEach(add);
  current = null;
  for (const found of blocksIn(seen, bodyStart)) {
    if ('kind' in found) add(found);
    else [above, current] = [[...above.filter(({ level }) => level < found.level), found], null];
  }
  while (passages.length > MOST_PASSAGES) passages = inPairs(passages);
  return passages;
}

/** A passage as a service gets it. Rows keep their header, by which a column of passwords is known and struck out. */
export function sendable(seen: string, passage: Passage): string {
  const header = headerAbove(seen, passage);
  const text = seen.slice(passage.start, passage.end).replace(/ {4,}/g, '    ');
  return header ? `${header}\n| --- |\n${text}` : text;
}
