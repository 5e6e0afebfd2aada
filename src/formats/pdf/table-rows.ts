import { BULLET, type Line } from './lines';

/** In font sizes: the longest step to a table's next row, to a cell's next line, and to a line beside the last. */
const [ROW_STEP, LINE_STEP, HALF_STEP] = [3.2, 1.7, 0.85];
const MOST_LINES_BETWEEN = 20;

/** A table among a region's rows of text, from `start` to before `end`. Each of its rows is one or more of those. */
export interface TableRows {
  start: number;
  end: number;
  rows: Line[][][];
}

export const isFigure = (text: string): boolean => /\d/.test(text) && !/\p{L}{4}/u.test(text);
export const overlaps = (a: Pick<Line, 'left' | 'right'>, b: Pick<Line, 'left' | 'right'>): boolean =>
  a.left < b.right && b.left < a.right;
const under = (cell: Line, others: Line[]): Line[] => others.filter((other) => overlaps(cell, other));
const stepTo = (rows: Line[][], at: number): number =>
  rows[at] && rows[at - 1] ? (rows[at][0].y - rows[at - 1][0].y) / rows[at][0].size : Infinity;
/** Two figures, one above the other, are two rows. */
const hasFigureUnder = (above: Line[], row: Line[]): boolean =>
  row.some((cell) => isFigure(cell.text) && under(cell, above).some((other) => isFigure(other.text)));

/** Whether a row's cells stand under those of a row above. A centred header may stand beside its short cells. */
function linesUp(above: Line[], row: Line[]): boolean {
  if (above.length < 2 || row.length < 2) return false;
  const inTurn = (cell: Line, at: number): boolean =>
    cell.left > (above[at - 1]?.right ?? -Infinity) && cell.right < (above[at + 1]?.left ?? Infinity);
  if (row.length > 2 && row.length === above.length && row.every(inTurn)) return true;
  const matched = row.filter((cell) => under(cell, above).length === 1).length;
  return matched >= Math.min(row.length, above.length) - 1 && above.every((cell) => under(cell, row).length <= 1);
}

/** A table so far: its first row of several cells, its fullest, its last, and how many there are. */
interface Found {
  header: Line[];
  fullest: Line[];
  last: Line[];
  count: number;
}

/** A line in the header's font, among rows that are not, names a section. */
const isLabel = (line: Line, { header, last }: Found): boolean =>
  line.left < last[0].right && line.font === header[0].font && line.font !== last[last.length - 1].font;

/** Whether a line that has its row to itself may belong to the table: it keeps to one column. */
function staysInColumn(line: Line, found: Found): boolean {
  const { header, fullest, last, count } = found;
  const size = Math.max(...last.map((cell) => cell.size));
  if (line.size > 1.05 * size || !/[\p{L}\d]/u.test(line.text)) return false;
  if (fullest.length < 3 && line.left < Math.min(header[0].left, fullest[0].left) - size) return false;
  if (line.left > fullest[0].right) return under(line, fullest).length <= 1 || line.size < 0.95 * size;
  if (line.right > fullest[1].left) return false;
  // Two cells are as often a label and its value, or a title and its date, with ordinary text below.
  const isPriced = count > 1 && isFigure(last[1].text) && !isLabel(line, found) && !BULLET.test(line.text);
  return fullest.length > 2 || isPriced;
}

/** Figures below a header of words are its first row even if some cells are empty or on another line. */
function isRowOf({ fullest, last, count }: Found, row: Line[]): boolean {
  if (linesUp(last, row) || linesUp(fullest, row)) return true;
  const isHeader = count === 1 && last.length > 2 && !last.some((cell) => isFigure(cell.text));
  const figures = row.filter((cell) => isFigure(cell.text));
  return isHeader && figures.length > 1 && row.every((cell) => under(cell, last).length <= 1);
}

/** Words after a break head another table, if they have more columns or stand among figures in the header's font. */
function isNewHeader({ header, fullest, last, count }: Found, row: Line[], afterBreak: boolean): boolean {
  if (!afterBreak || row.some((cell) => isFigure(cell.text))) return false;
  if (count > 1 && row.length > fullest.length) return true;
  if (row.length < 3 && row[0].left > last[0].right) return false;
  return row.every((cell) => cell.font === header[0].font) && last.some((cell) => isFigure(cell.text));
}

/** The rows of several cells from here on that line up, past the lone lines between them. */
function linedUp(rows: Line[][], start: number): { places: number[]; found: Found } {
  const found = { header: rows[start], fullest: rows[start], last: rows[start], count: 1 };
  const places = [start];
  for (let at = start + 1; stepTo(rows, at) <= ROW_STEP; at++) {
    const [row, between] = [rows[at], at - places[places.length - 1] - 1];
    if (row.length === 1) {
      if (between < MOST_LINES_BETWEEN && staysInColumn(row[0], found)) continue;
      break;
    }
    if (!isRowOf(found, row) || isNewHeader(found, row, between > 0 || stepTo(rows, at) > stepTo(rows, at - 1) + 0.5))
      break;
    places.push(at);
    Object.assign(found, { last: row, count: places.length });
    if (row.length >= found.fullest.length) found.fullest = row;
  }
  return { places, found };
}

