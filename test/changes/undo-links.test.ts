import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { listBatches } from '../../src/changes/batches';
import { readLedger } from '../../src/changes/ledger';
import { undoBatch } from '../../src/changes/undo';
import { VaultAfter, relink } from '../../src/placing/relink';
import { UserEdits } from '../../src/placing/user-edits';
import { FileIndex } from '../../src/notes/links/file-index';
import { findLinks } from '../../src/notes/links/find';
import { folderOf, relativePath } from '../../src/notes/paths';
import { scanVault } from '../../src/notes/vault-scan';
import { memoryContext } from '../memory-vault';
import { job, originOf, setOf, sha, stateOf } from './mixed-batch';

/** Moves and adds files as a feature would, with the link edits that this needs. */
async function rearrange(context, moves = {}, added = {}) {
  context.vault.now += 1000;
  const scan = await scanVault(context.vault, job, 'reading');
  const after = new VaultAfter(scan, new Map(Object.entries(moves)), Object.keys(added));
  const changes = setOf(
    ...Object.entries(moves).map(([from, path]) => ({ kind: 'move', from, path })),
    ...Object.entries(added).map(([path, content]) => ({ kind: 'create', path, content, origin: originOf(path) })),
    ...(await relink(after, new UserEdits([]), job)),
  );
  const { batch } = await applyChanges(context, changes, job);
  context.vault.now += 1000;
  return batch;
}
const addLine = ({ vault }, path, line = 'More.') => vault.put(path, `${vault.text(path)}\n${line}`);

test('what a kept note links to stays too, is named, and stays in the ledger', async () => {
  const context = memoryContext({ 'Old.md': 'One day: [[Spare]]' });
  const added = { 'Trip.md': '[[Route]]', 'Route.md': '![[map.png]]', 'map.png': 'PNG', 'Spare.md': '[[Trip]]' };
  const batch = await rearrange(context, {}, added);
  addLine(context, 'Trip.md');
  const { kept } = await undoBatch(context, batch.id, job);
  expect(Object.keys(context.vault.snapshot())).toEqual(['Old.md', 'Route.md', 'Trip.md', 'map.png']);
  expect(kept).toContainEqual({ path: 'map.png', reason: '“Route.md” links to it, so it was kept.' });
  expect((await readLedger(context)).map(({ target }) => target)).toEqual(['Trip.md', 'Route.md', 'map.png']);
});

test('a bare link gets its path when a removed namesake returns', async () => {
  const context = memoryContext({ 'Plan.md': 'old', 'Work/Plan.md': 'work' });
  const { batch } = await applyChanges(context, setOf({ kind: 'remove', path: 'Plan.md', hash: sha('old') }), job);
  context.vault.put('Day.md', 'See [[Plan]].');
  expect((await undoBatch(context, batch.id, job)).relinked).toEqual(['Day.md']);
  expect(context.vault.text('Day.md')).toBe('See [[Work/Plan|Plan]].');
});

test('a restored link is not captured by a namesake that stays', async () => {
  const context = memoryContext({ 'Day.md': 'See [[Plan]].', 'Work/Plan.md': 'work' });
  const batch = await rearrange(context, {}, { 'Plan.md': 'new' });
  addLine(context, 'Plan.md');
  await undoBatch(context, batch.id, job);
  expect(context.vault.text('Day.md')).toBe('See [[Work/Plan|Plan]].');
});

test.each([
  { kind: 'remove', path: 'chart.png', hash: sha('old') },
  { kind: 'move', from: 'chart.png', path: 'chart (earlier).png' },
])('a picture that was replaced by a $kind and a create returns, also under an edited note', async (leaving) => {
  const context = memoryContext({ 'Sales.md': '![[chart.png]]', 'chart.png': 'old' });
  const changes = setOf(leaving, { kind: 'create', path: 'chart.png', content: 'new' });
  const { batch } = await applyChanges(context, changes, job);
  addLine(context, 'Sales.md');
  expect((await undoBatch(context, batch.id, job)).kept).toEqual([]);
  expect(context.vault.snapshot()).toEqual({ 'Sales.md': '![[chart.png]]\nMore.', 'chart.png': 'old' });
});

