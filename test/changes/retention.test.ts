import { expect, test } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { listBatches, readHistory } from '../../src/changes/batches';
import { readJournal } from '../../src/changes/journal';
import { readLedger } from '../../src/changes/ledger';
import { OnlyCopies } from '../../src/changes/only-copies';
import { backupSizes, deleteBackups, prune } from '../../src/changes/retention';
import { undoBatch } from '../../src/changes/undo';
import { memoryContext } from '../memory-vault';
import { job, originOf, setOf, sha } from './mixed-batch';

const DAY = 86_400_000;

/** Applies a batch with three bytes of backups, whose text stays in the note. */
async function change(context, name, more = {}) {
  const path = `${name}.md`;
  context.vault.put(path, 'old');
  const changes = setOf({ kind: 'edit', path, before: 'old', after: 'old\nnew', origin: originOf(path) });
  return (await applyChanges(context, { ...changes, title: path, ...more }, job)).batch;
}
async function withChanges(count) {
  const context = memoryContext();
  const batches = [];
  for (let at = 0; at < count; at++) batches.push(await change(context, at));
  return { context, batches };
}
const backedUp = async ({ vault }) => Object.keys(await backupSizes(vault)).sort();
const idsOf = (batches) => batches.map(({ id }) => id);

test('backups go after 90 days and records after a year, but for the ten newest, and the ledger stays', async () => {
  const { context, batches } = await withChanges(11);
  context.vault.now += 89 * DAY;
  batches.push(await change(context, 'a'));
  expect(await backedUp(context)).toEqual(idsOf(batches));
  context.vault.now += 2 * DAY;
  batches.push(await change(context, 'b'));
  expect(await backedUp(context)).toEqual(idsOf(batches.slice(3)));
  expect(await listBatches(context)).toHaveLength(13);
  await expect(undoBatch(context, batches[0].id, job)).rejects.toThrow('backups were deleted');
  context.vault.now += 275 * DAY;
  await prune(context, job);
  expect(idsOf(await listBatches(context)).reverse()).toEqual(idsOf(batches.slice(3)));
  expect(await readLedger(context)).toHaveLength(13);
});

test('housekeeping goes after a week, an undo starts the days again, and interrupted or damaged batches stay', async () => {
  const { context, batches } = await withChanges(2);
  context.vault.put(`.seedbed/batches/${batches[1].id}/journal.jsonl`, 'nonsense\n');
  context.vault.injectFault({ call: 'replace' });
  batches.push(await change(context, 'stuck'));
  await expect(deleteBackups(context, batches[2].id)).rejects.toThrow('interrupted');
  for (let at = 0; at < 10; at++) batches.push(await change(context, `later ${at}`));
  context.vault.now += 400 * DAY;
  await undoBatch(context, batches[0].id, job);
  await change(context, 'plan', { housekeeping: true });
  context.vault.now += 8 * DAY;
  await prune(context, job);
  expect(await backedUp(context)).toEqual(idsOf(batches));
});

test.each(['none', 'torn', 'whole'])(
  'pruning that is killed at any write (%s) is completed by the next',
  async (effect) => {
    for (let after = 0; after < 5; after++) {
      const { context, batches } = await withChanges(11);
      context.vault.now += 400 * DAY;
      context.vault.injectFault({ after, effect, fatal: true });
      await prune(context, job);
      context.vault.clearFault();
      const history = await readHistory(context);
      const undoable = history.batches.filter(({ pruned }) => !pruned);
      expect(history.unreadable).toEqual([]);
      expect(await backedUp(context)).toEqual(expect.arrayContaining(idsOf(undoable)));
      await prune(context, job);
      expect(idsOf(await listBatches(context)).reverse()).toEqual(idsOf(batches.slice(1)));
      expect(await readLedger(context)).toHaveLength(11);
    }
  },
);

test('deleting one batch’s backups frees their space and keeps its record', async () => {
  const { context, batches } = await withChanges(2);
  await deleteBackups(context, batches[1].id);
  expect(await backupSizes(context.vault)).toEqual({ [batches[0].id]: 3 });
  expect(await listBatches(context)).toEqual([{ ...batches[1], pruned: true }, batches[0]]);
});

