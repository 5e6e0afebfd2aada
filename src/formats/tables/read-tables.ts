import type { InputFile } from '../input-file';
import { delimitedGrid } from './delimited';
import type { Table, TableOptions } from './table';
import { typedTable } from './typed-table';

export async function readTables(file: InputFile, options: TableOptions = {}): Promise<Table[]> {
  return [typedTable(delimitedGrid(await file.exactText(), file.extension), file.stem, options)];
}
