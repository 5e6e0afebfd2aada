import { expect, test } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { listBatches, readHistory } from '../../src/changes/batches';
import { readLedger } from '../../src/changes/ledger';
import { backupSizes, deleteBackups, prune } from '../../src/changes/retention';
import { undoBatch } from '../../src/changes/undo';
import { memoryContext } from '../memory-vault';
import { job, originOf, setOf } from './mixed-batch';

const DAY = 86_400_000;

/** Applies a batch with three bytes of backups. */
async function change(context, name, more = {}) {
  const path = `${name}.md`;
  context.vault.put(path, 'old');
  const changes = setOf({ kind: 'edit', path, before: 'old', after: 'new', origin: originOf(path) });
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
