import { mapOverlapped } from '../model/job';
import type { Source, SourceEntry, SourcePlace } from '../model/source';

interface Stats {
  size: number;
  mtimeMs: number;
  birthtimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

interface OpenFile {
  read(into: Uint8Array, offset: number, length: number, position: number): Promise<{ bytesRead: number }>;
  close(): Promise<void>;
}

/** The part of Node's `fs.promises` that reading a folder needs. The host passes it in. */
export interface Disk {
  readdir(path: string): Promise<string[]>;
  lstat(path: string): Promise<Stats>;
  realpath(path: string): Promise<string>;
  readFile(path: string): Promise<Uint8Array>;
  open(path: string, flags: 'r'): Promise<OpenFile>;
}

/** A folder on disk. `place.path` is absolute, or runs from the vault at `vaultPath` if the folder is inside it. */
export function folderSource(disk: Disk, place: SourcePlace, vaultPath: string | null): Source {
  const root = place.kind === 'vault' ? `${vaultPath}/${place.path}` : place.path;
  let realVault: Promise<string | null> | undefined;

  async function kindOf(path: string, stats: Stats): Promise<SourceEntry['kind']> {
    if (stats.isFile()) return 'file';
    if (!stats.isDirectory()) return stats.isSymbolicLink() ? 'link' : 'other';
    realVault ??= vaultPath === null ? Promise.resolve(null) : disk.realpath(vaultPath).catch(() => null);
    return (await disk.realpath(path)) === (await realVault) ? 'vault' : 'folder';
  }

  async function entryAt(path: string, name: string): Promise<SourceEntry> {
    try {
      const stats = await disk.lstat(path);
      const modified = Math.round(stats.mtimeMs);
      // Copying a file gives it a new birth time and keeps its modified time. Some disks have no birth time.
      const created = Math.min(Math.round(stats.birthtimeMs) || modified, modified);
      return { name, kind: await kindOf(path, stats), size: stats.size, created, modified };
    } catch {
      // Listed as a file, so that reading it fails and the report gives the cause.
      return { name, kind: 'file', size: 0, created: 0, modified: 0 };
    }
  }

  return {
    place,
    async list(folder) {
      const path = folder ? `${root}/${folder}` : root;
      return mapOverlapped(await disk.readdir(path), (name) => entryAt(`${path}/${name}`, name));
    },
    async read(path, range) {
      if (!range) return disk.readFile(`${root}/${path}`);
      const file = await disk.open(`${root}/${path}`, 'r');
      try {
        const bytes = new Uint8Array(range.end - range.start);
        const { bytesRead } = await file.read(bytes, 0, bytes.length, range.start);
        return bytes.subarray(0, bytesRead);
      } finally {
        await file.close();
      }
    },
  };
}
