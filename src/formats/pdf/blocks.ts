import { BULLET, NUMBERED, rowsOf, type Line } from './lines';
import { cellsOf } from './table-cells';
import { tablesIn } from './table-rows';

export interface Paragraph {
  kind: 'paragraph';
  /** A line break in it was meant by its author. */
  text: string;
  size: number;
  font: string;
  /** All its words are in that font. */
  uniform: boolean;
  lines: number;
  /** Its last line reaches the margin, so it may go on in the next column or page. */
  open: boolean;
}

export type PdfBlock = Paragraph | { kind: 'table'; rows: string[][] };

export const SHORT_LINE = 42;

const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}、。，]/u;

/** Joins a line that was wrapped. A hyphen at the end goes, unless the document also has that word with one. */
export function unwrapped(before: string, after: string, hyphenated: Set<string>): string {
  const [, head] = /(\p{L}{2,40})[-\u00ad]$/u.exec(before.slice(-42)) ?? [];
  const [tail] = /^\p{Ll}+/u.exec(after) ?? [];
  if (head && tail && !hyphenated.has(`${head}-${tail}`.toLowerCase())) return before.slice(0, -1) + after;
  return before + (head || (UNSPACED.test(before.slice(-1)) && UNSPACED.test(after[0])) ? '' : ' ') + after;
}

export const hasEnded = (text: string): boolean => /[.!?:。]["”’)]?$/.test(text.slice(-2));

/** The usual step from one line to the next, in font sizes. */
function leadingOf(rows: Line[][]): number {
  const steps = rows
    .slice(1)
    .map(([line], at) => (line.y - rows[at][0].y) / line.size)
    .sort((a, b) => a - b);
  return Math.min(steps[Math.floor(steps.length / 4)] ?? 0, steps.length > 8 ? 2.5 : 1.4);
}

/** A row as one line. It is running text if no gap in it is wider than a stretched space. */
function joined(row: Line[]): Line & { running: boolean } {
  const running = row.every((cell, at) => at === 0 || cell.left - row[at - 1].right < 2 * cell.size);
  return {
    ...row[0],
    right: row[row.length - 1].right,
    text: row.map((cell) => cell.text).join(' '),
    uniform: running && row.every((cell) => cell.uniform && cell.font === row[0].font),
    running,
  };
}

/** A region's lines as paragraphs and tables. */
export function blocksOf(region: Line[], hyphenated: Set<string>): PdfBlock[] {
  const rows = rowsOf(region, (line) => line.left);
  const leading = Math.max(leadingOf(rows), 1.1);
  const [left, right] = [Math.min(...region.map((line) => line.left)), Math.max(...region.map((line) => line.right))];
  // A line was wrapped if the next word would not have fitted. Centred and indented text has a margin of its own.
  const isFull = (line: Line, word: string): boolean =>
    line.right - line.left > (right - left) / 2 &&
    line.right + (line.left - left) + (word.length + 2) * line.size * 0.6 > right;

  // A heading may have no space around it. It is a short line in a font of its own, above running text.
  const isHeadingAt = (at: number): boolean => {
    const [line, next] = [joined(rows[at]), rows[at + 1] && joined(rows[at + 1])];
    if (!next || !line.uniform || line.font === next.font) return false;
    if (/^\p{Ll}/u.test(line.text) || /^\p{Ll}/u.test(next.text) || /[.,;:]$/.test(line.text)) return false;
    return !BULLET.test(line.text) && !isFull(line, next.text.split(' ')[0]) && isFull(next, 'average');
  };

  const isProse = rows.length > 8 && rows.filter(([line]) => /^\p{Ll}+ /u.test(line.text)).length > rows.length / 2;
  const tables = new Map(tablesIn(rows).map((table) => [table.start, table]));
  const blocks: PdfBlock[] = [];
  let above: Line | undefined;
  for (let at = 0; at < rows.length; at++) {
    const table = tables.get(at);
    if (table) {
      blocks.push({ kind: 'table', rows: cellsOf(table.rows) });
      [above, at] = [undefined, table.end - 1];
      continue;
    }
    const line = joined(rows[at]);
    const last = blocks.at(-1);
    const goesOn =
      above && Math.abs(above.size - line.size) < 0.08 * line.size && line.y - above.y < (leading + 0.25) * line.size;
    const startsItem = BULLET.test(line.text) || NUMBERED.test(line.text);
    if (above && goesOn && last?.kind === 'paragraph' && !BULLET.test(line.text)) {
      // The short lines of a receipt or an address fill their width too, but each starts afresh.
      const runsOn =
        isProse ||
        above.text.length > SHORT_LINE ||
        /^[\p{Ll}\p{Lo}]/u.test(line.text) ||
        (/\p{Ll}[-,]?$/u.test(above.text) && above.text.split(' ').length > 4);
      const wrapped = line.running && runsOn && isFull(above, line.text.split(' ')[0].slice(0, 15));
      const indented = line.left > above.left + 0.7 * line.size && !BULLET.test(last.text) && !NUMBERED.test(last.text);
      const ended = hasEnded(above.text);
      const besideHeading =
        (last.lines === 1 && isHeadingAt(at - 1)) || (ended && above.font !== line.font && isHeadingAt(at));
      if ((startsItem && (ended || !wrapped)) || (indented && ended) || besideHeading) blocks.push(paragraphOf(line));
      else {
        last.text = wrapped ? unwrapped(last.text, line.text, hyphenated) : `${last.text}\n${line.text}`;
        last.uniform &&= line.uniform && line.font === last.font;
        last.lines++;
      }
    } else blocks.push(paragraphOf(line));
    const current = blocks[blocks.length - 1];
    if (current.kind === 'paragraph') current.open = line.running && isFull(line, 'average');
    // A row of several cells is a label and its value, and nothing wraps onto the next line from there.
    above = line.running ? line : { ...line, right: line.left };
  }
  return blocks;
}

function paragraphOf({ text, size, font, uniform }: Line): Paragraph {
  return { kind: 'paragraph', text, size, font, uniform, lines: 1, open: false };
}
