/** A longer note makes Obsidian's editor and index slow, so its file is attached instead. */
export const LARGEST_NOTE_BYTES = 2_000_000;
/** A file is copied through memory, and a larger one would not fit on most devices. */
export const LARGEST_FILE_BYTES = 1_000_000_000;
