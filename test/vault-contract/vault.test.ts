import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { undoBatch } from '../../src/changes/undo';
import { diskVault } from '../../src/cli/disk-vault';
import { appVault } from '../../src/obsidian/app-vault';
import { AFTER, BEFORE, job, mixedChanges, stateOf, textsOf } from '../changes/mixed-batch';
import { makeVault } from '../host/vault/vault';
import { memoryContext, MemoryVault } from '../memory-vault';

vi.stubGlobal('window', globalThis);
const bytes = (text: string) => new TextEncoder().encode(text);
const TIMES = { created: 1_500_000_000_000, modified: 1_560_000_000_123 };

function folderOnDisk(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'seedbed-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
    utimesSync(join(root, path), new Date(), new Date(1_400_000_000_007));
  }
  return root;
}
const inObsidian = (options) => appVault({ vault: makeVault(options) } as never);

describe.each([
  ['memory', (files) => new MemoryVault(files)],
  ['memory, ignoring case', (files) => new MemoryVault(files, { caseInsensitive: true })],
  ['disk', (files) => diskVault(folderOnDisk(files))],
  ['Obsidian', (files) => inObsidian({ files, watcherDelay: 5000 })],
  ['Obsidian, ignoring case', (files) => inObsidian({ files, caseInsensitive: true, watcherDelay: 0 })],
])('a vault in %s', (_, open) => {
  test('shows nothing hidden, but lists it', async () => {
    const vault = open({ 'A/a.md': 'é', 'A/.b': '', '.git/c': '' });
    expect(await vault.visible()).toMatchObject({ files: [{ path: 'A/a.md', size: 2 }], folders: ['A'] });
    expect((await vault.list('')).folders.sort()).toEqual(['.git', 'A']);
    expect((await vault.list('A')).files.sort()).toEqual(['A/.b', 'A/a.md']);
    expect(await vault.list('Nowhere')).toEqual({ files: [], folders: [] });
    expect(await vault.stat('A')).toMatchObject({ kind: 'folder' });
    expect(await vault.stat('A/a.md/below')).toBeNull();
    await expect(vault.read('missing.md')).rejects.toThrow();
  });

  test('shows a file from staging at once, with its bytes and time', async () => {
    const vault = open({});
    await vault.makeFolder('.seedbed/x');
    await vault.makeFolder('.seedbed/x');
    await vault.write('.seedbed/x/1', new Uint8Array([9, 0, 255, 7, 9]).subarray(1, 4), TIMES);
    await vault.rename('.seedbed/x/1', 'a.bin');
    expect((await vault.visible()).files).toMatchObject([{ path: 'a.bin', size: 3, modified: TIMES.modified }]);
    expect(structuredClone(await vault.read('a.bin'))).toEqual(new Uint8Array([0, 255, 7]));
  });

  test('renames neither over a file nor into a missing folder', async () => {
    const vault = open({ 'a.md': 'A', 'b.md': 'B' });
    await expect(vault.rename('a.md', 'b.md')).rejects.toThrow();
    await expect(vault.rename('a.md', 'Missing/a.md')).rejects.toThrow();
    await vault.rename('a.md', 'A.md');
    expect(await textsOf(vault)).toEqual({ 'A.md': 'A', 'b.md': 'B' });
  });

  test.each([
    ['plain text', bytes('one\r\n'), bytes('two\r\n')],
    ['text with a byte-order mark', bytes('\ufeffone'), bytes('\ufefftwo')],
    ['only the mark, taking it off', bytes('\ufeffone'), bytes('one')],
    ['only the mark, putting it on', bytes('one'), bytes('\ufeffone')],
    ['half a character', bytes('café').slice(0, 4), bytes('café')],
    ['only the time', bytes('one'), bytes('one')],
  ])('replaces %s, if it is what was expected', async (_, old, next) => {
    const vault = open({ 'a.md': old });
    expect(await vault.replace('a.md', bytes('other'), next)).toBe(false);
    expect(await vault.replace('missing.md', old, next)).toBe(false);
    expect(await vault.read('a.md')).toEqual(old);
    expect(await vault.replace('a.md', old, next, TIMES)).toBe(true);
    expect(await vault.read('a.md')).toEqual(next);
    expect((await vault.stat('a.md')).modified).toBe(TIMES.modified);
  });

  test('overwrites, appends and deletes only in its own folder', async () => {
    const vault = open({ 'a.md': 'A', '.seedbed/x/y': 'Y' });
    for (const path of ['a.md', '.seedbed/../a.md', '.seedbed-not/a']) {
      await expect(vault.write(path, bytes('x'))).rejects.toThrow('outside');
      await expect(vault.append(path, 'x')).rejects.toThrow('outside');
      await expect(vault.discard(path)).rejects.toThrow('outside');
    }
    await vault.append('.seedbed/log', 'a');
    await vault.append('.seedbed/log', 'é');
    expect(await vault.read('.seedbed/log')).toEqual(bytes('aé'));
    await vault.discard('.seedbed/x');
    await vault.discard('.seedbed/x');
    expect(await vault.list('.seedbed')).toEqual({ files: ['.seedbed/log'], folders: [] });
  });

  test('removes a folder only if it holds nothing, hidden or not', async () => {
    const vault = open({ 'A/.hidden': '', 'a.md': '' });
    await vault.makeFolder('B');
    const removed = [];
    for (const path of ['A', 'a.md', 'Nowhere', 'B']) removed.push(await vault.removeEmptyFolder(path));
    expect(removed).toEqual([false, false, false, true]);
    expect((await vault.visible()).folders).toEqual(['A']);
  });

  test('takes a batch of every kind of change, and its undo', async () => {
    const context = { ...memoryContext(), vault: open(BEFORE) };
    const before = await stateOf(context.vault);
    const outcome = await applyChanges(context, mixedChanges(), job);
    expect(outcome).toMatchObject({ kind: 'applied', kept: [] });
    expect(await textsOf(context.vault)).toEqual(AFTER);
    expect((await undoBatch(context, outcome.batch.id, job)).kept).toEqual([]);
    expect(await stateOf(context.vault)).toEqual(before);
  });
});

