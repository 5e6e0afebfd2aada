import type { App, DataWriteOptions } from 'obsidian';
import {
  type FileInfo,
  isHidden,
  requireStatePath,
  TIME_STEP_MS,
  type Times,
  timesToShow,
  type Vault,
} from '../model/vault';
import { folderOf, isWithin, pathKey } from '../notes/paths';
import { ifPossible, sameBytes } from '../changes/files';
import { Arrivals, pause, WATCHER_WAIT_MS } from './arrivals';

/** Obsidian reads a changed settings file after 50 ms. Until then it may save its own copy over it. */
const RELOAD_WAIT_MS = 200;

/** Obsidian ignores a time of zero. */
const optionsOf = (times?: Times): DataWriteOptions | undefined =>
  times && { ctime: times.created || 1, mtime: times.modified || 1 };

const bufferOf = (bytes: Uint8Array): ArrayBuffer =>
  (bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;

const textOf = (bytes: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
const withoutMark = (text: string): string => text.replace(/^\uFEFF/, '');

/** Sync may ignore a change that is older than its own copy, so new bytes never get an earlier time. */
function laterTimes(old: Times, before: Uint8Array, next: Uint8Array, given?: Times): Times {
  const times = given ?? { created: old.created, modified: Date.now() };
  if (times.modified >= old.modified) return timesToShow(old.modified, before, next, times);
  return { ...times, modified: old.modified + (sameBytes(before, next) ? 0 : TIME_STEP_MS) };
}

/** The open vault. Dot-folders are reached through the adapter, since the Vault API cannot see them. */
export function appVault({ vault }: App): Vault {
  const { adapter } = vault;
  const runner = `Obsidian ${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
  const arrivals = new Arrivals(vault);
  const read: Vault['read'] = async (path) => new Uint8Array(await adapter.readBinary(path));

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

  /** After a rename into a dot-folder Obsidian may go on listing the file there, with its tabs and bookmarks. */
  async function moveOutOfSight(from: string, to: string): Promise<void> {
    const found = await stat(from);
    const part = `${to}.part`;
    try {
      await adapter.writeBinary(part, await adapter.readBinary(from), optionsOf(found ?? undefined));
      const now = await stat(from);
      if (now?.modified !== found?.modified || now?.size !== found?.size)
        throw new Error('EBUSY: it changed while it was being copied.');
      await adapter.rename(part, to);
    } catch (error) {
      await ifPossible(adapter.remove(part));
      throw error;
    }
    await adapter.remove(from).catch(async (error: unknown) => {
      if (await adapter.exists(from)) await ifPossible(adapter.remove(to));
      throw error;
    });
  }

  async function move(from: string, to: string): Promise<void> {
    await arrivals.list(from);
    const file = vault.getFileByPath(from);
    if (isHidden(to) && !isHidden(from)) await moveOutOfSight(from, to);
    // The Vault API refuses a colon even in a folder that exists, or in the name that a file is getting back.
    else if (!file || to.includes(':')) await adapter.rename(from, to);
    // `fileManager.renameFile` would rewrite links behind the journal's back, and can stop to ask.
    else await vault.rename(file, to);
    arrivals.forget(from);
    if (!file && !isHidden(to)) arrivals.add(to);
  }

  async function overwrite(path: string, expected: Uint8Array, next: Uint8Array, times: Times): Promise<boolean> {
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
  }

  return {
    stat,
    list,
    async visible() {
      if (arrivals.unlisted().length > 0) await pause(WATCHER_WAIT_MS);
      const late: FileInfo[] = [];
      for (const path of arrivals.unlisted()) {
        const found = await stat(path);
        if (found) late.push({ path, size: found.size, created: found.created, modified: found.modified });
        else arrivals.forget(path);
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
    read,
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
      await arrivals.list(path);
      const old = await stat(path);
      // Text cannot show a byte-order mark or half a character, so the bytes are compared first.
      if (!old || !sameBytes(await read(path), expected)) return false;
      if (!isWithin(path, vault.configDir))
        return overwrite(path, expected, next, laterTimes(old, expected, next, times));
      // Obsidian reads only a file that is newer than its own last save.
      const modified = Math.max(Date.now(), old.modified + TIME_STEP_MS);
      if (!(await overwrite(path, expected, next, { created: old.created, modified }))) return false;
      await pause(RELOAD_WAIT_MS);
      return sameBytes(await read(path), next);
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
