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
import { diskVault } from '../../src/cli/disk-vault';
import { appVault } from '../../src/obsidian/app-vault';
import { job, mixedChanges } from '../changes/mixed-batch';
import { makeVault } from '../host/vault/vault';
import { memoryContext, MemoryVault } from '../memory-vault';
import { bytes, contract } from './contract';

vi.stubGlobal('window', globalThis);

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
  contract({ test, expect }, open);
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