test('the disk is not written through a link that leaves the vault or enters a dot-folder', async () => {
  const outside = folderOnDisk({ 'secret.md': 'S' });
  const root = folderOnDisk({ 'a.md': 'A', '.git/config': '' });
  symlinkSync(outside, join(root, 'Out'));
  symlinkSync(join(root, '.git'), join(root, 'Git'));
  symlinkSync(join(outside, 'secret.md'), join(root, 'linked.md'));
  symlinkSync(join(outside, 'new'), join(root, '.seedbed'));
  const vault = diskVault(root);
  await expect(vault.rename('a.md', 'Out/a.md')).rejects.toThrow('behind a link');
  await expect(vault.rename('a.md', 'Git/a.md')).rejects.toThrow('behind a link');
  await expect(vault.makeFolder('Out/x/y')).rejects.toThrow('behind a link');
  await expect(vault.replace('linked.md', bytes('S'), bytes('x'))).rejects.toThrow('behind a link');
  await expect(vault.append('.seedbed', 'x')).rejects.toThrow('behind a link');
  await expect(vault.read('../secret.md')).rejects.toThrow('outside the vault');
  expect(readFileSync(join(outside, 'secret.md'), 'utf8')).toBe('S');
  expect(existsSync(join(outside, 'new'))).toBe(false);
});

test('Obsidian sees a swap as renames, so that open tabs and bookmarks follow', async () => {
  const vault = makeVault({ files: { 'a.md': 'A', 'b.md': 'B' } });
  const file = vault.getFileByPath('a.md');
  const changes = [
    { kind: 'move', from: 'a.md', path: 'b.md' },
    { kind: 'move', from: 'b.md', path: 'a.md' },
  ];
  const context = { ...memoryContext(), vault: appVault({ vault } as never) };
  await applyChanges(context, { ...mixedChanges(), changes } as never, job);
  expect(vault.getFileByPath('b.md')).toBe(file);
});
