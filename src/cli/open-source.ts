import { lstatSync, readFileSync, readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { folderSource, type Disk } from '../formats/folder-source';
import type { StoredFile } from '../formats/input-file';
import { Problem } from '../model/problem';
import type { Source, SourcePlace } from '../model/source';
import { pathFault } from '../notes/paths';

const promised =
  <Result>(call: (path: string) => Result) =>
  (path: string): Promise<Result> =>
    new Promise((resolve) => resolve(call(path)));

/** For many small files, Node's blocking calls are several times faster than its thread pool. */
const disk: Disk = {
  readdir: promised((path) => readdirSync(path)),
  lstat: promised((path) => lstatSync(path)),
  realpath: promised((path) => realpathSync(path)),
  readFile: promised((path) => readFileSync(path)),
  open,
};

export function sourceRoot(given: string): string {
  const stats = statSync(given, { throwIfNoEntry: false });
  if (!stats) throw new Problem(`There is no folder at ${given}.`);
  if (!stats.isDirectory()) throw new Problem(`${given} is a file. Give the folder that holds it.`);
  return realpathSync(given);
}

export function openSource(root: string, vault: string): Source {
  const inVault = relative(vault, root).split(sep).join('/');
  const name = basename(root);
  const isInside = inVault === '' || (!isAbsolute(inVault) && pathFault(inVault) === null);
  const place: SourcePlace = isInside ? { kind: 'vault', path: inVault, name } : { kind: 'disk', path: root, name };
  return folderSource(disk, place, vault);
}

/** One file, known by its name alone. */
export function openFile(path: string, { size, mtimeMs }: Stats): StoredFile {
  const real = realpathSync(path);
  const folder = folderSource(disk, { kind: 'disk', path: dirname(real), name: '' }, null);
  const [name, modified] = [basename(path), Math.round(mtimeMs)];
  return {
    path: name,
    file: name,
    size,
    created: modified,
    modified,
    read: (range) => folder.read(basename(real), range),
  };
}
