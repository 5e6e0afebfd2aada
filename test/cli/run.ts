import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const COMMAND = resolve('dist/seedbed.mjs');

/** Runs the built command with nothing from the environment but the path. */
export function seedbed(words, { input = '', env = {} } = {}) {
  return spawnSync(process.execPath, [COMMAND, ...words], {
    input,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, ...env },
  });
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'seedbed-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  // One time for all, or which note is the newest would depend on the disk's speed.
  const now = new Date();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
    utimesSync(join(root, path), now, now);
  }
  return root;
}

/** The text of each file that Obsidian would show. */
export function visibleIn(root) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  return Object.fromEntries(
    paths.filter((path) => !/(^|\/)\./.test(path)).map((path) => [path, readFileSync(join(root, path), 'utf8')]),
  );
}