test('unattended changes are in the history, and do not push the user’s own out of the ten newest', async () => {
  const { context, batches } = await withChanges(1);
  for (let at = 0; at < 10; at++) await change(context, `auto ${at}`, { unattended: true });
  context.vault.now += 91 * DAY;
  await prune(context, job);
  expect(await backedUp(context)).toEqual(idsOf(batches));
  expect(await listBatches(context)).toHaveLength(11);
});

/** Applies the changes, lets more than a year pass, prunes, and gives the batch if it is still there. */
async function afterAYear(context, changes, meanwhile = async () => {}) {
  const { batch } = await applyChanges(context, { ...setOf(...changes), unattended: true }, job);
  await meanwhile(batch);
  context.vault.now += 400 * DAY;
  await prune(context, job);
  return (await listBatches(context)).find(({ id }) => id === batch.id);
}
const edit = (before, after) => ({ kind: 'edit', path: 'Note.md', before, after });
const INDEX = '---\ngenerated_by: seedbed@1\ngenerated_from: g/Index\n---\n- [[One]]\n';

test.each([
  ['replaced text', 'The rent is 100.', 'The rent is 1000.'],
  ['a property', '---\ndue: 2026-03-04\n---\nText', '---\ndue: 2026-04-03\n---\nText'],
  ['a web address', '[a](https://example.org/one)', '[a](https://example.org/two)'],
  ['a line added to an index', `${INDEX}Mine`, INDEX],
])('the only copy of %s is never pruned, until the user deletes it', async (_, before, after) => {
  const context = memoryContext({ 'Note.md': before });
  const batch = await afterAYear(context, [edit(before, after)]);
  expect(batch).toMatchObject({ held: 1 });
  expect(context.vault.text(`.seedbed/batches/${batch.id}/backups/0`)).toBe(before);
  expect(await new OnlyCopies(context).in(await readJournal(context.vault, batch.id))).toEqual(['Note.md']);
  await deleteBackups(context, batch.id);
  await prune(context, job);
  expect(await listBatches(context)).toEqual([]);
});

test('a removed file, what an undo took away and a torn copy stay', async () => {
  const context = memoryContext({ 'a.png': 'PNG', 'Note.md': 'one' });
  const { vault } = context;
  expect(await afterAYear(context, [{ kind: 'remove', path: 'a.png', hash: sha('PNG') }])).toMatchObject({ held: 1 });
  const made = [{ kind: 'create', path: 'New.md', content: 'Imported', origin: originOf('New.md') }];
  expect(await afterAYear(context, made, ({ id }) => undoBatch(context, id, job))).toMatchObject({ held: 1 });
  const tear = ({ id }) => vault.put(`.seedbed/batches/${id}/backups/0-torn-0`, 'other');
  expect(await afterAYear(context, [edit('one', 'one\ntwo')], tear)).toMatchObject({ held: 1 });
});

test('a backup goes if only its links were rewritten, though the note has moved and grown', async () => {
  const before = '---\ntags: [a]\n---\n[[x/Zebra]] ![[p.png]] [z](../Zebra.md)';
  const after = '---\ntags: [a, b]\n---\n[[Zoo/Zebra 2|x/Zebra]] ![[i/p 2.png]] [z](Zoo/Zebra%202.md)';
  const context = memoryContext({ 'Note.md': before });
  const move = () => {
    context.vault.delete('Note.md');
    context.vault.put('Elsewhere/Note.md', `${after}\nMore.`);
  };
  expect(await afterAYear(context, [edit(before, after)], move)).toBeUndefined();
});

test('Seedbed’s own unedited text goes', async () => {
  const context = memoryContext();
  const made = [{ kind: 'create', path: 'Index.md', content: INDEX }];
  expect(await afterAYear(context, made, ({ id }) => undoBatch(context, id, job))).toBeUndefined();
});

test('a batch that must stay is not searched for again at once, and goes when its text is back', async () => {
  const context = memoryContext({ 'Note.md': 'old' });
  await afterAYear(context, [edit('old', 'new')]);
  context.vault.put('Copy.md', 'old');
  await prune(context, job);
  expect(await listBatches(context)).toHaveLength(1);
  context.vault.now += 31 * DAY;
  await prune(context, job);
  expect(await listBatches(context)).toEqual([]);
});
