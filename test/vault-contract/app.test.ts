// Batches in the stand-in, for what the app does and a plain disk does not.
import { expect, test, vi } from 'vitest';
import { applyChanges, finishBatch } from '../../src/changes/apply';
import { undoBatch } from '../../src/changes/undo';
import { FreePaths } from '../../src/notes/names';
import { appVault } from '../../src/obsidian/app-vault';
import { AFTER, BEFORE, job, mixedChanges, setOf, sha, textsOf } from '../changes/mixed-batch';
import { makeVault } from '../host/vault/vault';
import { memoryContext } from '../memory-vault';

vi.stubGlobal('window', globalThis);

function open(options) {
  const app = makeVault(options);
  const context = { ...memoryContext(), vault: appVault({ vault: app } as never) };
  const listed = () =>
    app
      .getFiles()
      .map(({ path }) => path)
      .sort();
  return { app, context, listed };
}
const move = (from, path) => ({ kind: 'move', from, path });
const create = (path) => ({ kind: 'create', path, content: 'new', times: { created: 5000, modified: 6000 } });

test.each(['whole', 'linux', 'none'])(
  'the index is right after a batch and its undo, with watcher: %s',
  async (watcher) => {
    const { context, listed } = open({ files: BEFORE, watcher });
    const { batch } = await applyChanges(context, mixedChanges(), job);
    await expect.poll(listed, { timeout: 5000 }).toEqual(Object.keys(AFTER).sort());
    await undoBatch(context, batch.id, job);
    await expect.poll(listed, { timeout: 5000 }).toEqual(Object.keys(BEFORE).sort());
    expect(await textsOf(context.vault)).toEqual(BEFORE);
  },
);

test('a new file is written once where the watcher works', async () => {
  const { app, context } = open({ watcherDelay: 0 });
  const written = [];
  app.adapter.changes.on('written', (path) => written.push(path));
  await applyChanges(context, setOf(create('a.md')), job);
  await new Promise((done) => setTimeout(done, 700));
  expect(written).not.toContain('a.md');
});

test('a file is indexed with its time even if appending nothing does nothing', async () => {
  const { app, context } = open({ watcher: 'none' });
  const append = app.adapter.append.bind(app.adapter);
  app.adapter.append = async (path, text) => (text ? append(path, text) : undefined);
  await applyChanges(context, setOf(create('a.md')), job);
  await expect.poll(() => app.getFileByPath('a.md')?.stat, { timeout: 5000 }).toMatchObject({ mtime: 6000, size: 3 });
});

test('an edit of equal length is reported, as is its undo, and neither sets the time back', async () => {
  const { app, context } = open({ files: { 'a.md': 'one' } });
  const { mtime } = app.getFileByPath('a.md').stat;
  const seen = [];
  app.on('modify', ({ stat }) => seen.push(stat.mtime - mtime));
  const edit = { kind: 'edit', path: 'a.md', before: 'one', after: 'two', times: { created: 1, modified: mtime } };
  const { batch } = await applyChanges(context, setOf(edit), job);
  await undoBatch(context, batch.id, job);
  expect(seen).toEqual([2000, 4000]);
});

test('a name with a colon is mended when planning, and comes back on undo', async () => {
  const files = { 'nginx: limits.md': 'A', 'Why?.md': 'B', 'Work: old/c.md': 'C' };
  const free = new FreePaths(Object.keys(files), ['Work: old']);
  expect(free.carry('nginx: limits.md', 'Web')).toBeNull();
  const { context, listed } = open({ files });
  const changes = setOf(
    move('nginx: limits.md', 'Web/nginx - limits.md'),
    move('Why?.md', free.carry('Why?.md', 'Work: old')),
  );
  const { batch } = await applyChanges(context, changes, job);
  expect(listed()).toEqual(['Web/nginx - limits.md', 'Work: old/Why?.md', 'Work: old/c.md']);
  expect((await undoBatch(context, batch.id, job)).kept).toEqual([]);
  expect(listed()).toEqual(Object.keys(files).sort());
});

test.each(['Der Dateiname darf keines dieser Zeichen enthalten', 'EINVAL: invalid argument'])(
  'a name refused with “%s” is one file left alone',
  async (message) => {
    const { app, context } = open({ files: { 'Why?.md': 'A', 'b.md': 'B' } });
    const rename = app.rename.bind(app);
    app.rename = (file, to) => (to.includes('?') ? Promise.reject(new Error(message)) : rename(file, to));
    const edit = { kind: 'edit', path: 'New/Why?.md', before: 'A', after: 'AA' };
    const outcome = await applyChanges(
      context,
      setOf(move('Why?.md', 'New/Why?.md'), move('b.md', 'New/b.md'), edit),
      job,
    );
    expect(outcome).toMatchObject({
      kind: 'applied',
      kept: [{ path: 'Why?.md', reason: expect.stringContaining('refuses') }],
    });
    expect(await textsOf(context.vault)).toEqual({ 'Why?.md': 'A', 'New/b.md': 'B' });
    expect((await undoBatch(context, outcome.batch.id, job)).kept).toEqual([]);
  },
);

/** Stops between making a backup and removing its file, with no chance to clear up. */
const stopRemoving = (app) => ['a.md', 'backups/'].forEach((path) => app.adapter.injectFault({ call: 'remove', path }));

test.each([
  ['finished', finishBatch, {}],
  ['rolled back', undoBatch, { 'a.md': 'A' }],
])('a removal that stopped after its backup can be %s', async (_, recover, expected) => {
  const { app, context } = open({ files: { 'a.md': 'A' } });
  stopRemoving(app);
  const outcome = await applyChanges(context, setOf({ kind: 'remove', path: 'a.md', hash: sha('A') }), job);
  expect(outcome.kind).toBe('failed');
  expect((await recover(context, outcome.batch.id, job)).kept).toEqual([]);
  expect(await textsOf(context.vault)).toEqual(expected);
});

test('an undo that stopped after a backup goes on to take the file away', async () => {
  const { app, context } = open({});
  const { batch } = await applyChanges(context, setOf(create('a.md')), job);
  stopRemoving(app);
  await expect(undoBatch(context, batch.id, job)).rejects.toThrow('a.md');
  expect((await undoBatch(context, batch.id, job)).kept).toEqual([]);
  expect(await textsOf(context.vault)).toEqual({});
});
