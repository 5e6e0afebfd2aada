import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyChanges, finishBatch } from '../../src/changes/apply';
import { listBatches, readHistory } from '../../src/changes/batches';
import { forgetFalseStart } from '../../src/changes/false-start';
import { readLedger } from '../../src/changes/ledger';
import { undoBatch } from '../../src/changes/undo';
import { Cancelled } from '../../src/model/problem';
import { memoryContext } from '../memory-vault';
import { AFTER, BEFORE, job, mixedChanges, setOf, sha, stateOf } from './mixed-batch';

const open = () => memoryContext(BEFORE, {}, { caseInsensitive: true });
const original = await stateOf(open().vault);
const targets = async (context) => (await readLedger(context)).map(({ target }) => target);

const clean = open();
await applyChanges(clean, mixedChanges(), job);
const applyWrites = clean.vault.writes;
await undoBatch(clean, (await listBatches(clean))[0].id, job);
const undoWrites = clean.vault.writes - applyWrites;

async function withFault(context, fault, work) {
  context.vault.injectFault(fault);
  const result = await work().catch((error) => error);
  context.vault.clearFault();
  return result;
}

async function interrupted(fault) {
  const context = open();
  await withFault(context, fault, () => applyChanges(context, mixedChanges(), job));
  return { context, batch: (await listBatches(context))[0] };
}

describe.each(['none', 'torn', 'whole'].flatMap((effect) => [true, false].map((fatal) => ({ effect, fatal }))))(
  'a fault that writes $effect (fatal: $fatal)',
  (fault) => {
    test('at any write of an apply can be finished', async () => {
      for (let after = 0; after < applyWrites; after++) {
        const { context, batch } = await interrupted({ ...fault, after });
        if (!batch) expect(await stateOf(context.vault)).toEqual(original);
        const outcome = await (batch
          ? finishBatch(context, batch.id, job)
          : applyChanges(context, mixedChanges(), job));
        expect(outcome, `write ${after}`).toMatchObject({ kind: 'applied', kept: [], batch: { state: 'applied' } });
        expect(context.vault.snapshot(), `write ${after}`).toEqual(AFTER);
        expect(await targets(context)).toEqual(['Old/one.md', 'Log.md']);
        expect((await context.vault.list('.seedbed/batches')).folders).toHaveLength(1);
        await undoBatch(context, outcome.batch.id, job);
        expect(await stateOf(context.vault), `write ${after}`).toEqual(original);
      }
    });

    test('at any write of an apply can be rolled back, and the ledger is true meanwhile', async () => {
      for (let after = 0; after < applyWrites; after++) {
        const { context, batch } = await interrupted({ ...fault, after });
        const written = ['Old/one.md', 'Log.md'].filter((path) => context.vault.snapshot()[path] === AFTER[path]);
        expect(await targets(context), `write ${after}`).toEqual(written);
        if (batch) expect((await undoBatch(context, batch.id, job)).kept, `write ${after}`).toEqual([]);
        expect(await stateOf(context.vault), `write ${after}`).toEqual(original);
        expect(await targets(context)).toEqual([]);
      }
    });

    test('at any write of an undo can be undone again', async () => {
      for (let after = 0; after < undoWrites; after++) {
        const context = open();
        const { batch } = await applyChanges(context, mixedChanges(), job);
        await withFault(context, { ...fault, after }, () => undoBatch(context, batch.id, job));
        expect(await undoBatch(context, batch.id, job), `write ${after}`).toMatchObject({
          kept: [],
          batch: { state: 'undone' },
        });
        expect(await stateOf(context.vault), `write ${after}`).toEqual(original);
        expect(await targets(context)).toEqual([]);
      }
    });
  },
);

test('cancelling at any moment leaves the vault as it was', async () => {
  for (let allowed = 0; ; allowed++) {
    const context = open();
    let reports = 0;
    const cancelling = { report: async () => void (reports++ >= allowed && (await Promise.reject(new Cancelled()))) };
    const result = await applyChanges(context, mixedChanges(), cancelling).catch((error) => error);
    if (result.kind === 'applied') return expect(allowed).toBeGreaterThan(12);
    expect(result).toBeInstanceOf(Cancelled);
    expect(await stateOf(context.vault)).toEqual(original);
    expect((await listBatches(context)).filter(({ state }) => state !== 'undone')).toEqual([]);
  }
});

test('a full disk names the note, and does not leave it torn', async () => {
  const context = open();
  context.vault.injectFault({ call: 'replace', path: 'Log.md', effect: 'torn', code: 'ENOSPC' });
  const { message, batch } = await applyChanges(context, mixedChanges(), job);
  expect(message).toBe('Could not write “Log.md”: the disk is full. Free some space and try again.');
  expect(context.vault.text('Log.md')).toBe('first\n');
  context.vault.put('Log.md', 'fir');
  expect((await finishBatch(context, batch.id, job)).kept).toMatchObject([{ path: 'Log.md' }]);
  expect(context.vault.text('Log.md')).toBe('fir');
});

