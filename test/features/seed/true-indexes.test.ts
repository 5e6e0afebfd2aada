import { describe, expect, test } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { IndexKeeper } from '../../../src/features/indexes/refresh';
import { Seeding } from '../../../src/features/seed/seeding';
import { startJob } from '../../../src/model/job';
import { memorySource } from '../../memory-source';
import { memoryContext } from '../../memory-vault';
import { bodyOf, into, notesIn, seed } from './seed';

const FILES = {
  'ash.md': '# Ash glaze\n\nSieve it.\n',
  'kiln.md': '# The kiln\n\nFire slowly.\n',
  'rye.md': 'Soak it.\n',
};
const EDIT = into({ Clay: ['ash.md', 'kiln.md'], Bread: ['rye.md'] });
const INDEX = 'References/Clay/Clay.md';

async function seeded(files = {}, settings = {}) {
  const context = memoryContext(files, { leaveNotesAsTheyAre: true, ...settings });
  const { outcome } = await seed(context, FILES, { edit: EDIT });
  const { vault } = context;
  const keeper = new IndexKeeper(context);
  const refresh = async (touched = [], inUse = []) => {
    vault.now += 60_000;
    return (await keeper.refresh(touched, inUse, startJob())).changed;
  };
  const move = (from, to) => [vault.put(to, vault.text(from)), vault.delete(from)];
  const body = (path = INDEX) => bodyOf(vault.text(path)).trim();
  const edit = (from, to) => vault.put(INDEX, vault.text(INDEX).replace(from, to));
  return { context, vault, batch: outcome.batch.id, refresh, move, body, edit };
}

describe('the home note', () => {
  test('leads to Seedbed’s folders and the user’s, but not to templates', async () => {
    const files = { 'Trips/Oslo.md': '', 'Work/README.md': '', 'Templates/Day.md': '', 'Welcome.md': '' };
    const { body } = await seeded(files);
    expect(body('Home.md').split('\n\n## Recently')[0]).toBe(
      '## [[References]]\n\n- [[Bread]]\n- [[Clay]]\n\n## Other folders\n\n- Trips: [[Oslo]]\n- [[README|Work]]',
    );
  });

  test('is not made beside the user’s own, nor again once it is deleted', async () => {
    expect((await seeded({ '00 Dashboard.md': 'Mine' })).vault.paths()).not.toContain('Home.md');
    const { context, vault } = await seeded();
    vault.delete('Home.md');
    await seed(context, { 'oak.md': 'Plane it.' }, { name: 'More', edit: into({ Wood: ['oak.md'] }) });
    expect(vault.paths().filter((path) => !path.includes('/'))).toEqual([]);
  });

  test('takes no note’s name', async () => {
    expect((await seeded({ 'Life/Home.md': 'The flat' })).vault.paths()).toContain('Start here.md');
  });
});

test('with index notes off there are none', async () => {
  const { vault } = await seeded({}, { indexNotes: false });
  expect(Object.keys(notesIn(vault)).map((path) => path.split('/').at(-1))).toEqual(['rye.md', 'ash.md', 'kiln.md']);
});

test('indexes follow notes that were added, moved and deleted, even with no word of which', async () => {
  const { vault, refresh, move, body } = await seeded();
  expect(await refresh()).toEqual([]);
  vault.put('References/Clay/wheel.md', '# Throwing\n');
  vault.put('References/Clay/Tiles/blue.md', '# Blue tiles\n');
  move('References/Clay/ash.md', 'References/Bread/ash.md');
  vault.delete('References/Clay/kiln.md');
  await refresh();
  expect(body()).toBe('# Clay\n\n## Notes\n\n- [[wheel|Throwing]]\n\n### Tiles\n\n- [[blue|Blue tiles]]');
  expect(body('References/Bread/Bread.md')).toContain('- [[ash|Ash glaze]]\n- [[rye]]');
  expect(await refresh()).toEqual([]);
});

