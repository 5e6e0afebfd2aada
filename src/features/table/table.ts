import type { Format } from '../../formats/format';
import { InputFile, type StoredFile } from '../../formats/input-file';
import { filtered, type RowFilter } from '../../formats/tables/filter';
import { joinTables, sharedColumns } from '../../formats/tables/join';
import { readTables } from '../../formats/tables/read-tables';
import { baseOf, bestTitleColumn, rowNotes } from '../../formats/tables/row-notes';
import type { Column, Table } from '../../formats/tables/table';
import { tableReading } from '../../formats/tables/table-note';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem, isProblem } from '../../model/problem';
import type { Source } from '../../model/source';
import { FreePaths, safeFolderName } from '../../notes/names';
import { joinPath } from '../../notes/paths';
import { bytesOf } from '../../text/bytes';
import { counted } from '../../text/wording';
import { chosenFiles } from '../convert/chosen-files';
import { readAlone } from '../convert/convert';
import { fromConnected, type ConnectedOrigin } from '../garden/single-files';
import { importInto } from '../seed/import-into';

/** Tables are counted through all the chosen files. What is left undefined is detected. */
export interface TableChoices {
  table?: number;
  joinWith?: number;
  key?: string;
  header?: boolean;
  dateOrder?: 'day-first' | 'month-first';
  filter?: RowFilter;
}

export interface TableRequest extends TableChoices {
  folder: string;
  /** Set for a note a row: the column that names the notes. */
  titleColumn?: string;
  /** Set if the first file came from a connected source. */
  from?: ConnectedOrigin;
}

export interface TableView {
  tables: string[];
  name: string;
  columns: Column[];
  /** The first rows, as text. */
  sample: string[][];
  rows: number;
  warnings: string[];
  titleColumn: string;
  /** The columns that the two tables could be joined on. */
  keys: string[];
}

const SAMPLE_ROWS = 8;

async function tablesIn(file: StoredFile, choices: TableChoices): Promise<{ file: StoredFile; table: Table }[]> {
  try {
    const tables = await readTables(await InputFile.open(file), choices);
    if (tables.every((table) => table.columns.length === 0)) throw new Problem('It is empty.');
    return tables.map((table) => ({ file, table }));
  } catch (error) {
    throw isProblem(error) ? new Problem(`${file.path} gives no table. ${error.message}`) : error;
  }
}

async function chosenTable(
  source: Source,
  choices: TableChoices,
): Promise<{ file: StoredFile; table: Table; names: string[]; keys: string[] }> {
  const all = (await Promise.all((await chosenFiles(source)).map((file) => tablesIn(file, choices)))).flat();
  const { file, table } = all[choices.table ?? 0] ?? all[0];
  const names = all.map((each) => each.table.name);
  const other = choices.joinWith === undefined ? undefined : all[choices.joinWith]?.table;
  if (!other) return { file, table: filtered(table, choices.filter), names, keys: [] };
  const keys = sharedColumns(table, other);
  if (keys.length === 0)
    throw new Problem(`“${table.name}” and “${other.name}” have no column of the same name to join on.`);
  const joined = joinTables(table, other, keys.find((key) => key === choices.key) ?? keys[0]);
  return { file, table: filtered(joined, choices.filter), names, keys };
}

export async function viewTable(source: Source, choices: TableChoices): Promise<TableView> {
  const { table, names, keys } = await chosenTable(source, choices);
  const { name, columns, rows, texts, warnings } = table;
  const sample = texts.slice(0, SAMPLE_ROWS).map((row) => row.map((cell) => cell.slice(0, 200)));
  return {
    tables: names,
    name,
    columns,
    sample,
    rows: rows.length,
    warnings,
    titleColumn: bestTitleColumn(table),
    keys,
  };
}

export async function tableChanges(
  context: Context,
  source: Source,
  request: TableRequest,
  job: Job,
): Promise<ChangeSet> {
  const { file, table, names } = await chosenTable(source, request);
  const { titleColumn } = request;
  const wished = titleColumn === undefined ? request.folder : joinPath(request.folder, safeFolderName(table.name));
  // The Base filters by the folder, so it needs the vault's own spelling of it.
  const folder = new FreePaths([], (await context.vault.visible()).folders).folder(wished);

  const read: Format['read'] = async (_, tools) => {
    if (titleColumn === undefined) {
      // The choices change the note, so they are part of what tells it from an earlier import of the same file.
      const part = { id: table.name, content: JSON.stringify(table.rows) };
      const asItIs = names.length === 1 && request.header === undefined && !request.dateOrder && !request.filter;
      const reading = tableReading(table.name, [table]);
      return asItIs ? reading : { notes: [{ ...reading.notes[0], part }], keepOriginal: true };
    }
    const name = `${table.name}.base`;
    await tools.attach({ id: name, name, bytes: bytesOf(baseOf(table, folder)) });
    return { notes: rowNotes(table, titleColumn), keepOriginal: table.lossy };
  };
  const format: Format = { name: 'table', label: 'Table', extensions: [], recognises: () => true, read };
  const heap = fromConnected(await readAlone(file, { pdf: context.pdf, formats: [format] }, job), request.from);
  const title = `Imported “${table.name}”${titleColumn === undefined ? '' : ` as ${counted(heap.documents.length, 'note')}`}`;
  const changeSet = await importInto(context, heap, { folder, type: 'reference', surface: 'import-table', title }, job);
  return { ...changeSet, warnings: [...table.warnings, ...changeSet.warnings] };
}
