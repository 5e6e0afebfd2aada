import { expect, test } from 'vitest';
import { FileIndex } from '../../src/notes/links/file-index';
import { pathKey } from '../../src/notes/paths';
import { bodyOf, into, seed } from '../features/seed/seed';
import { makeVault } from '../host/vault/vault';
import { memoryContext } from '../memory-vault';

test.each([
  ['füße', 'FÜSSE'],
  ['STRAẞE', 'strasse'],
  ['ﬁle', 'File'],
  ['ΟΔΟΣ', 'οδοσ'],
  ['µm', 'μm'],
  ['ſee', 'see'],
  ['ᾳ', 'αι'],
])('%s and %s are one name on a disk', (a, b) => expect(pathKey(a)).toBe(pathKey(b)));

test.each([
  ['kır', 'kir'],
  ['füße', 'fuße'],
  ['x²', 'x2'],
])('%s and %s are two names', (a, b) => expect(pathKey(a)).not.toBe(pathKey(b)));

test('names that a Mac takes for one give two notes, and each link keeps its own', async () => {
  const files = { 'füße.md': 'A', 'füsse.md': 'B', 'From.md': '[[Füße]] [[Füsse]]' };
  const context = memoryContext({}, {}, { caseInsensitive: true });
  const { textOf } = await seed(context, files, { edit: into({ A: Object.keys(files) }) });
  expect(Object.keys(files).map((path) => bodyOf(textOf(path)))).toEqual(['A', 'B', '[[füße 2|Füße]] [[Füsse]]']);
});

test('a link does not fold case in full, as Obsidian does not', () => {
  expect(new FileIndex(['Maße.md']).reach('Masse', 'From.md', 'wiki')).toBeNull();
});

test('the stand-in’s disk folds case as a Mac’s does', async () => {
  const vault = await makeVault({ files: { 'füße.md': 'A' }, caseInsensitive: true });
  expect(await vault.adapter.read('FÜSSE.md')).toBe('A');
});
