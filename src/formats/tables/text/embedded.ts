import { firstRows, type Grid } from '../table';
import { fixedWidthGrid, isRule, spansOf } from './fixed-width';
import { headingAt } from './sections';

export function pipeCells(line: string): string[] {
  const cells = [''];
  for (const [piece] of line.trim().matchAll(/\\\||\||[^|\\]+|\\/g)) {
    if (piece === '|') cells.push('');
    else cells[cells.length - 1] += piece === '\\|' ? '|' : piece;
  }
  return cells.slice(Number(cells[0] === ''), cells.at(-1) === '' ? -1 : undefined).map((cell) => cell.trim());
}

function pipeGrid(lines: string[]): Grid | null {
  const body = lines.filter((line) => !isRule(line));
  if (body.length === 0 || body.length === lines.length || !body.every((line) => line.includes('|'))) return null;
  const rows = body.map(pipeCells);
  const ruledHeader = isRule(lines[lines.indexOf(body[0]) + 1] ?? '');
  return { origin: { type: 'text' }, ...(ruledHeader && { labels: rows.shift() }), ...firstRows(rows) };
}

const couldBeRow = (line: string): boolean => line.includes('|') || isRule(line) || spansOf(line).length > 1;

/** The tables that stand in other text, each named by the heading above it. */
export function embeddedGrids(lines: string[]): Grid[] {
  const grids: Grid[] = [];
  let heading: string | undefined;
  let tabular = 0;
  for (let at = 0; at < lines.length; at++) {
    let end = at;
    while (end < lines.length && couldBeRow(lines[end])) end++;
    const block = lines.slice(at, end);
    const grid = pipeGrid(block) ?? fixedWidthGrid(block);
    if (grid) {
      grids.push({ ...grid, name: heading ?? `Table ${grids.length + 1}` });
      heading = undefined;
      tabular += block.length;
    } else heading = headingAt(lines, at)?.title ?? heading;
    at = Math.max(at, end - 1);
  }
  const lossy = lines.filter((line) => line.trim() !== '').length > tabular;
  return grids.map((grid, at) => ({
    ...grid,
    lossy,
    warnings: lossy && at === 0 ? ['Only the tables were read, without the text around them.'] : [],
  }));
}
