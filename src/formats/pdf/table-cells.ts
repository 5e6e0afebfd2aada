import type { Line } from './lines';
import { overlaps } from './table-rows';

interface Column {
  left: number;
  right: number;
}

/** Below nought, how far apart they are. */
const overlapOf = (a: Column, b: Column): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);

/** Cells that overlap from row to row make a column. The fullest rows go first, as a cell of another may span two. */
function columnsOf(rows: Line[][]): Column[] {
  const columns: Column[] = [];
  const fullestFirst = [...rows].sort((a, b) => b.length - a.length);
  for (const row of fullestFirst) {
    const known = columns.map((column) => ({ ...column }));
    const taken = new Set<Column>();
    for (const cell of row) {
      const { left, right } = cell;
      const met = columns.filter((_, at) => known[at] && overlaps(cell, known[at]));
      if (met.length > 1 || (met.length === 1 && row.length === 1)) continue;
      const [column] = met;
      if (column && !taken.has(column)) {
        Object.assign(column, { left: Math.min(column.left, left), right: Math.max(column.right, right) });
        taken.add(column);
      } else if (columns.length < 2 * fullestFirst[0].length) {
        // Two cells of one row show that a wide cell above them spans two columns.
        if (column) column.right = row[row.indexOf(cell) - 1].right;
        columns.push({ left, right });
      }
    }
    columns.sort((a, b) => a.left - b.left);
  }
  return columns;
}

const nearest = (cell: Column, columns: Column[]): number =>
  columns.reduce((best, column, at) => (overlapOf(cell, column) > overlapOf(cell, columns[best]) ? at : best), 0);

/**
 * Joins a column to its neighbour if no row has both, and it is only a header beside its cells or one stray cell.
 * Other such pairs stay apart: they may be money in and money out.
 */
function withoutStrays(columns: Column[], rows: Line[][][]): Column[] {
  const used = columns.map(() => new Set<number>());
  rows.forEach((row, at) => row.flat().forEach((cell) => used[nearest(cell, columns)].add(at)));
  const kept = columns.map((column, at) => ({ ...column, rows: used[at] }));
  const most = Math.max(...rows.flat().map((row) => row.length));
  const isStray = ({ rows: some }: (typeof kept)[number]): boolean => some.size <= 1;
  for (const stray of kept.filter(isStray)) {
    const at = kept.indexOf(stray);
    const [other] = [kept[at - 1], kept[at + 1]]
      .filter((column) => column && ![...stray.rows].some((row) => column.rows.has(row)))
      .sort((a, b) => overlapOf(stray, b) - overlapOf(stray, a));
    if (!other || !isStray(stray) || kept.length <= most) continue;
    [other.left, other.right] = [Math.min(other.left, stray.left), Math.max(other.right, stray.right)];
    for (const row of stray.rows) other.rows.add(row);
    kept.splice(at, 1);
  }
  return kept;
}

/** A table's cells as text. A cell keeps its hyphens, and its line breaks except where a sentence goes on. */
export function cellsOf(rows: Line[][][]): string[][] {
  const columns = withoutStrays(columnsOf(rows.flat()), rows);
  return rows.map((row) => {
    const cells = columns.map(() => '');
    for (const line of row) {
      let before = -1;
      for (const cell of line) {
        const starting = line.length === 1 ? columns.findIndex((column) => overlaps(cell, column)) : -1;
        const at = line.length === columns.length ? before + 1 : starting < 0 ? nearest(cell, columns) : starting;
        if (!cells[at]) cells[at] = cell.text;
        else if (at === before) cells[at] += ` ${cell.text}`;
        else if (/^\p{Ll}+(?:[ ,.]|$)/u.test(cell.text))
          cells[at] += (/\p{L}-$/u.test(cells[at].slice(-2)) ? '' : ' ') + cell.text;
        else cells[at] += `\n${cell.text}`;
        before = at;
      }
    }
    return cells;
  });
}
