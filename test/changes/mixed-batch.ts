import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { ChangeSet } from '../../src/model/change-set';
import type { Job } from '../../src/model/job';
import type { Vault } from '../../src/model/vault';

export const job: Job = { report: async () => {} };
export const sha = (text: string) => bytesToHex(sha256(utf8ToBytes(text))).slice(0, 16);
export const originOf = (path: string) => ({ source: '/heap', path, hash: sha(path) });

export const setOf = (...changes): ChangeSet => ({
  surface: 'seed-projects',
  title: 'Seeded from “Heap”',
  changes: changes.map((change) => ({ why: 'A reason.', ...change })),
  counts: [],
  explanations: [],
  warnings: [],
});

export const BEFORE = {
  'Home.md': '\ufeffCafé: see [[one]]\r\n',
  'Log.md': 'first\n',
  'Old/one.md': 'one',
  'Old/two.md': 'two',
  'left.md': 'left',
  'right.md': 'right',
  'case.md': 'case',
  'spare.md': 'spare',
};

export const AFTER = {
  'Home.md': '\ufeffCafé: see [[two]] ééé\r\n',
  'Log.md': 'first\nsecond\n',
  'Old/one.md': 'a new one',
  'Old/two.md': 'one',
  'New/Deep/two.md': 'two, relinked',
  'left.md': 'right',
  'right.md': 'left',
  'Case.md': 'case',
  'spare.md': 'a new spare',
  'New/picture.png': 'PNG',
};

/** Takes `BEFORE` to `AFTER`, with a chain, a swap, a change of case, and new files where old ones were. */
export const mixedChanges = () =>
  setOf(
    { kind: 'edit', path: 'New/Deep/two.md', before: 'two', after: 'two, relinked' },
    { kind: 'create', path: 'Old/one.md', content: 'a new one', origin: originOf('one.txt') },
    { kind: 'move', from: 'Old/one.md', path: 'Old/two.md' },
    { kind: 'move', from: 'Old/two.md', path: 'New/Deep/two.md' },
    { kind: 'move', from: 'left.md', path: 'right.md' },
    { kind: 'move', from: 'right.md', path: 'left.md' },
    { kind: 'move', from: 'case.md', path: 'Case.md' },
    { kind: 'edit', path: 'Home.md', before: BEFORE['Home.md'], after: AFTER['Home.md'] },
    { kind: 'edit', path: 'Log.md', before: 'first\n', after: 'first\nsecond\n', origin: originOf('log.txt') },
    { kind: 'create', path: 'spare.md', content: 'a new spare' },
    { kind: 'remove', path: 'spare.md', hash: sha('spare') },
    {
      kind: 'create',
      path: 'New/picture.png',
      content: { size: 3, bytes: async () => new TextEncoder().encode('PNG') },
    },
  );

export async function textsOf(vault: Vault) {
  const texts = {};
  for (const { path } of (await vault.visible()).files)
    texts[path] = new TextDecoder('utf-8', { ignoreBOM: true }).decode(await vault.read(path));
  return texts;
}

/** Everything that undo promises to restore. */
export async function stateOf(vault: Vault) {
  const { files, folders } = await vault.visible();
  const modified = Object.fromEntries(files.map((file) => [file.path, file.modified]));
  return { texts: await textsOf(vault), modified, folders: folders.sort() };
}
