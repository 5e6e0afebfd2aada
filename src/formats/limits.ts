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
