import { closeSync, lstatSync, openSync, readdirSync, readFileSync, readSync, realpathSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { FileCall } from '../host/desktop';
import { pack } from '../host/vault/snapshot';

const json = (value) => Buffer.from(JSON.stringify(value));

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
  readdir: ({ path }) => json(readdirSync(path)),
  realpath: ({ path }) => json(realpathSync(path)),
  read: ({ path, start, length }) => (length === undefined ? readFileSync(path) : readPart(path, start, length)),
  lstat({ path }) {
    const stats = lstatSync(path);
    return json({ ...stats, file: stats.isFile(), folder: stats.isDirectory(), link: stats.isSymbolicLink() });
  },
};

function answer(folders: string[], request: FileCall) {
  const { call, path } = request;
  if (!folders.some((folder) => (resolve(path) + sep).startsWith(folder + sep)))
    return { path, error: { code: 'ENOENT', message: `ENOENT: no such file or directory, ${call} '${path}'` } };
  try {
    return { path, bytes: CALLS[call](request) };
  } catch ({ code, message }) {
    return { path, error: { code, message } };
  }
}

/** Answers the page's `original-fs` calls. For the page, only the offered folders exist. */
export async function answerFileCalls(folders: string[], requests: FileCall[]) {
  return new Uint8Array(await pack(requests.map((request) => answer(folders, request))).arrayBuffer());
}
