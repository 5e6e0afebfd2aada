import { InputFile, type StoredFile } from '../../formats/input-file';
import { extractionOf } from '../../formats/tables/extraction';
import { readTables } from '../../formats/tables/read-tables';
import type { Clock } from '../../model/context';
import { isProblem } from '../../model/problem';

/** A file's tables as dataset JSON. A file that holds none gives a failed dataset, and `failure` says why. */
export async function datasetOf(
  file: StoredFile,
  title: string | undefined,
  clock: Clock,
): Promise<{ json: unknown; failure?: string }> {
  const startedAt = clock.now();
  const input = await InputFile.open(file);
  const source = await readTables(input).then(
    (tables) => ({ tables, failure: undefined }),
    (error: unknown) => {
      if (!isProblem(error)) throw error;
      return { tables: [], failure: error.message };
    },
  );
  return {
    json: extractionOf(title ?? input.stem, [{ path: file.path, ...source }], clock, startedAt),
    failure: source.failure,
  };
}
