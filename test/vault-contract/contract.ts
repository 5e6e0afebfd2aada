import { applyChanges } from '../../src/changes/apply';
import { undoBatch } from '../../src/changes/undo';
import { defaultSettings } from '../../src/model/settings';
import { AFTER, BEFORE, job, mixedChanges, stateOf, textsOf } from '../changes/mixed-batch';

export const bytes = (text: string) => new TextEncoder().encode(text);
const TIMES = { created: 1_500_000_000_000, modified: 1_560_000_000_123 };

/** What the engine needs of every `Vault`. It also runs inside Obsidian, so it is given its `test` and `expect`. */
export function contract({ test, expect }, open) {
  test('shows nothing hidden, but lists it', async () => {
    const vault = await open({ 'A/a.md': 'é', 'A/.b': '', '.store/c': '' });
    expect(await vault.visible()).toMatchObject({ files: [{ path: 'A/a.md', size: 2 }], folders: ['A'] });
    expect((await vault.list('')).folders.filter((name) => name !== '.obsidian').sort()).toEqual(['.store', 'A']);
    expect((await vault.list('A')).files.sort()).toEqual(['A/.b', 'A/a.md']);
    expect(await vault.list('Nowhere')).toEqual({ files: [], folders: [] });
    expect(await vault.stat('A')).toMatchObject({ kind: 'folder' });
    expect(await vault.stat('A/a.md/below')).toBeNull();
    await expect(vault.read('missing.md')).rejects.toThrow();
  });

  test('shows a file from staging at once, with its bytes and time', async () => {
    const vault = await open({});
    await vault.makeFolder('.seedbed/x');
    await vault.makeFolder('.seedbed/x');
    await vault.write('.seedbed/x/1', new Uint8Array([9, 0, 255, 7, 9]).subarray(1, 4), TIMES);
    await vault.rename('.seedbed/x/1', 'a.bin');
    expect((await vault.visible()).files).toMatchObject([{ path: 'a.bin', size: 3, modified: TIMES.modified }]);
    expect(structuredClone(await vault.read('a.bin'))).toEqual(new Uint8Array([0, 255, 7]));
  });

  test('renames neither over a file nor into a missing folder', async () => {
    const vault = await open({ 'a.md': 'A', 'b.md': 'B' });
    await expect(vault.rename('a.md', 'b.md')).rejects.toThrow();
    await expect(vault.rename('a.md', 'Missing/a.md')).rejects.toThrow();
    await vault.rename('a.md', 'A.md');
    expect(await textsOf(vault)).toEqual({ 'A.md': 'A', 'b.md': 'B' });
  });

  for (const [what, old, next] of [
    ['plain text', bytes('one\r\n'), bytes('two\r\n')],
    ['text with a byte-order mark', bytes('\ufeffone'), bytes('\ufefftwo')],
    ['only the mark, taking it off', bytes('\ufeffone'), bytes('one')],
    ['only the mark, putting it on', bytes('one'), bytes('\ufeffone')],
    ['half a character', bytes('café').slice(0, 4), bytes('café')],
    ['only the time', bytes('one'), bytes('one')],
  ])
    test(`replaces ${what}, if it is what was expected`, async () => {
      const vault = await open({ 'a.md': old });
      expect(await vault.replace('a.md', bytes('other'), next)).toBe(false);
      expect(await vault.replace('missing.md', old, next)).toBe(false);
      expect(await vault.read('a.md')).toEqual(old);
      const times = { ...TIMES, modified: Date.now() + 60_000 };
      expect(await vault.replace('a.md', old, next, times)).toBe(true);
      expect(await vault.read('a.md')).toEqual(next);
      expect((await vault.stat('a.md')).modified).toBe(times.modified);
    });

  test('never leaves both the time and the size of a changed file as they were', async () => {
    const vault = await open({ 'a.md': 'one' });
    const { created, modified } = await vault.stat('a.md');
    await vault.replace('a.md', bytes('one'), bytes('two'), { created, modified });
    expect((await vault.stat('a.md')).modified).toBe(modified + 2000);
    await vault.replace('a.md', bytes('two'), bytes('three'), { created, modified: modified + 2000 });
    expect((await vault.stat('a.md')).modified).toBe(modified + 2000);
  });

  test('overwrites, appends and deletes only in its own folder', async () => {
    const vault = await open({ 'a.md': 'A', '.seedbed/x/y': 'Y' });
    for (const path of ['a.md', '.seedbed/../a.md', '.seedbed-not/a']) {
      await expect(vault.write(path, bytes('x'))).rejects.toThrow('outside');
      await expect(vault.append(path, 'x')).rejects.toThrow('outside');
      await expect(vault.discard(path)).rejects.toThrow('outside');
    }
    await vault.append('.seedbed/log', 'a');
    await vault.append('.seedbed/log', 'é');
    expect(await vault.read('.seedbed/log')).toEqual(bytes('aé'));
    await vault.discard('.seedbed/x');
    await vault.discard('.seedbed/x');
    expect(await vault.list('.seedbed')).toEqual({ files: ['.seedbed/log'], folders: [] });
  });

  test('removes a folder only if it holds nothing, hidden or not', async () => {
    const vault = await open({ 'A/.hidden': '', 'a.md': '' });
    await vault.makeFolder('B');
    const removed = [];
    for (const path of ['A', 'a.md', 'Nowhere', 'B']) removed.push(await vault.removeEmptyFolder(path));
    expect(removed).toEqual([false, false, false, true]);
    expect((await vault.visible()).folders).toEqual(['A']);
  });

  test('takes a batch of every kind of change, and its undo', async () => {
    const context = { vault: await open(BEFORE), clock: Date, settings: defaultSettings(), configFolder: '.obsidian' };
    const before = await stateOf(context.vault);
    const outcome = await applyChanges(context, mixedChanges(), job);
    expect(outcome).toMatchObject({ kind: 'applied', kept: [] });
    expect(await textsOf(context.vault)).toEqual(AFTER);
    expect((await undoBatch(context, outcome.batch.id, job)).kept).toEqual([]);
    // In the app, the time of an edited note only moves forward.
    const edited = Object.fromEntries(['Home.md', 'Log.md', 'Old/two.md'].map((path) => [path, 0]));
    const unedited = (state) => ({ ...state, modified: { ...state.modified, ...edited } });
    const after = await stateOf(context.vault);
    expect(unedited(after)).toEqual(unedited(before));
    for (const path in edited) expect(after.modified[path]).toBeGreaterThanOrEqual(before.modified[path]);
  });
}
