import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { Problem } from '../model/problem';
import { type FileInfo, isHidden, requireStatePath, timesToShow, type Times, type Vault } from '../model/vault';
import { folderOf, joinPath, nameOf, pathKey } from '../notes/paths';

/** How long a folder is trusted not to have become a link. Resolving it for every file is a third of a large apply. */
const SAFE_MS = 100;

const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code ?? '');

function unlessMissing<Result>(look: () => Result | undefined): Result | undefined {
  try {
    return look();
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR', 'ELOOP')) return undefined;
    throw error;
  }
}

const statOf = (file: string): fs.Stats | undefined =>
  unlessMissing(() => fs.statSync(file, { throwIfNoEntry: false }));
const linkStatOf = (file: string): fs.Stats | undefined =>
  unlessMissing(() => fs.lstatSync(file, { throwIfNoEntry: false }));
const entriesOf = (folder: string): fs.Dirent[] =>
  unlessMissing(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];

/** The port's calls reject rather than throw. */
const promised =
  <Args extends unknown[], Result>(call: (...args: Args) => Result) =>
  (...args: Args): Promise<Result> =>
    new Promise((done) => done(call(...args)));

function infoOf(path: string, stats: fs.Stats): FileInfo {
  const modified = Math.round(stats.mtimeMs);
  return { path, size: stats.size, created: Math.round(stats.birthtimeMs) || modified, modified };
}

function writeFile(file: string, bytes: Uint8Array, times?: Times, flags = 'w'): void {
  const handle = fs.openSync(file, flags);
  try {
    fs.writeFileSync(handle, bytes);
    // Node cannot set a created time.
    if (times) fs.futimesSync(handle, new Date(), new Date(times.modified));
  } finally {
    fs.closeSync(handle);
  }
}

function hasEnded(runner: string): boolean {
  const [, pid, host] = /^process (\d+) on (.*)$/.exec(runner) ?? [];
  if (host !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return hasCode(error, 'ESRCH');
  }
}

/** A folder on disk. Its calls are synchronous underneath, which is several times faster for small files. */
export function diskVault(root: string): Vault {
  const base = resolve(root);
  let realBase: string | undefined;
  const safeUntil = new Map<string, number>();

  function locate(path: string): string {
    if (isAbsolute(path) || path.split(sep === '/' ? '/' : /[/\\]/).includes('..'))
      throw new Problem(`“${path}” is outside the vault.`);
    return join(base, path);
  }

  /** Refuses a path that a symbolic link leads out of the vault, or from a visible place into a dot-folder. */
  function locateToWrite(path: string): string {
    const file = locate(path);
    if (!realBase) fs.mkdirSync(base, { recursive: true });
    realBase ??= fs.realpathSync.native(base);
    let nearest = file;
    while (!linkStatOf(nearest)) nearest = dirname(nearest);
    const real = unlessMissing(() => fs.realpathSync.native(nearest));
    const within = real === undefined ? '..' : relative(realBase, real).replaceAll(sep, '/');
    if (within.split('/')[0] === '..' || isAbsolute(within) || (isHidden(within) && !isHidden(path)))
      throw new Problem(
        `“${path}” is behind a link that leads out of the vault’s folders, so Seedbed will not write there.`,
      );
    return file;
  }

  /** The same for a file, but a folder that was just found safe is not resolved again for each file in it. */
  function locateInFolder(path: string): string {
    const folder = folderOf(path);
    if (performance.now() >= (safeUntil.get(folder) ?? 0)) {
      locateToWrite(folder);
      safeUntil.set(folder, performance.now() + SAFE_MS);
    }
    return locate(path);
  }

  function locateState(path: string): string {
    requireStatePath(path);
    const file = locateInFolder(path);
    return linkStatOf(file)?.isSymbolicLink() ? locateToWrite(path) : file;
  }

  return {
    visible: promised(() => {
      const files: FileInfo[] = [];
      const folders = [''];
      for (const folder of folders) {
        for (const entry of entriesOf(locate(folder))) {
          if (entry.name.startsWith('.')) continue;
          const path = joinPath(folder, entry.name);
          if (entry.isDirectory()) folders.push(path);
          const stats = entry.isFile() && statOf(locate(path));
          if (stats) files.push(infoOf(path, stats));
        }
      }
      return { files, folders: folders.slice(1) };
    }),
    list: promised((folder) => {
      const listed = { files: [] as string[], folders: [] as string[] };
      for (const entry of entriesOf(locate(folder))) {
        const path = joinPath(folder, entry.name);
        const isFolder = (entry.isSymbolicLink() ? statOf(locate(path)) : entry)?.isDirectory();
        listed[isFolder ? 'folders' : 'files'].push(path);
      }
      return listed;
    }),
    stat: promised((path) => {
      const stats = statOf(locate(path));
      return stats ? { ...infoOf(path, stats), kind: stats.isDirectory() ? 'folder' : 'file' } : null;
    }),
    read: promised((path) => {
      const { buffer, byteOffset, length } = fs.readFileSync(locate(path));
      // Small files are read into a shared pool, which must not travel with them.
      return new Uint8Array(length === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + length));
    }),
    makeFolder: promised((path) => void fs.mkdirSync(locateToWrite(path), { recursive: true })),
    write: promised((path, bytes, times) => {
      requireStatePath(path);
      try {
        // Nearly every write is of a new file, which cannot be a link and so needs no look first.
        writeFile(locateInFolder(path), bytes, times, 'wx');
      } catch (error) {
        if (!hasCode(error, 'EEXIST')) throw error;
        writeFile(locateState(path), bytes, times);
      }
    }),
    append: promised((path, text) => fs.appendFileSync(locateState(path), text)),
    rename: promised((from, to) => {
      const source = locateInFolder(from);
      const target = locateInFolder(to);
      if (linkStatOf(target)) {
        // A disk that ignores case finds the file itself under its new spelling, but does not list that spelling.
        const isItself = pathKey(from) === pathKey(to) && !fs.readdirSync(dirname(target)).includes(nameOf(to));
        if (!isItself) throw new Error(`EEXIST: “${to}” already exists.`);
      }
      fs.renameSync(source, target);
    }),
    replace: promised((path, expected, next, times) => {
      const file = locateToWrite(path);
      if (!unlessMissing(() => fs.readFileSync(file))?.equals(expected)) return false;
      writeFile(file, next, times && timesToShow(Math.round(fs.statSync(file).mtimeMs), expected, next, times));
      return true;
    }),
    discard: promised((path) => fs.rmSync(locateState(path), { recursive: true, force: true })),
    removeEmptyFolder: promised((path) => {
      if (!path || !linkStatOf(locate(path))?.isDirectory()) return false;
      try {
        fs.rmdirSync(locateToWrite(path));
        return true;
      } catch (error) {
        if (hasCode(error, 'ENOTEMPTY', 'EEXIST')) return false;
        throw error;
      }
    }),
    runner: promised(() => `process ${process.pid} on ${hostname()}`),
    hasEnded: promised(hasEnded),
  };
}
