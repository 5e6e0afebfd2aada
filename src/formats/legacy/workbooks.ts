import { Problem } from '../../model/problem';
import type { Stated } from '../documents/properties';
import type { InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import type { Grid } from '../tables/table';
import { Binary } from './binary';
import { compoundWith, isCompound } from './open';
import { summaryOf } from './summary';

/** Simple exporters write one sheet's records with no container around them, as Excel did until version 4. */
const isBareSheet = ({ head, extension }: InputFile): boolean =>
  extension === 'xls' && head[0] === 9 && [0, 2, 4, 8].includes(head[1]) && head[3] === 0;

const isXml = ({ extension, opening }: InputFile): boolean =>
  /^(?:xls|xml)$/.test(extension) &&
  /<(?:\w+:)?Workbook\s[^<>]*urn:schemas-microsoft-com:office:spreadsheet/.test(opening);

export const mayBeOldWorkbook = (file: InputFile): boolean => isCompound(file) || isBareSheet(file) || isXml(file);

/** Undefined if the file is no workbook of Excel 2003 or before. */
export async function oldWorkbook(file: InputFile): Promise<{ grids: Grid[]; stated?: Stated } | undefined> {
  if (isXml(file))
    return { grids: (await import('./xml-workbook')).xmlWorkbookGrids(await file.text(LARGEST_DATA_BYTES)) };
  if (isBareSheet(file)) {
    if (file.head[1] !== 8) throw new Problem('It is from Excel 4 or earlier. Save it as .xlsx, then import again.');
    return { grids: (await import('./xls')).xlsGrids(new Binary(await file.bytes())) };
  }
  const root = await compoundWith(file, 'Workbook', 'Book');
  const stream = root?.stream('Workbook') ?? root?.stream('Book');
  return root && stream && { grids: (await import('./xls')).xlsGrids(stream), stated: summaryOf(root) };
}
