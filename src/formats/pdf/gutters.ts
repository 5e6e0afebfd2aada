import type { PdfRun } from '../../model/pdf';

/** In font sizes. The narrowest gutter is just wider than a typewriter's space. */
const NARROWEST = 0.62;
/** A gap this wide parts cells even in one row, unless it is a space of justified text, which may reach the widest. */
const [CELL_GAP, WIDEST_SPACE] = [1, 3];
/** How many rows above and below a gap are looked at. */
const REACH = 8;

interface Gap {
  left: number;
  right: number;
}

/** The white before each run of a row, and after the last. */
function gapsOf(row: PdfRun[]): Gap[] {
  let left = -Infinity;
  const gaps = row.map((run) => {
    const gap = { left, right: run.x };
    left = Math.max(left, run.x + run.width);
    return gap;
  });
  return [...gaps, { left, right: Infinity }];
}

/** The first gap of a row that ends beyond `x`. */
function gapBeyond(gaps: Gap[], x: number): Gap {
  let [low, high] = [0, gaps.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (gaps[middle].right > x) high = middle;
    else low = middle + 1;
  }
  return gaps[low];
}

/** Follows a gap up and down the page while it stays open. Counts the rows that it parts, and those that start at its edge. */
function depthOf(gap: Gap, rows: Gap[][], at: number, least: number): { parted: number; flush: number } {
  const depth = { parted: 1, flush: 1 };
  let { left, right } = gap;
  for (const step of [-1, 1]) {
    for (let row = at + step; rows[row] && Math.abs(row - at) <= REACH; row += step) {
      const other = gapBeyond(rows[row], (left + right) / 2);
      if (Math.min(right, other.right) - Math.max(left, other.left) < least) break;
      [left, right] = [Math.max(left, other.left), Math.min(right, other.right)];
      if (Number.isFinite(other.right - other.left)) depth.parted++;
      if (Math.abs(other.right - gap.right) < 0.5) depth.flush++;
    }
  }
  return depth;
}

/** The runs that start a column or a cell. White that goes on down the page parts them, however narrow. */
export function runsAfterGutters(rows: PdfRun[][]): Set<PdfRun> {
  const gaps = rows.map(gapsOf);
  const startsAnew = (row: number, at: number): boolean => {
    const widthAt = (place: number): number => gaps[row][place].right - gaps[row][place].left;
    const [width, size] = [widthAt(at), Math.min(rows[row][at].size, rows[row][at - 1].size)];
    if (width < NARROWEST * size) return false;
    if (width > WIDEST_SPACE * size) return true;
    const { parted, flush } = depthOf(gaps[row][at], gaps, row, NARROWEST * size);
    if (parted >= 4 || flush >= 3) return true;
    const justified = [at - 1, at + 1].some((place) => Math.abs(widthAt(place) - width) < 0.02 * size);
    const figures = /\d$/.test(rows[row][at - 1].text) && /^\d/.test(rows[row][at].text);
    return width >= CELL_GAP * rows[row][at].size && (!justified || figures || flush >= 2);
  };
  return new Set(rows.flatMap((runs, row) => runs.filter((_, at) => at > 0 && startsAnew(row, at))));
}
