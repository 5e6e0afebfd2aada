// Edits to Obsidian's own files, while the app holds its own copy of them.
import { expect, test, vi } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { undoBatch } from '../../src/changes/undo';
import { appVault } from '../../src/obsidian/app-vault';
import { job, setOf } from '../changes/mixed-batch';
import { Bookmarks } from '../host/vault/bookmarks';
import { makeVault } from '../host/vault/vault';
import { memoryContext } from '../memory-vault';

vi.stubGlobal('window', globalThis);

const PATH = '.obsidian/bookmarks.json';
const OLD = ['a.md', 'b.md', 'Old'];
// A chain: the first takes the path of the second. The app follows the files by itself, but not the folder.
const NEW = ['b.md', 'New/b.md', 'New'];
const textOf = ([a, b, folder]) =>
  JSON.stringify({
    items: [
      { type: 'file', ctime: 1, path: a },
      {
        type: 'group',
        ctime: 2,
        items: [
          { type: 'file', ctime: 1, path: b },
          { type: 'folder', ctime: 3, path: folder },
        ],
      },
    ],
  });
const FILES = { 'a.md': 'A', 'b.md': 'B', 'Old/c.md': 'C', [PATH]: textOf(OLD) };
const changes = () =>
  setOf(
    { kind: 'move', from: 'Old/c.md', path: 'New/c.md' },
    { kind: 'move', from: 'a.md', path: 'b.md' },
    { kind: 'move', from: 'b.md', path: 'New/b.md' },
    { kind: 'edit', path: PATH, before: textOf(OLD), after: textOf(NEW) },
  );

function open(saveDelay = 0) {
  const app = makeVault({ files: FILES });
  const bookmarks = new Bookmarks(app, saveDelay);
  const context = { ...memoryContext(), vault: appVault({ vault: app } as never) };
  async function expectPaths(paths) {
    await new Promise((done) => setTimeout(done, saveDelay + 100));
    expect(bookmarks.all().map(({ path }) => path)).toEqual(paths);
    expect(JSON.parse(await app.adapter.read(PATH)).items).toEqual(bookmarks.items);
  }
  return { app, bookmarks, context, expectPaths };
}

test.concurrent.each([0, 15, 35, 100, 400])(
  'bookmarks follow and come back, if the app saves after %i ms',
  async (delay) => {
    const { context, expectPaths } = open(delay);
    const { batch, kept } = await applyChanges(context, changes(), job);
    expect(kept).toEqual([]);
    await expectPaths(NEW);
    expect((await undoBatch(context, batch.id, job)).kept).toEqual([]);
    await expectPaths(OLD);
  },
);

test('undo keeps a bookmark that was added since, and finds one that was dragged', async () => {
  const { bookmarks, context, expectPaths } = open();
  const { batch } = await applyChanges(context, changes(), job);
  bookmarks.items.unshift({ type: 'file', ctime: 9, path: 'New/c.md' }, bookmarks.items[1].items.pop());
  await bookmarks.save();
  expect((await undoBatch(context, batch.id, job)).kept).toEqual([]);
  await expectPaths(['Old/c.md', 'Old', 'a.md', 'b.md']);
});

test('a file that cannot move back keeps its bookmark', async () => {
  const { app, context, expectPaths } = open();
  const { batch } = await applyChanges(context, changes(), job);
  await app.create('a.md', 'Mine');
  await undoBatch(context, batch.id, job);
  await expectPaths(['b.md', 'New/b.md', 'Old']);
});

test('with the app closed, the bytes come back, and a write that was cut short is mended', async () => {
  const context = memoryContext(FILES);
  context.vault.injectFault({ call: 'replace', effect: 'torn' });
  const outcome = await applyChanges(context, changes(), job);
  expect(outcome.kind).toBe('failed');
  expect((await undoBatch(context, outcome.batch.id, job)).kept).toEqual([]);
  expect(context.vault.text(PATH)).toBe(FILES[PATH]);
});

test('a file that is no longer JSON is left alone and named', async () => {
  const context = memoryContext(FILES);
  const { batch } = await applyChanges(context, changes(), job);
  await context.vault.replace(PATH, await context.vault.read(PATH), new TextEncoder().encode('<<<<<<< ours'));
  expect((await undoBatch(context, batch.id, job)).kept).toMatchObject([{ path: PATH }]);
  expect(context.vault.text(PATH)).toBe('<<<<<<< ours');
});
