import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { dropState, loadState, saveState } from '../../src/changes/state-file';
import { memoryContext } from '../memory-vault';

const FORMAT = { format: 'count', version: 1, schema: z.number() };
const PATH = '.seedbed/count.json';

test('state is saved in the order asked, loaded and dropped', async () => {
  const context = memoryContext();
  expect(await loadState(context, 'count', FORMAT)).toBeNull();
  await Promise.all([1, 2, 3].map((value) => saveState(context, 'count', FORMAT, value)));
  expect(await loadState(context, 'count', FORMAT)).toBe(3);
  await dropState(context, 'count');
  expect((await context.vault.list('.seedbed')).files).toEqual(['.seedbed/.gitignore']);
});

test.each(['none', 'torn', 'whole'] as const)(
  'a crash that writes %s leaves the old state or the new',
  async (effect) => {
    const seen = new Set();
    for (let after = 0; after < 6; after++) {
      const context = memoryContext();
      await saveState(context, 'count', FORMAT, 1);
      context.vault.injectFault({ after, effect, fatal: true });
      await saveState(context, 'count', FORMAT, 2).catch(() => {});
      context.vault.clearFault();
      seen.add(await loadState(context, 'count', FORMAT));
      await saveState(context, 'count', FORMAT, 3);
      expect(await loadState(context, 'count', FORMAT)).toBe(3);
    }
    expect([...seen]).toEqual([1, 2]);
  },
);

test.each([
  ['{"format":"count","ver', 'is damaged'],
  ['{"format":"count","version":1,"value":"seven"}', 'is damaged'],
  ['{"format":"count","version":2,"value":7}', 'Update Seedbed'],
])('%s is named, never overwritten, and set aside when dropped', async (text, message) => {
  const context = memoryContext({ [PATH]: text });
  await expect(saveState(context, 'count', FORMAT, 1)).rejects.toThrow(message);
  await expect(loadState(context, 'count', FORMAT)).rejects.toThrow(new RegExp(`${PATH}.*${message}`));
  await expect(saveState(context, 'count', { format: 'count', version: 1 }, 1)).rejects.toThrow(message);
  await dropState(context, 'count');
  expect(await loadState(context, 'count', FORMAT)).toBeNull();
  const { files } = await context.vault.list('.seedbed');
  expect(files.map((path) => context.vault.text(path))).toContain(text);
});
