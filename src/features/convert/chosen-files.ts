import { storedIn, type StoredFile } from '../../formats/input-file';
import type { Source } from '../../model/source';

/** The files that the user picked one by one, in the order they were picked. */
export async function chosenFiles(source: Source): Promise<StoredFile[]> {
  return (await source.list('')).map(({ name: path, size, created, modified }) =>
    storedIn(source, { path, size, created, modified }),
  );
}
