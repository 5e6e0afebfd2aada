import { expect, test, vi } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { loadMemory } from '../../../src/features/inbox/memory';
import { startJob } from '../../../src/model/job';
import { note, strays } from '../../grouping/piles';
import { filesOf } from '../reorganise/reorganise';
import { FLAPJACK, GZIP, inboxOf, inboxWith } from './inbox';

const pathsOf = (items) => items.map(({ path }) => path);
const bees = [
  note('swarm.md', 'The bees swarmed from the hive. Found the queen on a brood frame and moved the colony.'),
  note(
    'varroa.md',
    'Counted mites under the hive. The bees and queen look well, with brood on each frame of the colony.',
  ),
  note('winter.md', 'Fed the bees syrup. The colony clusters round the queen on one brood frame in the hive.'),
];

test('a note gets its folder with the deciding words, and looking writes nothing', async () => {
  const { items, vault } = inboxWith({ 'Inbox/gzip.md': GZIP, 'Inbox archive/old.md': FLAPJACK, 'Inbox/open.md': 'A' });
  const [item, ...rest] = await items(['Inbox/open.md']);
  expect(item).toMatchObject({ path: 'Inbox/gzip.md', folder: 'Servers', sure: true, isNewFolder: false });
  expect(item.reason).toContain('“NGINX”');
  expect(item.alternatives).toHaveLength(2);
  expect([rest, vault.writes]).toEqual([[], 0]);
});

test('an empty inbox reads no note, and a warm one reads only what changed', async () => {
  const { items, vault, calls } = inboxWith({});
  const read = vi.spyOn(vault, 'read');
  const notesRead = () => read.mock.calls.map(([path]) => path).filter((path) => path.endsWith('.md'));
  expect([await items(), notesRead()]).toEqual([[], []]);
  vault.put('Inbox/a.md', GZIP);
  await items();
  read.mockClear();
  vault.put('Inbox/a.md', FLAPJACK.padEnd(GZIP.length));
  calls.inboxChanged(['Inbox/a.md']);
  expect([(await items())[0].folder, notesRead()]).toEqual(['Baking', ['Inbox/a.md']]);
});

test('leftovers that belong together get a new folder with an index, strays do not, and the folder is learnt', async () => {
  const { items, file, vault } = inboxWith(filesOf([...bees, ...strays], 'Inbox'));
  const proposed = (await items()).filter(({ isNewFolder }) => isNewFolder);
  expect(pathsOf(proposed)).toEqual(['Inbox/swarm.md', 'Inbox/varroa.md', 'Inbox/winter.md']);
  const { folder } = proposed[0];
  await file(Object.fromEntries(proposed.map(({ path }) => [path, folder])));
  expect(vault.text(`${folder}/${folder.split('/').pop()}.md`)).toContain('[[varroa]]');
  vault.put('Inbox/a.md', 'A new queen for the hive. The bees of the colony cover the brood frame.');
  expect((await items())[0]).toMatchObject({ folder, isNewFolder: false });
});

test('a dismissed item stays away after a restart, until its content changes', async () => {
  const { calls, context, vault } = inboxWith({ 'Inbox/gzip.md': GZIP });
  await calls.dismissInbox(['Inbox/gzip.md']);
  const { items } = inboxOf(context);
  expect(await items()).toEqual([]);
  vault.put('Inbox/gzip.md', `${GZIP} Done.`);
  expect(await items()).toHaveLength(1);
});

test('an undone filing is not filed unattended again, even after an edit', async () => {
  const { file, context, vault } = inboxWith({ 'Inbox/gzip.md': GZIP });
  const { batch } = await file({ 'Inbox/gzip.md': 'Servers' }, true);
  await undoBatch(context, batch.id, startJob());
  vault.put('Inbox/gzip.md', `${GZIP} Done.`, { ...(await vault.stat('Inbox/gzip.md')), modified: vault.now });
  const again = inboxOf(context);
  expect(await again.items()).toMatchObject([{ folder: 'Servers', sure: false }]);
  expect((await again.file({ 'Inbox/gzip.md': 'Servers' }, true)).summary.changes).toEqual([]);
});

test('another folder, or a move by hand, is a correction', async () => {
  const files = { 'Inbox/a.md': FLAPJACK, 'Inbox/b.md': GZIP, 'Inbox/c.md': `${GZIP} `, 'Inbox/d.md': `${GZIP}  ` };
  const { file, items, context, vault } = inboxWith(files);
  await file({ 'Inbox/a.md': 'Allotment', 'Inbox/b.md': 'Servers' });
  await vault.rename('Servers/b.md', 'Roof/b.md');
  await vault.rename('Inbox/c.md', 'Roof/c.md');
  await vault.rename('Inbox/d.md', 'Servers/d.md');
  vault.put('Inbox/e.md', FLAPJACK);
  expect((await items())[0].folder).toBe('Allotment');
  expect((await loadMemory(context)).corrections.sort()).toEqual(['Allotment/a.md', 'Roof/b.md', 'Roof/c.md']);
});

test('no note is sent to an excluded folder, or out of a private one', async () => {
  const files = { 'Inbox/gzip.md': GZIP };
  const [item] = await inboxWith(files, { excludedFolders: ['Servers'] }).items();
  expect([item.folder, ...item.alternatives]).not.toContain('Servers');
  const { items, file } = inboxWith(files, { privateFolders: ['Inbox'] });
  expect(await items()).toMatchObject([{ folder: null, sure: false }]);
  await expect(file({ 'Inbox/gzip.md': 'Servers' })).rejects.toThrow('private');
});
