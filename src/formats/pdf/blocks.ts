import { rowsOf, type Line } from './lines';

export interface Paragraph {
  kind: 'paragraph';
  /** A line break in it was meant by its author. */
  text: string;
  size: number;
  font: string;
  lines: number;
  /** Its last line reaches the margin, so it may go on in the next column or page. */
  open: boolean;
}

export type PdfBlock = Paragraph | { kind: 'table'; rows: string[][] };

export const BULLET = /^[•◦▪■●○‣∙·\uf0a7\uf0b7]\s*|^[–*-] /;
export const NUMBERED = /^\d{1,3}[.)] /;
const SHORT_LINE = 42;
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}、。，]/u;

/** Joins a line that was wrapped. A hyphen at the end goes, unless the document also has that word with one. */
export function unwrapped(before: string, after: string, hyphenated: Set<string>): string {
  const [, head] = /(\p{L}{2,40})[-\u00ad]$/u.exec(before.slice(-42)) ?? [];
  const [tail] = /^\p{Ll}+/u.exec(after) ?? [];
  if (head && tail && !hyphenated.has(`${head}-${tail}`.toLowerCase())) return before.slice(0, -1) + after;
  return before + (head || (UNSPACED.test(before.slice(-1)) && UNSPACED.test(after[0])) ? '' : ' ') + after;
}

/** Cells that overlap from row to row make a column. */
function tableOf(rows: Line[][]): PdfBlock {
  const most = Math.max(...rows.map((row) => row.length));
  const columns: { left: number; right: number }[] = [];
  for (const { left, right } of rows
    .filter((row) => row.length === most)
    .flat()
    .sort((a, b) => a.left - b.left)) {
    const last = columns.at(-1);
    if (last && left < last.right) last.right = Math.max(last.right, right);
    else columns.push({ left, right });
  }
  const overlap = (cell: Line, at: number): number =>
    Math.min(cell.right, columns[at].right) - Math.max(cell.left, columns[at].left);
  const cellsOf = (row: Line[]): string[] => {
    const cells = columns.map(() => '');
    for (const cell of row) {
      const at = columns.reduce((best, _, other) => (overlap(cell, other) > overlap(cell, best) ? other : best), 0);
      cells[at] = `${cells[at]} ${cell.text}`.trim();
    }
    return cells;
  };
  return { kind: 'table', rows: rows.map(cellsOf) };
}

/** Whether a row's cells stand under those of a row above. */
function linesUp(above: Line[], row: Line[] | undefined): boolean {
  if (!row || above.length < 2 || row.length < 2) return false;
  const under = (cell: Line, others: Line[]): number =>
    others.filter((other) => cell.left < other.right && other.left < cell.right).length;
  const matched = row.filter((cell) => under(cell, above) === 1).length;
  return matched >= Math.min(row.length, above.length) - 1 && above.every((cell) => under(cell, row) <= 1);
}

/** How many rows from here on are a table. One line between two of its rows is a cell that ran over. */
function tableLength(rows: Line[][], start: number): number {
  const isNear = (at: number): boolean =>
    at < rows.length && rows[at][0].y - rows[at - 1][0].y <= 3.2 * rows[at][0].size;
  const runsOver = (at: number): boolean =>
    rows[at].length === 1 &&
    rows[at][0].left > rows[at - 1][0].right &&
    rows[at][0].size <= rows[at - 1][0].size &&
    rows[at - 1].length > 2 &&
    isNear(at + 1) &&
    linesUp(rows[at - 1], rows[at + 1]);
  let end = start + 1;
  while (isNear(end)) {
    if (linesUp(rows[end - 1], rows[end])) end++;
    else if (runsOver(end)) end += 2;
    else break;
  }
  return end - start;
}

/** The usual step from one line to the next, in font sizes. */
function leadingOf(rows: Line[][]): number {
  const steps = rows
    .slice(1)
    .map(([line], at) => (line.y - rows[at][0].y) / line.size)
    .sort((a, b) => a - b);
  return Math.min(steps[Math.floor(steps.length / 4)] ?? 0, steps.length > 8 ? 2.5 : 1.4);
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

  const blocks: PdfBlock[] = [];
  let above: Line | undefined;
  for (let at = 0; at < rows.length;) {
    const length = tableLength(rows, at);
    const row = rows[at];
    const line = { ...row[0], right: row[row.length - 1].right, text: row.map((cell) => cell.text).join(' ') };
    const last = blocks.at(-1);
    const goesOn =
      above && Math.abs(above.size - line.size) < 0.08 * line.size && line.y - above.y < (leading + 0.25) * line.size;
    const startsItem = BULLET.test(line.text) || NUMBERED.test(line.text);
    if (length > 1) blocks.push(tableOf(rows.slice(at, at + length)));
    else if (above && goesOn && last?.kind === 'paragraph' && !BULLET.test(line.text)) {
      // The short lines of a receipt or an address fill their width too, but each starts afresh.
      const runsOn =
        above.text.length > SHORT_LINE ||
        /^[\p{Ll}\p{Lo}]/u.test(line.text) ||
        (/\p{Ll}[-,]?$/u.test(above.text) && above.text.split(' ').length > 4);
      const wrapped = row.length === 1 && runsOn && isFull(above, line.text.split(' ')[0].slice(0, 15));
      const indented = line.left > above.left + 0.7 * line.size && !BULLET.test(last.text) && !NUMBERED.test(last.text);
      const ended = /[.!?:。]["”’)]?$/.test(last.text.slice(-2));
      if ((startsItem && (ended || !wrapped)) || (indented && ended)) blocks.push(paragraphOf(line));
      else {
        last.text = wrapped ? unwrapped(last.text, line.text, hyphenated) : `${last.text}\n${line.text}`;
        last.lines++;
      }
    } else blocks.push(paragraphOf(line));
    const current = blocks[blocks.length - 1];
    if (current.kind === 'paragraph') current.open = row.length === 1 && isFull(line, 'average');
    // A row of several cells is a label and its value, and nothing wraps onto the next line from there.
    above = length > 1 ? undefined : row.length > 1 ? { ...line, right: line.left } : line;
    at += length;
  }
  return blocks;
}

function paragraphOf({ text, size, font }: Line): Paragraph {
  return { kind: 'paragraph', text, size, font, lines: 1, open: false };
}
