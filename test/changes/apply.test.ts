import { expect, test } from 'vitest';
import { applyChanges, finishBatch } from '../../src/changes/apply';
import { listBatches } from '../../src/changes/batches';
import { readLedger } from '../../src/changes/ledger';
import { undoBatch } from '../../src/changes/undo';
import { memoryContext } from '../memory-vault';
import { BEFORE, job, mixedChanges, originOf, setOf, sha } from './mixed-batch';

const create = (path, content = 'new', more = {}) => ({ kind: 'create', path, content, ...more });
const imported = (path, content) => create(path, content, { origin: originOf(path) });
const lines = (context, path) =>
  context.vault
    .text(path)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
/** A job that does something when writing begins. */
const meddling = (act) => ({ report: async (stage, done) => void (stage === 'writing' && done === 0 && act()) });

test.each([
  ['a target in another case', 'new/PICTURE.png', 'New/picture.png'],
  ['a file where a folder is needed', 'New', 'New'],
  ['a note to edit', 'Log.md', 'Log.md'],
  ['a note to move and edit', 'Old/two.md', 'Old/two.md'],
  ['a file to remove', 'spare.md', 'spare.md'],
])('nothing is written if %s appeared or changed', async (_, changed, stale) => {
  const context = memoryContext({ ...BEFORE, [changed]: 'mine' });
  expect(await applyChanges(context, mixedChanges(), job)).toEqual({ kind: 'stale', paths: [stale] });
  expect(context.vault.snapshot()).toEqual({ ...BEFORE, [changed]: 'mine' });
  expect(await listBatches(context)).toEqual([]);
});

test('a target that appears during staging is stale, and one that appears during writing is kept', async () => {
  const context = memoryContext();
  const bytes = async () => (context.vault.put('a.png', 'mine'), new Uint8Array(1));
  expect(await applyChanges(context, setOf(create('a.png', { size: 1, bytes } as never)), job)).toMatchObject({
    kind: 'stale',
  });
  const late = meddling(() => context.vault.put('b.md', 'new'));
  const { batch, kept } = await applyChanges(context, setOf(imported('b.md', 'new'), imported('c.md', 'C')), late);
  expect(kept).toMatchObject([{ path: 'b.md' }]);
  expect(await readLedger(context)).toEqual([{ ...originOf('c.md'), target: 'c.md', written: sha('C') }]);
  await undoBatch(context, batch.id, job);
  expect(context.vault.snapshot()).toEqual({ 'a.png': 'mine', 'b.md': 'new' });
});

test.each([
  [[create('../a.md')], 'leave the vault'],
  [[create('A/.obsidian/a.md')], 'start with a dot'],
  [[{ kind: 'move', from: '.git/config', path: 'a.md' }], 'start with a dot'],
  [[create('a.md'), create('A.md')], 'two changes'],
  [[create('a'), create('A/b.md')], 'both a file and a folder'],
])('unsafe or contradictory changes are refused before any write', async (changes, why) => {
  const context = memoryContext();
  await expect(applyChanges(context, setOf(...changes), job)).rejects.toThrow(why);
  expect(context.vault.writes).toBe(0);
});

test('a source that cannot be read leaves the vault untouched', async () => {
  const context = memoryContext();
  const content = { size: 1, bytes: () => Promise.reject(new Error('EACCES: permission denied')) };
  const outcome = await applyChanges(context, setOf(create('A/a.md'), imported('b.png', content)), job);
  expect(outcome).toMatchObject({ kind: 'failed', batch: null, message: expect.stringMatching(/“b.png”: permission/) });
  expect(await context.vault.visible()).toEqual({ files: [], folders: [] });
  expect((await context.vault.list('.seedbed/batches')).folders).toEqual([]);
  expect(lines(context, '.seedbed/audit.jsonl')).toMatchObject([{ action: 'error', target_path: 'b.png' }]);
});

test('new files join a folder that differs only in case, and keep their times', async () => {
  const context = memoryContext({ 'notes/old.md': '' });
  const changes = setOf(create('Notes/a.md', 'A', { times: { created: 5, modified: 6 } }));
  const { batch } = await applyChanges(context, { ...changes, report: 'Notes/a.md' }, job);
  expect(batch.report).toBe('notes/a.md');
  expect(await context.vault.stat('notes/a.md')).toMatchObject({ created: 5, modified: 6 });
});

test('the audit log has one record for each file, both ways', async () => {
  const context = memoryContext(BEFORE);
  const { batch } = await applyChanges(context, mixedChanges(), job);
  expect((await undoBatch(context, batch.id, job)).reverted).toBe(11);
  const records = lines(context, '.seedbed/audit.jsonl');
  expect(records.map(({ action }) => action)).toEqual([...Array(12).fill('apply'), ...Array(12).fill('undo')]);
  expect(records).toContainEqual({
    version: 1,
    ts: '2026-03-14T12:00:00.000Z',
    surface_id: 'seed-projects',
    action: 'apply',
    target_path: 'Log.md',
    sha_before: sha('first\n'),
    sha_after: sha('first\nsecond\n'),
    note: `batch ${batch.id}: edit`,
  });
  expect(context.vault.text('.seedbed/.gitignore')).toBe('*\n');
});

test('history is newest first whatever the clock says, without housekeeping or empty batches', async () => {
  const context = memoryContext();
  await applyChanges(context, { ...setOf(create('a.md')), title: 'First' }, job);
  context.vault.now -= 1e9;
  await applyChanges(context, { ...setOf(create('b.md')), title: 'Second' }, job);
  await applyChanges(context, { ...setOf(create('c.md')), housekeeping: true }, job);
  await applyChanges(context, setOf(), job);
  expect((await listBatches(context)).map(({ title }) => title)).toEqual(['Second', 'First']);
});

