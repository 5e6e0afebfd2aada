import * as z from 'zod/mini';
import type { Times } from './vault';

/** Where a source is, so that an import can go on after a restart. A `picked` folder must be picked again, and `garden` is what was pulled. */
export const sourcePlaceSchema = z.object({
  kind: z.enum(['disk', 'vault', 'picked', 'garden']),
  /** An absolute path, a path from the vault's root, or the picked folder's name. */
  path: z.string(),
  /** The folder's own name. */
  name: z.string(),
});
export type SourcePlace = z.infer<typeof sourcePlaceSchema>;

/** A source looks like one that was imported before, and only the user can say whether it is. */
export interface SourceQuestion {
  /** Which one it looks like, and how. */
  text: string;
  /** The paths of the notes that depend on the answer. */
  differing: string[];
}

export interface SourceEntry extends Times {
  name: string;
  /** A `link` is a symbolic link, `vault` is the vault being seeded, and `other` is a socket, device or pipe. */
  kind: 'file' | 'folder' | 'link' | 'vault' | 'other';
  size: number;
}

/** A folder to import. It has no way to write. Paths run from the folder, with forward slashes; its top is `''`. */
export interface Source {
  place: SourcePlace;
  list(folder: string): Promise<SourceEntry[]>;
  /** The whole file, or its bytes from `start` up to `end`. */
  read(path: string, range?: { start: number; end: number }): Promise<Uint8Array>;
}
