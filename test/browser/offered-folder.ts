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

/** About this many entries come with a listing, so that a large tree takes few requests and none is slow to parse. */
const LISTED_AHEAD = 2000;

function statsOf(path) {
  const stats = lstatSync(path);
  const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : stats.isSymbolicLink() ? 'link' : 'other';
  const { size, mtimeMs, birthtimeMs } = stats;
  return { kind, size, mtimeMs, birthtimeMs, real: kind === 'folder' ? realpathSync(path) : undefined };
}

/** The folder's entries with their stats, then those of the folders below it. */
function listings(top) {
  const listed = {};
  let count = 0;
  function walk(folder) {
    const entries = readdirSync(folder).map((name) => ({ name, ...unlessFailing(() => statsOf(`${folder}/${name}`)) }));
    listed[folder] = entries;
    count += entries.length;
    for (const { name, kind } of entries)
      if (kind === 'folder' && count < LISTED_AHEAD) unlessFailing(() => walk(`${folder}/${name}`));
  }
  walk(top);
  return listed;
}

/** What fails ahead of time is left out, and fails again when the page asks for it. */
function unlessFailing(act) {
  try {
    return act();
  } catch {
    return undefined;
  }
}

const CALLS = {
  readdir: ({ path }) => json(listings(path)),
  realpath: ({ path }) => json(realpathSync(path)),
  read: ({ path, start, length }) => (length === undefined ? readFileSync(path) : readPart(path, start, length)),
  lstat: ({ path }) => json(statsOf(path)),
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