test.each(['none', 'torn', 'whole'])(
  'an undo that is killed at any write (%s) ends with the same links',
  async (effect) => {
    for (let after = 0, finished = false; !finished; after++) {
      const context = memoryContext({ 'Cooking/Hub.md': '[z](../misc/Zebra.md)', 'misc/Zebra.md': 'zebra' });
      const moves = { 'Cooking/Hub.md': 'A/B/Hub.md', 'misc/Zebra.md': 'Zoo/Zebra.md' };
      const batch = await rearrange(context, moves, { 'Zoo/map.png': 'PNG', 'Zoo/Zoo.md': 'Index' });
      addLine(context, 'A/B/Hub.md', '![](../../Zoo/map.png)');
      context.vault.put('Board.canvas', '{"nodes":[{"file":"Zoo/Zebra.md"}]}');
      context.vault.injectFault({ after, effect, fatal: true });
      finished = await undoBatch(context, batch.id, job).then(Boolean, () => false);
      context.vault.clearFault();
      await undoBatch(context, batch.id, job);
      expect(context.vault.snapshot(), `write ${after}`).toEqual({
        'Board.canvas': '{"nodes":[{"file":"misc/Zebra.md"}]}',
        'Cooking/Hub.md': '[z](../misc/Zebra.md)\n![](../Zoo/map.png)',
        'Zoo/map.png': 'PNG',
        'misc/Zebra.md': 'zebra',
      });
    }
  },
);

/** What each note's links reach. A note is known by its first line. */
function reached({ vault }) {
  const texts = vault.snapshot();
  const index = new FileIndex(Object.keys(texts));
  const idOf = (path) => texts[path].split('\n')[0];
  const entries = Object.entries(texts).map(([path, text]) => [
    idOf(path),
    findLinks(text, path, index).map((link) => idOf(link.path)),
  ]);
  return Object.fromEntries(entries);
}

test('in random histories each link keeps its file through any undo, and untouched batches undo exactly', async () => {
  const path = fc
    .tuple(fc.constantFrom('', 'A/', 'A/B/', 'C/'), fc.constantFrom('a', 'b', 'c', 'd'))
    .map(([folder, name]) => `${folder}${name}.md`);
  const kind = fc.constantFrom('import', 'import', 'move', 'move', 'write', 'edit', 'undo');
  const action = fc.record({ kind, path, one: fc.nat(20), other: fc.nat(20), style: fc.nat(2) });
  await fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 4, maxLength: 14 }), async (actions) => {
      const context = memoryContext({ 'A/a.md': 'x\n[[b]]', 'C/b.md': 'y\n[x](../A/a.md)' });
      const { vault } = context;
      let untouched = [];
      for (const [at, { kind, path, one, other, style }] of [...actions, { ...actions[0], kind: 'undo' }].entries()) {
        vault.now += 1000;
        const paths = Object.keys(vault.snapshot());
        const [note, target] = [paths[one % paths.length], paths[other % paths.length]];
        const linkFrom = (from, more = []) =>
          [
            `[[${new FileIndex([...paths, ...more]).wikiTarget(target)}]]`,
            `[[${target}]]`,
            `[x](./${relativePath(folderOf(from), target)})`,
          ][style];
        if (kind === 'undo') {
          const standing = (await listBatches(context)).filter(({ state }) => state !== 'undone');
          if (standing.length === 0) continue;
          const batch = standing[style === 0 ? one % standing.length : 0];
          const before = reached(context);
          await undoBatch(context, batch.id, job);
          expect(before).toMatchObject(reached(context));
          if (batch !== standing[0]) untouched = [];
          if (untouched.length > 0) expect(await stateOf(vault)).toEqual(untouched.pop());
        } else if (kind === 'edit') {
          addLine(context, note, linkFrom(note));
          untouched = [];
        } else if (paths.includes(path)) continue;
        else if (kind === 'write') {
          const before = reached(context);
          vault.put(path, `note ${at}\n${linkFrom(path, [path])}`);
          // A note of the user's own can capture a link, which is no undo's doing.
          const now = reached(context);
          if (Object.keys(before).some((id) => `${before[id]}` !== `${now[id]}`)) vault.delete(path);
          untouched = [];
        } else {
          untouched.push(await stateOf(vault));
          if (kind === 'move') await rearrange(context, { [note]: path });
          else await rearrange(context, {}, { [path]: `note ${at}\n${linkFrom(path, [path])}` });
        }
      }
    }),
    { seed: 3, numRuns: 150 },
  );
});
