import { TAIL_BYTES, directoryPlace, listedIn } from '../archives/zip-layout';
import type { StoredFile } from '../input-file';

/** Some ten thousand names, which no document has. */
const LARGEST_DIRECTORY_BYTES = 1_000_000;

/** The names inside an Office file whose extension does not say that it is one. Undefined for any other file. */
export async function misnamedParts(file: StoredFile, head: Uint8Array): Promise<string[] | undefined> {
  if (String.fromCharCode(...head.subarray(0, 4)) !== 'PK\x03\x04') return undefined;
  try {
    const tail = await file.read({ start: Math.max(file.size - TAIL_BYTES, 0), end: file.size });
    const place = directoryPlace(tail, file.size);
    if (place.end - place.start > LARGEST_DIRECTORY_BYTES) return undefined;
    const directory = await file.read({ start: place.start, end: place.end });
    const names = Array.from(listedIn(directory, place), ({ name }) => new TextDecoder().decode(name));
    return names.includes('[Content_Types].xml') ? names : undefined;
  } catch {
    // The format that its name calls for says what is wrong with it.
    return undefined;
  }
}