test('an interrupted housekeeping batch is rolled back by the next apply', async () => {
  const context = memoryContext();
  context.vault.injectFault({ call: 'rename', effect: 'whole', fatal: true });
  await applyChanges(context, { ...setOf(create('plan.md')), housekeeping: true }, job);
  context.vault.clearFault();
  await applyChanges(context, setOf(create('a.md')), job);
  expect(context.vault.snapshot()).toEqual({ 'a.md': 'new' });
});

test('undo keeps and names what the user edited, and the ledger keeps it too', async () => {
  const context = memoryContext(BEFORE);
  const { batch } = await applyChanges(context, mixedChanges(), job);
  context.vault.put('Log.md', 'first\nsec');
  context.vault.put('New/Deep/two.md', 'mine');
  context.vault.put('New/picture.png', 'GIF');
  const { kept } = await undoBatch(context, batch.id, job);
  expect(kept.map(({ path }) => path)).toEqual(['New/picture.png', 'Old/two.md', 'Log.md']);
  expect(context.vault.snapshot()).toEqual({
    ...BEFORE,
    'Log.md': 'first\nsec',
    'Old/two.md': 'mine',
    'New/picture.png': 'GIF',
  });
  expect(await readLedger(context)).toMatchObject([{ target: 'Log.md' }]);
  await expect(finishBatch(context, batch.id, job)).rejects.toThrow('was undone');
});

test('undo finds a note that was only moved, and never takes the user’s original for a copy', async () => {
  const context = memoryContext({ 'Heap/photo.png': 'PNG', 'Heap/Index.md': 'index' });
  const copy = create('A/photo.png', 'PNG', { origin: { ...originOf('photo.png'), hash: sha('PNG') } });
  const changes = setOf(imported('A/a.md', 'stamped'), create('A/PRD.md', 'made'), copy, create('A/Index.md', 'index'));
  const { batch } = await applyChanges(context, changes, job);
  await context.vault.rename('A/a.md', 'Heap/renamed.md');
  await context.vault.rename('A/PRD.md', 'PRD.md');
  context.vault.delete('A');
  const { kept, reverted } = await undoBatch(context, batch.id, job);
  expect(context.vault.snapshot()).toEqual({ 'Heap/photo.png': 'PNG', 'Heap/Index.md': 'index' });
  expect([reverted, kept.map(({ path }) => path)]).toEqual([2, ['A/photo.png', 'A/Index.md']]);
  expect(context.vault.text(`.seedbed/batches/${batch.id}/backups/0`)).toBe('stamped');
});

test('the ledger outlives the batches, oldest first', async () => {
  const context = memoryContext();
  await applyChanges(context, setOf(imported('b.md', 'B')), job);
  await applyChanges(context, setOf(imported('a.md', 'A')), job);
  context.vault.delete('.seedbed/batches');
  expect((await readLedger(context)).map(({ target }) => target)).toEqual(['b.md', 'a.md']);
});

test.each([
  ['ledger.jsonl', (text) => text.replace('"version":1', '"version":2'), 'newer version'],
  ['ledger.jsonl', (text) => text.slice(9), 'damaged'],
  ['batches/ID/batch.jsonl', (text) => text.replace('"version":1', '"version":2'), 'newer version'],
  ['batches/ID/journal.jsonl', (text) => text.replace('"version":1', '"version":2'), 'newer version'],
  ['batches/ID/journal.jsonl', (text) => text.replace('"a.md"', '"../a.md"'), 'damaged'],
])('a damaged or newer %s stops undo, and is left alone', async (name, spoil, message) => {
  const context = memoryContext();
  const { batch } = await applyChanges(context, setOf(imported('a.md', 'A')), job);
  const path = `.seedbed/${name.replace('ID', batch.id)}`;
  const spoilt = spoil(context.vault.text(path));
  context.vault.put(path, spoilt);
  await expect(undoBatch(context, batch.id, job)).rejects.toThrow(new RegExp(`${path}.*${message}`));
  expect([context.vault.text(path), context.vault.text('a.md')]).toEqual([spoilt, 'A']);
});

test('a batch stored in version 1 of the formats can be finished and undone', async () => {
  const folder = '.seedbed/batches/000001-0a1b2c3d';
  const context = memoryContext({
    'b.md': 'ne',
    [`${folder}/batch.jsonl`]: `{"format":"seedbed-batch","version":1,"surface":"s","housekeeping":false,"title":"T","startedAt":1,"counts":{"create":0,"edit":1,"move":1,"remove":0}}\n`,
    [`${folder}/journal.jsonl`]: `{"format":"seedbed-journal","version":1,"steps":2,"folders":[]}
{"kind":"move","path":"b.md","from":"a.md"}
{"kind":"edit","path":"b.md","slot":1,"before":"${sha('old')}","after":"${sha('new')}","timesBefore":{"created":1,"modified":2}}
{"mark":"begin","direction":"apply","step":0}
{"mark":"beg #torn
{"mark":"begin","direction":"apply","step":1}
`,
    [`${folder}/staged/1`]: 'new',
    [`${folder}/backups/1`]: 'old',
  });
  await finishBatch(context, '000001-0a1b2c3d', job);
  expect(context.vault.snapshot()).toEqual({ 'b.md': 'new' });
  await undoBatch(context, '000001-0a1b2c3d', job);
  expect(context.vault.snapshot()).toEqual({ 'a.md': 'old' });
});
