import type { PdfPage, PdfRun } from '../../model/pdf';
import { singleLine } from '../../text/wording';
import { inReadingOrder, isRightToLeft } from './direction';
import { runsAfterGutters } from './gutters';

/** Text that runs on along one baseline: a line of a column, or a cell of a table. */
export interface Line {
  text: string;
  left: number;
  right: number;
  y: number;
  /** The size and font of most of its text. */
  size: number;
  font: string;
  /** All its words are in that font. */
  uniform: boolean;
}

export const BULLET = /^[•◦▪■●○‣∙·➢\uf076\uf0a7\uf0b7\uf0d8]\s*|^[–*-] /;
export const NUMBERED = /^\d{1,3}[.)] /;

/** In font sizes. A wider gap is a space, and a list's text may stand this far from its marker. */
const [SPACE_GAP, MARKER_GAP] = [0.15, 3];
const MARKER =
  /^(?:[•◦▪■●○‣∙·➢\p{Co}o–*-]|\(?(?:\d{1,3}|[a-zA-Z]|[ivx]{2,4})[.)]|\[\d{1,3}\]|\d{1,2}(?:\.\d{1,2})+\.?)$/u;
/** What is a marker only if its text is close by, as it may be a table's first cell. */
const CLOSE_MARKER = /^\P{L}{1,3}$/u;

/** Items that share a baseline, each row from left to right. Raised and lowered text stays in its row. */
export function rowsOf<Item extends { y: number; size: number }>(
  items: Item[],
  leftOf: (item: Item) => number,
): Item[][] {
  const rows: Item[][] = [];
  let lead: Item | undefined;
  // A large title is as tall as two lines of small text beside it.
  const isSecondLine = (item: Item, { size }: Item): boolean => {
    const first = item.size < size / 1.6 && rows[rows.length - 1].find((other) => other.size < size / 1.6);
    return !!first && item.y - first.y > item.size;
  };
  for (const item of [...items].sort((a, b) => a.y - b.y)) {
    if (lead && item.y - lead.y < Math.max(lead.size, item.size) / 2 && !isSecondLine(item, lead)) {
      rows[rows.length - 1].push(item);
      if (item.size > lead.size) lead = item;
    } else {
      rows.push([item]);
      lead = item;
    }
  }
  return rows.map((row) => row.sort((a, b) => leftOf(a) - leftOf(b)));
}

function lineOf(runs: PdfRun[], rightToLeft: boolean): Line {
  const { y, size, font } = runs.reduce((most, run) => (run.text.length > most.text.length ? run : most));
  const pieces = runs.flatMap((run, at) => {
    const before = runs[at - 1];
    const raised = run.y < y - size / 5 && run.size < size && /^\d+$/.test(run.text);
    const piece = raised ? run.text.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]) : run.text;
    if (!before) return [piece];
    const gap = (run.x - before.x - before.width) / run.size;
    // Figures printed over one another, like the halves of a fraction, are not one number.
    const stacked = gap < -0.4 && /\d/.test(before.text.slice(-1)) && /^\d/.test(piece);
    return gap > SPACE_GAP || stacked ? [' ', piece] : [piece];
  });
  const last = runs[runs.length - 1];
  const joined = inReadingOrder(pieces, rightToLeft).replace(/[\ufb00-\ufb06]/g, (ligature) =>
    ligature.normalize('NFKC'),
  );
  return {
    text: singleLine(joined),
    left: runs[0].x,
    right: last.x + last.width,
    y,
    size,
    font,
    uniform: runs.every((run) => run.font === font || !/[\p{L}\d]{3}/u.test(run.text)),
  };
}

/** Whether a line so far is only the marker of the list item that this run starts. */
function isMarkerOf(line: PdfRun[], run: PdfRun): boolean {
  const [text, gap] = [line[0].text.trim(), (run.x - line[0].x - line[0].width) / run.size];
  if (line.length > 1 || (/\d$/.test(text) && !/\p{L}/u.test(run.text))) return false;
  return (gap < MARKER_GAP && MARKER.test(text)) || (gap < 1 && CLOSE_MARKER.test(text));
}

/** A page's upright text as lines. A right-to-left page is mirrored, so that on every page `left` is where reading starts. */
export function linesOf(page: PdfPage): Line[] {
  const upright = page.runs.filter((run) => !run.turned);
  const rightToLeft = isRightToLeft(upright.map((run) => run.text).join(''));
  const mirrored = (run: PdfRun): PdfRun => ({ ...run, x: page.width - run.x - run.width });
  const rows = rowsOf(rightToLeft ? upright.map(mirrored) : upright, (run) => run.x).map((row) =>
    // Some programs make bold by printing twice.
    row.filter((run, at) => !(row[at - 1]?.text === run.text && run.x - row[at - 1].x < run.size / 10)),
  );
  const starts = runsAfterGutters(rows);
  return rows.flatMap((row) => {
    const lines: PdfRun[][] = [];
    for (const run of row) {
      const line = lines.at(-1);
      if (line && (!starts.has(run) || isMarkerOf(line, run))) line.push(run);
      else lines.push([run]);
    }
    return lines.map((runs) => {
      if (!rightToLeft) return lineOf(runs, false);
      const line = lineOf(runs.map(mirrored).reverse(), true);
      return { ...line, left: page.width - line.right, right: page.width - line.left };
    });
  });
}

const PAGE_NUMBER = /^(?:\p{L}+ )?[-–] ?#(?: ?[-–])?$|^(?:\p{L}+ )?#(?: ?(?:\/|\p{L}{2,3}) ?#)?$/u;
/** The share of a page's height, at its top and at its bottom, where running heads stand. */
const MARGIN = 0.09;

/** Takes out page numbers, and from the second page on the heads and feet that recur. */
export function withoutRunningHeads(pages: { lines: Line[]; height: number }[]): Line[][] {
  const wordsOf = (line: Line): string => line.text.replace(/\d+/g, '#');
  const keyOf = (line: Line, height: number): string | null => {
    if (Math.min(line.y, height - line.y) > MARGIN * height) return null;
    return `${Math.round(line.y / 4)} ${PAGE_NUMBER.test(wordsOf(line)) ? '#' : line.text.replace(/^\d+ | \d+$/, '')}`;
  };
  const counts = new Map<string | null, number>();
  for (const { lines, height } of pages) {
    for (const key of new Set(lines.map((line) => keyOf(line, height)))) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return pages.map(({ lines, height }, page) =>
    lines.filter((line) => {
      const key = keyOf(line, height);
      if (key === null || (counts.get(key) ?? 0) < Math.max(2, pages.length / 3)) return true;
      return !key.endsWith(' #') && page === 0;
    }),
  );
}
