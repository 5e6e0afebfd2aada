import { Problem } from '../model/problem';
import { numberText } from '../text/wording';

/** A longer note makes Obsidian's editor and index slow, so its file is attached instead. */
export const LARGEST_NOTE_BYTES = 2_000_000;
/** A file is copied through memory, and a larger one would not fit on most devices. */
export const LARGEST_FILE_BYTES = 1_000_000_000;

// These stop a zip that was made to unpack without end. Each is far above a real export.
export const MOST_ARCHIVE_ENTRIES = 500_000;
export const LARGEST_UNPACKED_BYTES = 50_000_000_000;
/** Text packs to about a tenth. Past this ratio, an archive that unpacks to more than `LARGEST_FILE_BYTES` is refused. */
export const HIGHEST_PACKING_RATIO = 200;
export const DEEPEST_ARCHIVE = 5;

/** An Office file's XML packs to about a twentieth. Any file may unpack to the small size, and a large one by the ratio. */
export const SMALL_OFFICE_BYTES = 100_000_000;
export const HIGHEST_OFFICE_RATIO = 50;

// Text is held whole while it is read, and takes many times its size by then.
/** Transcripts and canvases, most of which goes into the vault. */
export const LARGEST_TEXT_BYTES = 5_000_000;
/** Pages, JSON, logs and the parts of an Office file, most of which is markup, pictures or rows that no note shows. */
export const LARGEST_DATA_BYTES = 64_000_000;
/** CSV is read row by row. */
export const LARGEST_DELIMITED_BYTES = 200_000_000;
/** Readers keep something for each line, however short. */
export const MOST_LINES = 1_000_000;
/** Tables in tables in text boxes stay well under this, and it is shallow enough to walk by recursion. */
export const DEEPEST_XML = 150;

export const tooDeep = (): Problem => new Problem('It is nested too deeply to read.');
export const tooLongForNote = (): Problem => new Problem('It is too long for a note. Split it, then import again.');
export const tooMany = (most: number, things: string): Problem =>
  new Problem(`It has more than ${numberText(most)} ${things}. Split it, then import again.`);

/** Whether a character is in a text, or a byte in bytes, more often than this. */
export function hasMoreOf<Item>(
  item: Item,
  all: { indexOf(item: NoInfer<Item>, from?: number): number },
  most: number,
): boolean {
  let count = 0;
  for (let at = all.indexOf(item); at >= 0 && count <= most; at = all.indexOf(item, at + 1)) count++;
  return count > most;
}
