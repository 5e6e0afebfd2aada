import type { Problem } from '../../model/problem';
import { tooMany } from '../limits';

export type DateOrder = 'day-first' | 'month-first';

export interface Column {
  /** In snake_case, and unique in its table. */
  name: string;
  /** As the file has it. */
  label: string;
  type: 'numeric' | 'date' | 'boolean' | 'text';
  /** Its dates could be day-first or month-first, so they are left as written. */
  ambiguousDates?: boolean;
  /** The currency or percent sign that its numbers were written with. */
  unit?: string;
}

/** A value that does not fit its column's type stays a string. Dates are ISO strings, and an empty cell is null. */
export type Cell = string | number | boolean | null;

export interface Origin {
  type: 'csv' | 'xlsx' | 'json' | 'text';
  encoding?: string;
  delimiter?: string;
  /** The keys that nearly every JSON record has. */
  requiredFields?: string[];
  join?: { key: string; matched: number; leftOnly: number; rightOnly: number };
}

export interface Table {
  name: string;
  columns: Column[];
  rows: Cell[][];
  /** The same cells as a note shows them, with every digit and sign: `10.50`, `£4`, `yes`. */
  texts: string[][];
  /** More than `rows` holds when the file is too long. */
  totalRows: number;
  /** Lines that stand outside the rows, such as a title above the header. */
  captions: string[];
  headerDetected: boolean;
  /** The file holds something that the table does not, so it should be kept. */
  lossy: boolean;
  origin: Origin;
  warnings: string[];
}

/** What the user said about a table, which wins over what is detected. */
export interface TableOptions {
  /** For columns whose own dates do not settle it. */
  dateOrder?: DateOrder;
  header?: boolean;
  /** Where the records are in JSON: `data.items` or `results[0].rows`. */
  path?: string;
}

/** A table as a parser finds it: all text, with rows of any length. */
export interface Grid extends Partial<Pick<Table, 'name' | 'captions' | 'lossy' | 'warnings'>> {
  origin: Origin;
  /** Set where the shape itself names the columns. Otherwise the header is looked for in the rows. */
  labels?: string[];
  rows: string[][];
  /** Rows that were counted and not kept. */
  moreRows?: number;
}

export const MOST_ROWS = 10_000;
/** JSON whose records each have keys of their own would otherwise grow with the square of its size. */
export const MOST_COLUMNS = 500;
/** In all of a file's tables, counting the empty ones between. A typed cell takes about 100 bytes of memory. */
export const MOST_CELLS = 6_000_000;
/** Far more than Excel's 16,384 columns. */
export const WIDEST_ROW = 100_000;
export const MOST_TABLES = 1000;
/** How far down a header is looked for. */
export const MOST_TITLE_ROWS = 20;

export const tooWide = (): Problem => tooMany(WIDEST_ROW, 'cells in one row');

/** Counts a file's tables and their cells as they are read, and throws a `Problem` once they are too many. */
export function tableCounter(): <Found extends Pick<Grid, 'rows'>>(grid: Found) => Found {
  let [tables, cells] = [0, 0];
  return (grid) => {
    const width = grid.rows.reduce((most, row) => Math.max(most, row.length), 0);
    if (++tables > MOST_TABLES) throw tooMany(MOST_TABLES, 'tables');
    if ((cells += grid.rows.length * Math.min(width, MOST_COLUMNS)) > MOST_CELLS) throw tooMany(MOST_CELLS, 'cells');
    return grid;
  };
}

export const isBlank = (row: string[]): boolean => row.every((cell) => cell === '');

/** Keeps as many rows as a table can use, and counts the rest. Of a run of blank rows it keeps one. */
export function firstRows(all: Iterable<string[]>): { rows: string[][]; moreRows: number } {
  const rows: string[][] = [];
  let filled = 0;
  let moreRows = 0;
  let cells = 0;
  for (const row of all) {
    if (isBlank(row)) {
      if (rows.at(-1)?.length) rows.push([]);
    } else if (filled++ <= MOST_ROWS + MOST_TITLE_ROWS && (cells += row.length) <= MOST_CELLS) rows.push(row);
    else moreRows++;
  }
  return { rows, moreRows };
}
