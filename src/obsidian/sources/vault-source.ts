import { TFile, type App } from 'obsidian';
import { mapOverlapped } from '../../model/job';
import { Problem } from '../../model/problem';
import type { Source, SourceEntry } from '../../model/source';
import { joinPath, nameOf } from '../../notes/paths';

/** A folder in the vault. It is read through the adapter, which alone sees hidden files such as `.seedignore`. */
export function vaultSource({ vault }: App, root: string): Source {
  const fileEntry = async (path: string): Promise<SourceEntry> => {
    const known = vault.getAbstractFileByPath(path);
    // A file that cannot be looked at is still listed, so that the report says why it could not be read.
    const stat = known instanceof TFile ? known.stat : await vault.adapter.stat(path).catch(() => null);
    const { size, ctime, mtime } = stat ?? { size: 0, ctime: 0, mtime: 0 };
    return { name: nameOf(path), kind: 'file', size, created: ctime, modified: mtime };
  };
  const folderEntry = (path: string): SourceEntry => {
    return { name: nameOf(path), kind: 'folder', size: 0, created: 0, modified: 0 };
  };
  return {
    place: { kind: 'vault', path: root, name: nameOf(root) },
    async list(folder) {
      const path = joinPath(root, folder);
      if (!(await vault.adapter.exists(path))) throw new Problem(`The folder “${path}” is no longer in this vault.`);
      const { files, folders } = await vault.adapter.list(path);
      return [...folders.map(folderEntry), ...(await mapOverlapped(files, fileEntry))];
    },
    async read(path, range) {
      const bytes = new Uint8Array(await vault.adapter.readBinary(joinPath(root, path)));
      return range ? bytes.slice(range.start, range.end) : bytes;
    },
  };
}