test('an index follows its folder’s new name, and the home note a new folder', async () => {
  const { vault, refresh, move, body } = await seeded();
  for (const name of ['Clay', 'ash', 'kiln']) move(`References/Clay/${name}.md`, `References/Pots/${name}.md`);
  vault.put('Trips/Oslo.md', '');
  await refresh();
  expect(body('References/Pots/Clay.md')).toMatch(/^# Pots\n/);
  expect(body('Home.md')).toMatch(/- \[\[Clay\|Pots]][^]*- Trips: \[\[Oslo]]/);
});

test('the user’s words, order and deletions survive every refresh', async () => {
  const { vault, refresh, body, edit } = await seeded();
  edit('## Notes', 'My pots.\n\n## Notes');
  edit('- [[ash|Ash glaze]]\n- [[kiln|The kiln]]', '- [[kiln|The kiln]] — the old one\n- [[Someday]]');
  vault.put('References/Clay/wheel.md', '');
  vault.put('References/Clay/zinc.md', '');
  await refresh();
  expect(body()).toBe(
    '# Clay\n\nMy pots.\n\n## Notes\n\n- [[kiln|The kiln]] — the old one\n- [[wheel]]\n- [[zinc]]\n- [[Someday]]',
  );
  edit('- [[zinc]]\n', '');
  vault.delete('References/Clay/wheel.md');
  vault.delete('References/Clay/kiln.md');
  await refresh();
  expect(body()).toBe('# Clay\n\nMy pots.\n\n## Notes\n\n- [[kiln|The kiln]] — the old one\n- [[Someday]]');
});

test('a list that the user took out stays out, and Windows line endings stay', async () => {
  const { vault, refresh, body, edit } = await seeded();
  edit(/## Notes[^]*/, '```dataview\nLIST\n- not a line\n```\n');
  const bread = 'References/Bread/Bread.md';
  vault.put(bread, vault.text(bread).replaceAll('\n', '\r\n'));
  for (const folder of ['Clay', 'Bread']) vault.put(`References/${folder}/new ${folder}.md`, '');
  await refresh();
  expect(body()).toBe('# Clay\n\n```dataview\nLIST\n- not a line\n```');
  expect(body(bread)).toBe('# Bread\r\n\r\n## Notes\r\n\r\n- [[new Bread]]\r\n- [[rye]]');
});

test('an index that is being typed in waits, and another device’s is left to it', async () => {
  const { vault, refresh } = await seeded();
  vault.put('References/Clay/wheel.md', '');
  expect(await refresh([], [INDEX])).not.toContain(INDEX);
  expect(await refresh()).toEqual([INDEX]);
  await vault.discard('.seedbed');
  vault.put('References/Clay/zinc.md', '');
  expect(await refresh(['References/Clay/zinc.md'])).toEqual([]);
});

test('the user’s copy of a line, and their name for a heading, stay', async () => {
  const { vault, refresh, move, body, edit } = await seeded();
  edit(/## Notes([^]*)/, '## Pots$1\n## Next\n\n- [[ash|Ash glaze]]\n');
  move('References/Clay/ash.md', 'References/Bread/ash.md');
  vault.delete('References/Clay/kiln.md');
  vault.put('References/Clay/wheel.md', '');
  await refresh();
  expect(body()).toBe('# Clay\n\n## Pots\n\n- [[wheel]]\n\n## Next\n\n- [[ash|Ash glaze]]');
});

test('an edited index tells sub-folders and their namesakes apart', async () => {
  const { vault, refresh, move, body, edit } = await seeded();
  edit('# Clay', '# Clay\n\nMine.');
  vault.put('References/Clay/A/Log.md', '');
  await refresh();
  vault.put('References/Clay/B/Log.md', '');
  move('References/Clay/kiln.md', 'References/Clay/B/kiln.md');
  await refresh();
  expect(body().replace(/\[\[[^|\]]*\|/g, '[[')).toBe(
    '# Clay\n\nMine.\n\n## Notes\n\n- [[Ash glaze]]\n\n### A\n\n- [[Log]]\n\n### B\n\n- [[Log]]\n- [[The kiln]]',
  );
});

test('a note that Obsidian renamed, and an index that the user did, are still followed', async () => {
  const { vault, refresh, move, body } = await seeded();
  const [bread, renamed] = ['References/Bread/Bread.md', 'References/Bread/Loaves.md'];
  move('References/Bread/rye.md', 'References/Bread/spelt.md');
  vault.put(bread, vault.text(bread).replace('[[rye]]', '[[spelt]]'));
  await refresh();
  move(bread, renamed);
  move('References/Bread/spelt.md', 'spelt.md');
  vault.put('References/Bread/oat.md', '');
  await refresh();
  expect(body(renamed)).toBe('# Bread\n\n## Notes\n\n- [[oat]]');
});

test('an index that was taken out of its folder is the user’s', async () => {
  const { vault, refresh, move } = await seeded({ 'Maps/Trips.md': '' });
  const text = vault.text(INDEX);
  move(INDEX, 'Maps/Clay.md');
  await refresh([INDEX, 'Maps/Clay.md']);
  expect(vault.text('Maps/Clay.md')).toBe(text);
});

test('no list names what is in a private folder, even one that has just become so', async () => {
  const files = { 'Health/Scans/Biopsy.md': '' };
  const { context, vault, refresh, body } = await seeded(files, { privateFolders: ['Health'] });
  vault.put('References/Clay/Secret/Recipe.md', '');
  await refresh();
  context.settings.privateFolders.push('References/Clay/Secret');
  await refresh();
  expect(body() + body('Home.md')).not.toMatch(/Recipe|Scans|Biopsy/);
});

test('refreshes do not stand in the way of an undo', async () => {
  const { context, vault, batch, refresh } = await seeded();
  for (const name of ['wheel', 'zinc']) {
    vault.put(`References/Clay/${name}.md`, 'Mine');
    expect(await refresh()).toContain(INDEX);
  }
  expect((await undoBatch(context, batch, startJob())).kept).toEqual([]);
  expect(Object.keys(notesIn(vault))).toEqual(['References/Clay/wheel.md', 'References/Clay/zinc.md']);
});

test('links that were broken already are counted, and mended only when asked and clear', async () => {
  const files = {
    'a.md':
      '[[ash glaze]], [k](../old/kiln.md#top), [[Someday]], ![[gone.png]], `[[code]]`, [[Mine]], [web](/about), ![](2023/bill.png)',
    '2024/bill.png': 'x',
    'Ash-glaze.md': 'Sieve it.',
    'kiln.md': 'Fire slowly.',
  };
  const prepared = async (mendLinks) => {
    const context = memoryContext({ 'Mine.md': '' }, { leaveNotesAsTheyAre: true });
    const seeding = await Seeding.start(context, memorySource(files, 'Heap'), startJob());
    const plan = into({ Clay: ['a.md', 'Ash-glaze.md', 'kiln.md'] })(
      await seeding.propose({ regroup: false }, startJob()),
    );
    const { changeSet } = await seeding.prepare(plan, startJob(), { regroup: false, mendLinks });
    const textAt = (path) => changeSet.changes.find((change) => change.path === path).content;
    return [changeSet.brokenLinks, textAt('References/Clay/a.md'), textAt(changeSet.report)];
  };
  expect(await prepared(false)).toEqual([
    { count: 5, clear: 2, mended: false },
    files['a.md'],
    expect.stringMatching(/5 links reached nothing in the source\. 2 have one clear target[^]*“Someday”, “gone.png”/),
  ]);
  expect((await prepared(true))[1]).toBe(
    files['a.md'].replace('[[ash glaze]]', '[[Ash-glaze|ash glaze]]').replace('../old/kiln.md', 'kiln.md'),
  );
});
