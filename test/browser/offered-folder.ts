import { closeSync, lstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

const factsOf = (stats) => ({
  kind: stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : 'other',
  size: stats.size,
  birthtimeMs: stats.birthtimeMs,
  ctimeMs: stats.ctimeMs,
  mtimeMs: stats.mtimeMs,
});

function readPart(path, start, length) {
  const bytes = Buffer.alloc(length);
  const file = openSync(path, 'r');
  try {
    return bytes.subarray(0, readSync(file, bytes, 0, length, start));
  } finally {
    closeSync(file);
  }
}

const CALLS = {
  readdir: (path) =>
    JSON.stringify(readdirSync(path).map((name) => ({ name, ...factsOf(lstatSync(join(path, name))) }))),
  lstat: (path) => JSON.stringify(factsOf(lstatSync(path))),
  stat: (path) => JSON.stringify(factsOf(statSync(path))),
  realpath: (path) => JSON.stringify(realpathSync(path)),
  read: (path, { start, length }) => (length ? readPart(path, Number(start), Number(length)) : readFileSync(path)),
};

/** Answers one of the page's `original-fs` calls. For the page, only the offered folders exist. */
export function answerFileCall(folders: string[], { call, path, ...range }: Record<string, string>) {
  if (!folders.some((folder) => (resolve(path) + sep).startsWith(folder + sep)))
    throw Object.assign(new Error(`ENOENT: no such file or directory, ${call} '${path}'`), { code: 'ENOENT' });
  return CALLS[call](path, range);
}
