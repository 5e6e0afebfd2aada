import { folderOf, isWithin, nameOf } from '../../notes/paths';
import { groupBy } from '../../text/group-by';
import type { InputFile, StoredFile } from '../input-file';

/** An upload or a generated picture is saved under its id, which its name may follow. */
const ASSET_ID = /^file[-_][a-z\d]+/i;
/** The id under which a `.dat` file is attached with its real name. */
export const RENAMED = 'file';

export const isNameless = (name: string): boolean => ASSET_ID.test(name) && name.endsWith('.dat');

/** The path to link to for an asset, if the export holds it. */
export function assetPath(file: InputFile, id: string): string | undefined {
  const index = (all: StoredFile[]): Map<string | undefined, StoredFile[]> =>
    groupBy(all, ({ path }) => ASSET_ID.exec(nameOf(path))?.[0]);
  const copies = file.neighbours.once('ChatGPT assets', index).get(id) ?? [];
  const path = (copies.find((copy) => isWithin(copy.path, folderOf(file.path))) ?? copies.at(0))?.path;
  return path && isNameless(nameOf(path)) ? `${path}/${RENAMED}` : path;
}
