import { Problem } from '../../model/problem';
import { guessedEncoding, type InputFile } from '../input-file';
import { oldWorkbook } from '../legacy/workbooks';
import { LARGEST_DATA_BYTES, LARGEST_DELIMITED_BYTES } from '../limits';
import { whyUnread } from '../unread';
import { delimitedGrid } from './delimited';
import { jsonGrids } from './json/records';
import type { Grid, Table, TableOptions } from './table';
import { textGrids } from './text/shapes';
import { typedTable } from './typed-table';

export const DELIMITED_EXTENSIONS = ['csv', 'tsv', 'tab', 'psv'];
export const JSON_EXTENSIONS = ['json', 'jsonl', 'ndjson'];
export const WORKBOOK_EXTENSIONS = ['xlsx', 'xlsm'];

/** Not `[1] A footnote`, nor `[2026-03-04 10:00]` in a log. */
export const opensAsJson = (file: InputFile): boolean => /^\s*(?:\[\s*){0,2}\{\s*"[^"\n]*"\s*:/.test(file.opening);

export const isWorkbook = (file: InputFile): boolean =>
  file.entries.includes('xl/workbook.xml') ||
  (file.startsWith('PK\x03\x04') && WORKBOOK_EXTENSIONS.includes(file.extension));

export const delimitedText = (file: InputFile): Promise<string> => file.exactText(LARGEST_DELIMITED_BYTES, Infinity);

export async function workbookGridsOf(file: InputFile): Promise<Grid[]> {
  const { workbookGrids } = await import('./xlsx/workbook');
  return workbookGrids(await file.bytes());
}

export function tablesOf(file: InputFile, grids: Grid[], options: TableOptions = {}): Table[] {
  const encoding = file.encoding?.encoding;
  return grids.map((grid) => typedTable({ ...grid, origin: { ...grid.origin, encoding } }, file.stem, options));
}

async function gridsOf(file: InputFile, path?: string): Promise<Grid[]> {
  if (isWorkbook(file)) return workbookGridsOf(file);
  if (/^(?:ods|ots|fods)$/.test(file.extension)) return (await import('../open-document/sheets')).sheetGrids(file);
  const old = await oldWorkbook(file);
  if (old) return old.grids;
  if (file.size > 0 && (file.opening === '' || file.startsWith('%PDF-')) && file.head.length > 3) {
    const why = /^xls/.test(file.extension) ? ` ${whyUnread(file)}` : '';
    throw new Problem(`Unsupported file format: ${file.extension || 'unknown'}.${why}`);
  }
  const isDelimited = DELIMITED_EXTENSIONS.includes(file.extension) && !opensAsJson(file);
  const text = await (isDelimited ? delimitedText(file) : file.text(LARGEST_DATA_BYTES));
  if (text.trim() === '') return [];
  if (JSON_EXTENSIONS.includes(file.extension) || opensAsJson(file)) return jsonGrids(text, path);
  if (isDelimited) return [delimitedGrid(text, file.extension)];
  const grids = textGrids(text);
  if (grids.length > 0) return grids;
  throw new Problem('It holds no table, log, key-value pairs or sections.');
}

/** The tables of a file in any shape that has some. An empty file has none. Rejects with a `Problem` otherwise. */
export async function readTables(file: InputFile, options: TableOptions = {}): Promise<Table[]> {
  const tables = tablesOf(file, await gridsOf(file, options.path), options);
  if (!file.encoding?.guessed) return tables;
  const warning = guessedEncoding(file.encoding.encoding);
  return tables.map((table) => ({ ...table, warnings: [warning, ...table.warnings] }));
}
