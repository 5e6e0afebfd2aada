import { isProblem } from '../../model/problem';
import type { Format, Reading } from '../format';
import type { InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import { delimitedGrid } from './delimited';
import { checkTabular } from './json/nesting';
import { jsonGrids } from './json/records';
import {
  DELIMITED_EXTENSIONS,
  JSON_EXTENSIONS,
  WORKBOOK_EXTENSIONS,
  delimitedText,
  isWorkbook,
  opensAsJson,
  readTables,
  tablesOf,
  workbookGridsOf,
} from './read-tables';
import type { Grid, Table } from './table';
import { tableReading } from './table-note';
import { unmistakableGrid } from './text/shapes';

/** Many programs save delimited text as `.xls`, since Excel opens it. */
const TEXT_EXTENSIONS = ['txt', 'text', 'log', 'dat', 'xls', ''];

function readingOf(file: InputFile, tables: Table[]): Reading {
  const filled = tables.some(({ columns, captions }) => columns.length + captions.length > 0);
  return filled ? tableReading(file.stem, tables) : { notes: [] };
}

const readingOfGrids = (file: InputFile, grids: Grid[]): Reading => readingOf(file, tablesOf(file, grids));

export const workbook: Format = {
  name: 'xlsx',
  aliases: ['excel'],
  label: 'Excel workbook',
  extensions: WORKBOOK_EXTENSIONS,
  recognises: isWorkbook,
  read: async (file) => readingOfGrids(file, await workbookGridsOf(file)),
};

export const json: Format = {
  name: 'json',
  aliases: ['jsonl', 'ndjson'],
  label: 'JSON',
  extensions: JSON_EXTENSIONS,
  recognises: ({ extension }) => JSON_EXTENSIONS.includes(extension),
  async read(file, { choices }) {
    const grids = jsonGrids(await file.text(LARGEST_DATA_BYTES));
    if (choices.format === undefined) checkTabular(grids);
    return readingOfGrids(file, grids);
  },
};

export const delimited: Format = {
  name: 'csv',
  aliases: ['tsv'],
  label: 'CSV or TSV table',
  extensions: DELIMITED_EXTENSIONS,
  recognises: ({ extension }) => DELIMITED_EXTENSIONS.includes(extension),
  read: async (file, tools) =>
    opensAsJson(file)
      ? json.read(file, tools)
      : readingOfGrids(file, [delimitedGrid(await delimitedText(file), file.extension)]),
};

/** A note that only starts like JSON is left to be a note. */
function jsonOrNothing(text: string): Grid[] {
  try {
    return jsonGrids(text);
  } catch (error) {
    if (isProblem(error)) return [];
    throw error;
  }
}

export const textTable: Format = {
  name: 'table',
  aliases: ['log'],
  label: 'Table or log in text',
  extensions: [],
  recognises: (file) => TEXT_EXTENSIONS.includes(file.extension) && file.opening !== '',
  async read(file, { choices }) {
    if (choices.format !== undefined) return readingOf(file, await readTables(file));
    const text = await file.text(LARGEST_DATA_BYTES);
    if (opensAsJson(file)) {
      const grids = jsonOrNothing(text);
      checkTabular(grids);
      return grids.length > 0 ? readingOfGrids(file, grids) : null;
    }
    const grid = unmistakableGrid(text, file.extension);
    return grid && readingOfGrids(file, [grid]);
  },
};
