/** Epoch milliseconds. Not every disk keeps `created`. */
export interface Times {
  created: number;
  modified: number;
}

export interface FileInfo extends Times {
  path: string;
  size: number;
}

/** Seedbed's own folder in a vault. Obsidian neither shows nor syncs it. */
export const STATE_FOLDER = '.seedbed';

/**
 * A vault's files, with only the guarantees that Obsidian gives. Paths run from the vault's root, with forward slashes.
 * Only `changes/` calls the writing methods on paths outside `STATE_FOLDER`.
 */
export interface Vault {
  /** Everything that Obsidian shows: nothing in or under a dot-folder. */
  visible(): Promise<{ files: FileInfo[]; folders: string[] }>;
  /** The paths directly inside a folder, hidden ones too. A missing folder is empty. */
  list(folder: string): Promise<{ files: string[]; folders: string[] }>;
  stat(path: string): Promise<(FileInfo & { kind: 'file' | 'folder' }) | null>;
  read(path: string): Promise<Uint8Array>;
  /** Makes the folder and its parents. An existing folder is fine. */
  makeFolder(path: string): Promise<void>;
  /** Overwrites, and a crash can leave it partial, so it is for `STATE_FOLDER` only. The folder must exist. */
  write(path: string, bytes: Uint8Array, times?: Times): Promise<void>;
  /** Adds to a file in `STATE_FOLDER`, making the file if need be. */
  append(path: string, text: string): Promise<void>;
  /**
   * Moves a file, keeping its times and leaving links alone. Rejects if the target exists or its folder does not. A crash
   * on the way into `STATE_FOLDER` can leave the whole file in both places.
   */
  rename(from: string, to: string): Promise<void>;
  /**
   * Rewrites a UTF-8 file in place if it still holds `expected`, and says whether it did. A crash can leave it partial.
   * Its time may be later than the one given, so that the change is noticed.
   */
  replace(path: string, expected: Uint8Array, next: Uint8Array, times?: Times): Promise<boolean>;
  /** Deletes a file or a whole folder inside `STATE_FOLDER`. A missing path is fine. */
  discard(path: string): Promise<void>;
  /** Removes a folder only if it is empty, and says whether it did. */
  removeEmptyFolder(path: string): Promise<boolean>;
  /** Names the running program, for the lock. */
  runner(): Promise<string>;
  /** True only if that program is known to have ended. */
  hasEnded(runner: string): Promise<boolean>;
}

export const isHidden = (path: string): boolean => path.startsWith('.') || path.includes('/.');

/** Guards the methods that can destroy a file. */
export function requireStatePath(path: string): void {
  const [first, ...rest] = path.split(/[/\\]/);
  if (first !== STATE_FOLDER || rest.includes('..')) throw new Error(`“${path}” is outside ${STATE_FOLDER}.`);
}

/** Some disks round times to two seconds. */
export const TIME_STEP_MS = 2000;

/** The times for a file's new bytes. Obsidian, sync tools and our own caches miss a change that keeps time and size. */
export function timesToShow(modified: number, before: Uint8Array, next: Uint8Array, times: Times): Times {
  const isUnseen =
    times.modified === modified && next.length === before.length && next.some((byte, at) => byte !== before[at]);
  return isUnseen ? { ...times, modified: modified + TIME_STEP_MS } : times;
}
