import { bytesOf } from '../text/bytes';
import type { InputFile, StoredFile } from './input-file';
import { LARGEST_DATA_BYTES } from './limits';

/** A file's bytes by range, in an encoding where ASCII is itself and a line ends with a line feed. */
export interface Ranges {
  size: number;
  slice(start: number, end: number): Promise<Uint8Array>;
}

/** Larger chunks save few reads, and delay Cancel. */
export const CHUNK_BYTES = 2_000_000;

export const rangesIn = (bytes: Uint8Array): Ranges => ({
  size: bytes.length,
  slice: (start, end) => Promise.resolve(bytes.subarray(start, end)),
});

/** No program exports UTF-16 or bare carriage returns, so such a file came through an editor and fits in memory. */
export async function rangesOf(file: InputFile): Promise<Ranges> {
  const { head } = file;
  const isWide = head.subarray(0, 4).includes(0);
  if (isWide || (head.includes(0x0d) && !head.includes(0x0a)))
    return rangesIn(bytesOf(await file.text(LARGEST_DATA_BYTES)));
  const mark = file.startsWith('\xef\xbb\xbf') ? 3 : 0;
  return after(mark, file);
}

/** A binary file's bytes as they are. */
export const storedRanges = (file: InputFile): Ranges => after(0, file);

const byExactPath = (all: StoredFile[]): Map<string, StoredFile> => new Map(all.map((file) => [file.path, file]));

/** Reads from the stored file, as an `InputFile` would keep a small file's bytes for as long as the ranges live. */
function after(skipped: number, { neighbours, path, size }: InputFile): Ranges {
  const stored = neighbours.once('files by exact path', byExactPath).get(path);
  if (!stored) throw new Error('the file is not in its source');
  return {
    size: size - skipped,
    slice: (start, end) => stored.read({ start: start + skipped, end: Math.min(end + skipped, size) }),
  };
}

const singleBytes = new TextDecoder('latin1');

/** For finding ASCII in bytes of any encoding: one character a byte. */
export const asciiOf = (bytes: Uint8Array): string => singleBytes.decode(bytes);

/** More of a file's start than its `opening`, good only for finding ASCII. */
export const longOpening = (file: InputFile): string => asciiOf(file.head).replaceAll('\0', '');
