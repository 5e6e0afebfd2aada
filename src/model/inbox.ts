/** A file that waits in the inbox, and what Seedbed would do with it. */
export interface InboxItem {
  path: string;
  title: string;
  /** The best guess, from the vault's root. Null if there is none. */
  folder: string | null;
  /** The folder is not in the vault yet, and is proposed for several items that belong together. */
  isNewFolder: boolean;
  /** Up to two, best first. */
  alternatives: string[];
  /** Without `#`. They are added if the item is filed in `folder`. */
  tags: string[];
  reason: string;
  /** It is safe to file unasked. */
  sure: boolean;
  /** What a file that is not a note is converted to: "Meeting note, 2026-03-04". */
  becomes?: string;
  /** Why the file gives no note. It can still be moved as it is. */
  fault?: string;
}

export interface FilingChoice {
  path: string;
  folder: string;
}
