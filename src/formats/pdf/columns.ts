import { groupBy } from '../../text/group-by';
import { rowsOf, type Line } from './lines';
import { isFigure } from './table-rows';

/** A line this long is running text rather than a cell. */
const isProse = (line: Line): boolean =>
  line.right - line.left > (/ .+ /.test(line.text) ? 8 : 10) * line.size && line.text.length > 10;
const LEAST_COLUMN_LINES = 3;
const LEAST_SIDEBAR_LINES = 6;

const rowCount = (lines: Line[]): number => rowsOf(lines, (line) => line.left).length;

/** Running text fills its column; the cells of a table do not. */
function isColumn(lines: Line[]): boolean {
  const prose = lines.filter(isProse);
  if (prose.length < LEAST_COLUMN_LINES || prose.length < rowCount(lines) / 3) return false;
  const widest = Math.max(...prose.map((line) => line.right - line.left));
  return (
    prose.filter((line) => line.right - line.left > 0.8 * widest).length >=
    Math.max(LEAST_COLUMN_LINES, prose.length / 2)
  );
}

/** Long cells look like columns too, but the rows of a table start together, each afresh or after a space. */
function areCells(sides: Line[][]): boolean {
  const rows = rowsOf(sides.flat(), (line) => line.left);
  const isWide = rows.filter((row) => row.length > 2).length > rows.length / 4;
  const prose = sides.flat().filter(isProse);
  if (isWide && prose.filter((line) => /^[\p{Lu}\d]/u.test(line.text)).length > 0.9 * prose.length) return true;
  const [first, second] = sides.map((side) =>
    rowsOf(side, (line) => line.left)
      .map(([line]) => line)
      .filter((line, at, all) => at > 0 && line.y - all[at - 1].y > 1.6 * line.size),
  );
  const together = first.filter((line) => second.some((other) => Math.abs(other.y - line.y) < 1)).length;
  const isHeader = (row: Line[], at: number): boolean =>
    row.length > 1 && (!row.some(isProse) || row.every((cell) => cell.uniform && cell.font !== rows[at + 1]?.[0].font));
  const isHeaded = rows.slice(0, 2).some(isHeader);
  return (isWide || isHeaded) && together >= 2 && together > 0.7 * Math.max(first.length, second.length);
}

/** A list of short lines beside running text, as on a CV. Unlike a table's cells, they keep no step with that text. */
function isSidebar(side: Line[], main: Line[]): boolean {
  if (side.length < LEAST_SIDEBAR_LINES || rowCount(side) < side.length || !isColumn(main)) return false;
  const beside = main.filter((line) => line.y >= side[0].y && line.y <= side[side.length - 1].y);
  const baselines = new Set(main.map((line) => Math.round(line.y)));
  const alone = side.filter(
    (line) => !baselines.has(Math.round(line.y)) && !isFigure(line.text) && !/^\p{Ll}/u.test(line.text),
  );
  return alone.length > side.length / 2 && side.length > 0.6 * beside.length && beside.length > 0.6 * side.length;
}

function areColumns([left, right]: Line[][]): boolean {
  const hasProse = (side: Line[]): boolean => side.filter(isProse).length >= Math.max(2, rowCount(side) / 3);
  if (isSidebar(left, right) || isSidebar(right, left)) return true;
  return [left, right].some(isColumn) && [left, right].every(hasProse) && !areCells([left, right]);
}

/** The edge at which most lines start, besides the page's margin. */
function sidebarGutterOf(lines: Line[]): number | undefined {
  const [edge] = [...groupBy(lines, (line) => Math.floor(line.left) - 1)]
    .filter(([, some]) => some.length >= LEAST_SIDEBAR_LINES)
    .filter(([x]) => lines.filter((line) => line.right <= x).length >= LEAST_SIDEBAR_LINES)
    .sort(([, a], [, b]) => b.length - a.length);
  return edge?.[0];
}

/** The left edge of a second column: where most running text starts that has other running text wholly to its left. */
function gutterOf(lines: Line[]): number | undefined {
  const prose = lines.filter(isProse);
  let best: { x: number; score: number } | undefined;
  for (const x of new Set(prose.map((line) => Math.floor(line.left) - 1))) {
    const [left, right] = [
      prose.filter((line) => line.right <= x).length,
      prose.filter((line) => line.left >= x).length,
    ];
    const score = Math.min(left, right) - (prose.length - left - right) / 100;
    if (score > LEAST_COLUMN_LINES - 1 && (!best || score > best.score)) best = { x, score };
  }
  return best?.x;
}

/** Columns of about the same length, and then a gap: what stands below that follows both, though it is on the left. */
function endOfColumns(band: Line[], gutter: number): number {
  const last = band.filter((line) => line.left >= gutter).at(-1);
  if (!last) return band.length;
  const isAfterGap = (line: Line, at: number): boolean =>
    line.y > last.y && band[at - 1].y - last.y < 4 * last.size && line.y - band[at - 1].y > 2.2 * last.size;
  const end = band.findIndex((line, at) => at > 0 && isAfterGap(line, at));
  return end < 0 ? band.length : end;
}

/** A page's lines as the regions to read one after another. What spans the columns, like a title, parts them. */
export function regionsOf(lines: Line[]): Line[][] {
  const gutter = gutterOf(lines) ?? sidebarGutterOf(lines);
  if (gutter === undefined) return [lines];
  const regions: Line[][] = [];
  let plain: Line[] = [];
  let band: Line[] = [];
  const endBand = (): void => {
    const below = band.splice(endOfColumns(band, gutter));
    const sides = [band.filter((line) => line.left < gutter), band.filter((line) => line.left >= gutter)];
    if (areColumns(sides)) {
      regions.push(plain, ...sides.flatMap(regionsOf));
      plain = [];
    } else plain.push(...band);
    plain.push(...below);
    band = [];
  };
  for (const row of rowsOf(lines, (line) => line.left)) {
    if (row.some((line) => line.left < gutter && line.right > gutter)) {
      endBand();
      plain.push(...row);
    } else band.push(...row);
  }
  endBand();
  return [...regions, plain].filter((region) => region.length > 0);
}
