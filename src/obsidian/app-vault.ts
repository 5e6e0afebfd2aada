import type { App, DataWriteOptions } from 'obsidian';
import { type FileInfo, isHidden, requireStatePath, type Times, type Vault } from '../model/vault';
import { folderOf, pathKey } from '../notes/paths';
import { sameBytes } from '../changes/files';

/** How long `visible` waits for Obsidian to list the files that were just moved in, before it asks the disk. */
const INDEX_WAIT_MS = 300;

/** Obsidian ignores a time of zero. */
const optionsOf = (times?: Times): DataWriteOptions | undefined =>
  times && { ctime: times.created || 1, mtime: times.modified || 1 };

const bufferOf = (bytes: Uint8Array): ArrayBuffer =>
  (bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;

const textOf = (bytes: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
const withoutMark = (text: string): string => text.replace(/^\uFEFF/, '');

/** The open vault. Dot-folders are reached through the adapter, since the Vault API cannot see them. */
export function appVault({ vault }: App): Vault {
  const { adapter } = vault;
  const runner = `Obsidian ${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
  /** Files that were moved out of a dot-folder. Obsidian lists them only once its watcher notices them. */
  const arriving = new Set<string>();

  const stat: Vault['stat'] = async (path) => {
    const found = await adapter.stat(path || '/');
    return found && { path, kind: found.type, size: found.size, created: found.ctime, modified: found.mtime };
  };

  const list: Vault['list'] = async (folder) => {
    if ((await stat(folder))?.kind !== 'folder') return { files: [], folders: [] };
    const { files, folders } = await adapter.list(folder || '/');
    const fromRoot = (path: string): string => path.replace(/^\/+/, '');
    return { files: files.map(fromRoot), folders: folders.map(fromRoot) };
  };

  function notYetListed(): string[] {
    for (const path of arriving) if (vault.getFileByPath(path)) arriving.delete(path);
    return [...arriving];
  }

  async function move(from: string, to: string): Promise<void> {
    const file = isHidden(to) ? null : vault.getFileByPath(from);
    // `fileManager.renameFile` would rewrite links behind the journal's back, and can stop to ask.
    await (file ? vault.rename(file, to) : adapter.rename(from, to));
    arriving.delete(from);
    if (!file && !isHidden(to)) arriving.add(to);
  }

  return {
    stat,
    list,
    async visible() {
      if (notYetListed().length > 0) await new Promise((done) => window.setTimeout(done, INDEX_WAIT_MS));
      const late: FileInfo[] = [];
      for (const path of notYetListed()) {
        const found = await stat(path);
        if (found) late.push({ path, size: found.size, created: found.created, modified: found.modified });
        else arriving.delete(path);
      }
      const files = vault
        .getFiles()
        .filter(({ path }) => !isHidden(path))
        .map(({ path, stat }) => ({ path, size: stat.size, created: stat.ctime, modified: stat.mtime }));
      return {
        files: files.concat(late.filter(({ path }) => !vault.getFileByPath(path))),
        folders: vault.getAllFolders(false).map(({ path }) => path),
      };
    },
    read: async (path) => new Uint8Array(await adapter.readBinary(path)),
    async makeFolder(path) {
      if ((await stat(path))?.kind !== 'folder') await adapter.mkdir(path);
    },
    async write(path, bytes, times) {
      requireStatePath(path);
      await adapter.writeBinary(path, bufferOf(bytes), optionsOf(times));
    },
    async append(path, text) {
      requireStatePath(path);
      await adapter.append(path, text);
    },
    async rename(from, to) {
      if (pathKey(from) !== pathKey(to)) return move(from, to);
      if ((await list(folderOf(to))).files.includes(to)) throw new Error(`EEXIST: “${to}” already exists.`);
      // Android refuses a rename that changes only the case.
      const between = `${to} (renaming)`;
      await move(from, between);
      await move(between, to).catch(async (error: unknown) => {
        await move(between, from);
        throw error;
      });
    },
    async replace(path, expected, next, times) {
      if (!(await adapter.exists(path))) return false;
      // Text cannot show a byte-order mark or half a character, so the bytes are compared first.
      if (!sameBytes(new Uint8Array(await adapter.readBinary(path)), expected)) return false;
      const [before, after] = [withoutMark(textOf(expected)), textOf(next)];
      const file = vault.getFileByPath(path);
      if (before === withoutMark(after) || !sameBytes(new TextEncoder().encode(after), next)) {
        // `process` would write nothing, or not these bytes.
        if (file) await vault.modifyBinary(file, bufferOf(next), optionsOf(times));
        else await adapter.writeBinary(path, bufferOf(next), optionsOf(times));
        return true;
      }
      let matched = false;
      const swap = (text: string): string => {
        matched = text === before || withoutMark(text) === before;
        return matched ? after : text;
      };
      await (file ? vault.process(file, swap, optionsOf(times)) : adapter.process(path, swap, optionsOf(times)));
      return matched;
    },
    async discard(path) {
      requireStatePath(path);
      const found = await stat(path);
      if (found) await (found.kind === 'folder' ? adapter.rmdir(path, true) : adapter.remove(path));
    },
    async removeEmptyFolder(path) {
      if (!path || (await stat(path))?.kind !== 'folder') return false;
      const { files, folders } = await adapter.list(path);
      if (files.length + folders.length > 0) return false;
      // The desktop app fails with EISDIR on any folder unless this is recursive, so nothing may come between the two calls.
      await adapter.rmdir(path, true);
      return true;
    },
    runner: () => Promise.resolve(runner),
    hasEnded: () => Promise.resolve(false),
  };
}
