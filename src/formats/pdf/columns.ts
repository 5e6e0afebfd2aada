import { rowsOf, type Line } from './lines';

/** A line this long is running text rather than a cell. */
const isProse = (line: Line): boolean => line.right - line.left > 10 * line.size && line.text.length > 10;
const LEAST_COLUMN_LINES = 3;

/** Running text fills its column; the cells of a table do not. */
function isColumn(lines: Line[]): boolean {
  const prose = lines.filter(isProse);
  if (prose.length < LEAST_COLUMN_LINES || prose.length < lines.length / 3) return false;
  const widest = Math.max(...prose.map((line) => line.right - line.left));
  return (
    prose.filter((line) => line.right - line.left > 0.8 * widest).length >=
    Math.max(LEAST_COLUMN_LINES, prose.length / 2)
  );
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
  const gutter = gutterOf(lines);
  if (gutter === undefined) return [lines];
  const regions: Line[][] = [];
  let plain: Line[] = [];
  let band: Line[] = [];
  const endBand = (): void => {
    const below = band.splice(endOfColumns(band, gutter));
    const sides = [band.filter((line) => line.left < gutter), band.filter((line) => line.left >= gutter)];
    if (sides.some(isColumn) && sides.every((side) => side.filter(isProse).length >= Math.max(2, side.length / 3))) {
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
