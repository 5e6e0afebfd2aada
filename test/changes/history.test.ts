import { expect, test } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { batchesNaming, filesOf } from '../../src/changes/batch-contents';
import { readHistory } from '../../src/changes/batches';
import { readJournal } from '../../src/changes/journal';
import { changesSince } from '../../src/changes/later';
import { readLedger } from '../../src/changes/ledger';
import { undoBatch } from '../../src/changes/undo';
import { memoryContext } from '../memory-vault';
import { BEFORE, job, mixedChanges, setOf, stateOf } from './mixed-batch';

const move = (from, path) => ({ kind: 'move', from, path });
const create = (path, content = 'new') => ({ kind: 'create', path, content });
const edit = (path, before, after) => ({ kind: 'edit', path, before, after });
const apply = async (context, ...changes) => (await applyChanges(context, setOf(...changes), job)).batch;

test('a batch lists each file once, without temporary names, and is found by an old or a new name', async () => {
  const context = memoryContext(BEFORE);
  const { batch } = await applyChanges(context, mixedChanges(), job);
  const files = await filesOf(await readJournal(context.vault, batch.id));
  expect(files).toHaveLength(11);
  expect(files).toContainEqual(move('left.md', 'right.md'));
  expect(files).toContainEqual({ ...move('Old/two.md', 'New/Deep/two.md'), edited: true });
  const later = await apply(context, move('left.md', 'Far/away.md'));
  expect(await batchesNaming(context, 'LEFT')).toEqual([later.id, batch.id]);
  expect(await batchesNaming(context, 'away far')).toEqual([later.id]);
  expect(await batchesNaming(context, 'nowhere')).toEqual([]);
});

test('undoing an older batch names what a later one moved or edited, and takes no other file for it', async () => {
  const context = memoryContext({ 'a.md': 'A', 'b.md': 'B', 'c.md': 'C', 'd.md': 'D' });
  const first = await apply(
    context,
    move('a.md', 'X/a.md'),
    move('d.md', 'X/d.md'),
    edit('c.md', 'C', 'C1'),
    create('n.md'),
  );
  const second = await apply(
    context,
    ...[move('X/a.md', 'Y/a.md'), move('b.md', 'X/a.md'), edit('c.md', 'C1', 'C2')],
    ...[move('n.md', 'Y/n.md'), edit('Y/n.md', 'new', 'newer')],
  );
  await apply(context, create('unrelated.md'));
  const { overlaps } = await changesSince(context, await readJournal(context.vault, first.id));
  expect(overlaps).toEqual([{ batch: second, files: 3 }]);

  expect((await undoBatch(context, first.id, job)).kept).toMatchObject([
    { path: 'X/a.md', reason: expect.stringContaining('“Y/a.md”') },
    { path: 'n.md', reason: expect.stringContaining('“Y/n.md”') },
    { path: 'c.md' },
  ]);
  const untouched = { 'd.md': 'D', 'unrelated.md': 'new' };
  expect(context.vault.snapshot()).toEqual({
    ...untouched,
    'Y/a.md': 'A',
    'X/a.md': 'B',
    'c.md': 'C2',
    'Y/n.md': 'newer',
  });
  expect((await undoBatch(context, second.id, job)).kept).toEqual([]);
  expect(context.vault.snapshot()).toEqual({ ...untouched, 'X/a.md': 'A', 'b.md': 'B', 'c.md': 'C1', 'n.md': 'new' });
});

test('emptied folders go and come back, but not those that were empty or are named in settings', async () => {
  const paths = ['Old/Deep/a.md', 'Inbox/b.md', 'Half/c.md', 'Fresh/d.md'];
  const app = { '.obsidian/app.json': '{"newFileFolderPath":"Fresh"}' };
  const context = memoryContext({ ...app, ...Object.fromEntries(paths.map((path) => [path, path])) });
  await context.vault.makeFolder('Half/Empty');
  const before = await stateOf(context.vault);
  const batch = await apply(context, ...paths.map((path, at) => move(path, `New/${at}.md`)));
  expect((await stateOf(context.vault)).folders).toEqual(['Fresh', 'Half', 'Half/Empty', 'Inbox', 'New']);
  await undoBatch(context, batch.id, job);
  expect(await stateOf(context.vault)).toEqual(before);
});

test('a note stays where it is if a file has taken its old folder’s name', async () => {
  const context = memoryContext({ 'Old/Deep/a.md': 'A' });
  const batch = await apply(context, move('Old/Deep/a.md', 'a.md'));
  context.vault.put('Old', 'mine');
  expect(await undoBatch(context, batch.id, job)).toMatchObject({
    batch: { state: 'undone' },
    kept: [{ path: 'a.md' }],
  });
  expect(context.vault.snapshot()).toEqual({ Old: 'mine', 'a.md': 'A' });
});

test.each([
  ['batch.jsonl', () => 'nonsense\n', 'damaged'],
  ['batch.jsonl', () => '', 'damaged'],
  ['batch.jsonl', (text) => text.replace('"version":1', '"version":2'), 'newer'],
  ['journal.jsonl', (text) => text.slice(5), 'damaged'],
])('an interrupted batch with an unreadable %s is named, and blocks nothing', async (name, spoil, why) => {
  const context = memoryContext();
  const sound = await apply(context, create('a.md'));
  context.vault.injectFault({ call: 'rename' });
  const { id } = await apply(context, create('b.md'));
  const path = `.seedbed/batches/${id}/${name}`;
  const spoilt = spoil(context.vault.text(path));
  context.vault.put(path, spoilt);

  const message = expect.stringMatching(new RegExp(`${path}.*${why}`));
  expect(await readHistory(context)).toEqual({ batches: [sound], unreadable: [{ id, message }] });
  expect(await readLedger(context)).toEqual([]);
  await apply(context, create('c.md'));
  await undoBatch(context, sound.id, job);
  expect([context.vault.snapshot(), context.vault.text(path)]).toEqual([{ 'c.md': 'new' }, spoilt]);
});