test.each([finishBatch, undoBatch])(
  'what the user typed after a crash is not taken for a torn write',
  async (recover) => {
    const { context, batch } = await interrupted({ call: 'replace', path: 'Home.md', effect: 'torn', fatal: true });
    context.vault.put('Home.md', 'Typed since');
    context.vault.put('New/Deep/two.md', 'two, rel');
    const { kept } = await recover(context, batch.id, job);
    expect(Object.values(context.vault.snapshot())).toEqual(expect.arrayContaining(['Typed since', 'two, rel']));
    const backup = /“(.*)”/.exec(kept.find(({ path }) => path === 'Home.md').reason)[1];
    expect(context.vault.text(backup)).toBe(BEFORE['Home.md']);
  },
);

test('on random vaults, with crashes in the apply, the finish and the undo, undo restores everything', async () => {
  const path = fc
    .tuple(fc.constantFrom('', 'A/', 'A/B/', 'C/'), fc.constantFrom('a', 'A', 'b', 'c', 'é'))
    .map(([folder, name]) => `${folder}${name}.md`);
  const paths = fc.uniqueArray(path, { selector: (each) => each.toLowerCase(), minLength: 9, maxLength: 9 });
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '\n', '\ufeff', '🌱'), maxLength: 6 });
  const fate = fc.record({
    kind: fc.constantFrom('stay', 'move', 'move', 'remove', 'create'),
    old: text,
    next: fc.option(text),
  });
  const fault = fc.record({
    after: fc.nat(60),
    effect: fc.constantFrom('none', 'torn', 'whole'),
    fatal: fc.boolean(),
  });
  const fates = fc.array(fate, { minLength: 1, maxLength: 9 });

  await fc.assert(
    fc.asyncProperty(
      paths,
      paths,
      fates,
      fc.tuple(fault, fault, fault),
      fc.boolean(),
      async (from, to, fates, faults, caseInsensitive) => {
        const [files, expected, changes] = [{}, {}, []];
        const staying = from.filter((_, at) => fates[at]?.kind === 'stay').map((each) => each.toLowerCase());
        const free = to.filter((each) => !staying.includes(each.toLowerCase()));
        for (const [at, { kind, old, next }] of fates.entries()) {
          const path = kind === 'stay' || kind === 'remove' ? from[at] : free.pop();
          if (kind !== 'create') files[from[at]] = old;
          if (kind !== 'remove') expected[path] = kind === 'create' ? old : (next ?? old);
          if (kind === 'create') changes.push({ kind, path, content: old });
          if (kind === 'remove') changes.push({ kind, path, hash: sha(old) });
          if (kind === 'move') changes.push({ kind, path, from: from[at] });
          if (['stay', 'move'].includes(kind) && next !== null)
            changes.push({ kind: 'edit', path, before: old, after: next });
        }
        const context = memoryContext(files, {}, { caseInsensitive });
        const before = await stateOf(context.vault);
        let outcome = await withFault(context, faults[0], () => applyChanges(context, setOf(...changes), job));
        expect(outcome.kind).not.toBe('stale');
        const [batch] = await listBatches(context);
        if (batch) {
          outcome = await withFault(context, faults[1], () => finishBatch(context, batch.id, job));
          if (outcome.kind === 'applied') expect(context.vault.snapshot()).toEqual(expected);
          await withFault(context, faults[2], () => undoBatch(context, batch.id, job));
          expect((await undoBatch(context, batch.id, job)).kept).toEqual([]);
        }
        expect(await stateOf(context.vault)).toEqual(before);
      },
    ),
    { seed: 7, numRuns: 300 },
  );
});

test('a second batch that is killed at any write before its record is a false start, which is told once', async () => {
  for (let after = 1; ; after++) {
    const context = open();
    const { batch } = await applyChanges(context, mixedChanges(), job);
    const second = setOf({ kind: 'create', path: 'Second.md', content: 'Two' });
    await withFault(context, { after, fatal: true }, () => applyChanges(context, second, job));
    const { batches, falseStart } = await readHistory(context);
    if (batches.length === 2) return expect([after > 5, falseStart]).toEqual([true, undefined]);
    expect(falseStart, `write ${after}`).toBe(true);
    await forgetFalseStart(context);
    expect(await readHistory(context)).toEqual({ batches: [batch], unreadable: [] });
    expect(context.vault.snapshot()).toEqual(AFTER);
  }
});
