import type { PdfPage, PdfRun } from '../../model/pdf';
import { singleLine } from '../../text/wording';

/** Text that runs on along one baseline: a line of a column, or a cell of a table. */
export interface Line {
  text: string;
  left: number;
  right: number;
  y: number;
  /** The size and font of most of its text. */
  size: number;
  font: string;
}

/** In font sizes. A wider gap is a space; a much wider one separates columns or cells. */
const SPACE_GAP = 0.15;
const CELL_GAP = 1;
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;
const MARKER = /^(?:[•◦▪■●○‣∙·\uf0a7\uf0b7–*-]|\(?(?:\d{1,3}|[a-z])[.)]|\d{1,2}(?:\.\d{1,2})+)$/;

/** Items that share a baseline, each row from left to right. Raised and lowered text stays in its row. */
export function rowsOf<Item extends { y: number; size: number }>(
  items: Item[],
  leftOf: (item: Item) => number,
): Item[][] {
  const rows: Item[][] = [];
  let lead: Item | undefined;
  for (const item of [...items].sort((a, b) => a.y - b.y)) {
    if (lead && item.y - lead.y < Math.max(lead.size, item.size) / 2) {
      rows[rows.length - 1].push(item);
      if (item.size > lead.size) lead = item;
    } else {
      rows.push([item]);
      lead = item;
    }
  }
  return rows.map((row) => row.sort((a, b) => leftOf(a) - leftOf(b)));
}

function lineOf(runs: PdfRun[]): Line {
  const { y, size, font, text } = runs.reduce((most, run) => (run.text.length > most.text.length ? run : most));
  const pieces = runs.flatMap((run, at) => {
    const before = runs[at - 1];
    const raised = run.y < y - size / 5 && run.size < size && /^\d+$/.test(run.text);
    const piece = raised ? run.text.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]) : run.text;
    return before && run.x - before.x - before.width > SPACE_GAP * run.size ? [' ', piece] : [piece];
  });
  if (RIGHT_TO_LEFT.test(text)) pieces.reverse();
  const last = runs[runs.length - 1];
  const joined = pieces.join('').replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'));
  return {
    text: singleLine(joined),
    left: runs[0].x,
    right: last.x + last.width,
    y,
    size,
    font,
  };
}

/** A page's upright text as lines. */
export function linesOf(page: PdfPage): Line[] {
  const upright = page.runs.filter((run) => !run.turned);
  return rowsOf(upright, (run) => run.x).flatMap((row) => {
    const lines: PdfRun[][] = [];
    for (const run of row) {
      const line = lines.at(-1);
      const before = line?.at(-1);
      // Some programs make bold by printing twice.
      if (before?.text === run.text && run.x - before.x < run.size / 10) continue;
      const reach = line?.length === 1 && MARKER.test(line[0].text.trim()) ? 3 * CELL_GAP : CELL_GAP;
      if (line && before && run.x - before.x - before.width < reach * run.size) line.push(run);
      else lines.push([run]);
    }
    return lines.map(lineOf);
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