/** Where the table ends: its last row may have further lines too, if they are set as no other text would be. */
function endOf(rows: Line[][], places: number[], found: Found): number {
  const last = places[places.length - 1];
  const hasLinesBetween = last - places[0] >= places.length;
  const belongs = (at: number): boolean => {
    const [line] = rows[at];
    if (rows[at].length > 1 || !staysInColumn(line, found) || isLabel(line, found)) return false;
    const isCloser = stepTo(rows, at) < stepTo(rows, last) - 0.2;
    const isLikeOthers = hasLinesBetween && stepTo(rows, at) < stepTo(rows, last) + 0.3;
    return isCloser || isLikeOthers || (line.left > found.fullest[0].right && under(line, found.last).length > 0);
  };
  let end = last + 1;
  while (stepTo(rows, end) <= LINE_STEP && end - last <= MOST_LINES_BETWEEN && belongs(end)) end++;
  return end;
}

/** Whether a row's cells are the next lines of those above. It takes two signs. In a spaced table, space parts the rows. */
function goesOn(lead: Line[], row: Line[], isCloser: boolean, isSpaced: boolean): boolean {
  const isSmall = (cell: Line): boolean => /^\p{Ll}+(?:[ ,.]|$)/u.test(cell.text);
  const inSentence = row.some(
    (cell) => isSmall(cell) && under(cell, lead).some((other) => /^\p{Lu}.* /u.test(other.text)),
  );
  const hasNoFirst = row[0].left > lead[0].right;
  return (
    [isCloser, inSentence, hasNoFirst, isCloser && isSpaced && row.length < lead.length].filter(Boolean).length >= 2
  );
}

/** The places at which the table's rows start. Lone lines go with the row that they are nearer to. */
function startsOf(rows: Line[][], places: number[], end: number, found: Found): Set<number> {
  const starts = new Set<number>();
  const steps = places.slice(1).map((place) => stepTo(rows, place));
  const closest = steps.reduce((least, step) => (step < HALF_STEP ? least : Math.min(least, step)), Infinity);
  const isSpaced = steps.filter((step) => step > closest + 0.3).length >= Math.max(2, steps.length / 4);
  let [lead, latest] = [places[0], 0];
  places.forEach((place, turn) => {
    const [before, row] = [places[turn - 1], rows[place]];
    if (before !== undefined) {
      const step = stepTo(rows, place);
      const pitch = stepTo(rows, latest || place + 1);
      const isWrapped = step <= LINE_STEP && goesOn(rows[lead], row, step < pitch - 0.2 && pitch < ROW_STEP, isSpaced);
      if (!((step < HALF_STEP || isWrapped) && !hasFigureUnder(rows[lead], row))) {
        let widest = place;
        for (let at = place - 1; at > before; at--) if (stepTo(rows, at) > stepTo(rows, widest) + 0.2) widest = at;
        starts.add(widest);
        [lead, latest] = [place, widest];
      }
    }
  });
  let last = rows[places[0]];
  for (let at = places[0] + 1; at < end; at++) {
    if (rows[at].length > 1) last = rows[at];
    else if (stepTo(rows, at) > HALF_STEP) {
      const standsAlone = isLabel(rows[at][0], { ...found, last }) || hasFigureUnder(last, rows[at]);
      if (standsAlone || stepTo(rows, at) > LINE_STEP) starts.add(at);
      if (rows[at + 1]?.length > 1 && stepTo(rows, at + 1) > (standsAlone ? HALF_STEP : LINE_STEP)) starts.add(at + 1);
    }
  }
  return starts;
}

/** The tables among a region's rows of text. */
export function tablesIn(rows: Line[][]): TableRows[] {
  const tables: TableRows[] = [];
  for (let at = 0; at < rows.length; at++) {
    if (rows[at].length < 2) continue;
    const { places, found } = linedUp(rows, at);
    if (places.length < 2) continue;
    const end = endOf(rows, places, found);
    const starts = startsOf(rows, places, end, found);
    if (starts.size === 0) {
      at = places[places.length - 2];
      continue;
    }
    // A header of two lines starts half a line above those of one.
    let start = at;
    while (start > (tables.at(-1)?.end ?? 0) && stepTo(rows, start) < HALF_STEP && at - start < 2) start--;
    const bounds = [start, ...[...starts].filter((place) => place < end).sort((a, b) => a - b), end];
    tables.push({ start, end, rows: bounds.slice(1).map((bound, turn) => rows.slice(bounds[turn], bound)) });
    at = end - 1;
  }
  return tables;
}
