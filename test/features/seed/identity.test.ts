import { describe, expect, test } from 'vitest';
import { tarOf } from '../../formats/tar-file';
import { memorySource } from '../../memory-source';
import { memoryContext } from '../../memory-vault';
import { bodyOf, holding, seed, zipOf } from './seed';

const outcomes = ({ accounts }) => Object.fromEntries(accounts.map(({ path, outcome }) => [path, outcome]));
const copy = (vault, from, to) => vault.put(to, vault.text(from));
const NOTES = { 'Todo.md': 'Invoice Harbour Trust', 'Kiln.md': 'Fire on Monday', 'Glaze.md': 'Celadon runs' };
const CHANGED = { ...NOTES, 'Todo.md': 'Invoice Harbour Trust by Friday' };

describe('another folder replaces nothing', () => {
  test.each([
    ['empty notes', { 'Untitled.md': '', 'Untitled 1.md': '' }, { 'Scratch.md': '' }],
    ['an empty note of the same name', { 'Untitled.md': '' }, { 'Untitled.md': '' }],
    ['a licence', { 'LICENSE.md': 'MIT' }, { 'LICENSE.md': 'MIT' }],
  ])('though both hold %s', async (_, ofWork, ofHome) => {
    const context = memoryContext();
    await seed(context, { 'Todo.md': 'Invoice Harbour', ...ofWork }, { name: 'Work' });
    const before = context.vault.snapshot();
    const home = await seed(context, { 'Todo.md': 'Buy milk', ...ofHome }, { name: 'Home' });
    expect(new Set(Object.values(outcomes(home)))).toEqual(new Set(['imported']));
    for (const path of Object.keys(before).filter((each) => !each.startsWith('.')))
      expect(context.vault.text(path)).toBe(before[path]);
  });

  test.each([true, false])('though it has the same name (ledger: %s)', async (keepsLedger) => {
    const context = memoryContext();
    const office = await seed(context, { 'Todo.md': 'Invoice Harbour' }, { name: 'office/Notes' });
    if (!keepsLedger) await context.vault.discard('.seedbed');
    const home = await seed(context, { 'Todo.md': 'Buy milk' }, { name: 'home/Notes' });
    expect(home.question.differing).toEqual(['Todo.md']);
    const again = await seed(context, { 'Todo.md': 'Buy milk and eggs' }, { name: 'home/Notes' });
    expect([again.question, again.targetOf('Todo.md')]).toEqual([null, home.targetOf('Todo.md')]);
    expect([office, again].map(({ textOf }) => bodyOf(textOf('Todo.md')))).toEqual([
      'Invoice Harbour',
      'Buy milk and eggs',
    ]);
  });

  test('though a phone gives only its name', async () => {
    const context = memoryContext();
    const picked = (files) => ({ ...memorySource(files), place: { kind: 'picked', path: 'Notes', name: 'Notes' } });
    await seed(context, {}, { source: picked(NOTES) });
    expect((await seed(context, {}, { source: picked(NOTES) })).changeSet.changes).toEqual([]);
    await seed(context, {}, { source: picked({ 'Todo.md': 'Buy milk' }) });
    const again = await seed(context, {}, { source: picked(CHANGED), sameSource: true });
    expect(outcomes(again)['Todo.md']).toBe('updated');
    expect(['Buy milk', 'Harbour', 'Friday'].map((text) => holding(context.vault, text).length)).toEqual([1, 1, 1]);
  });

  test('nor does an archive that is only named alike', async () => {
    const context = memoryContext();
    const zip = (todo, log) => zipOf({ 'Todo.md': todo, 'Log.md': log, 'New.md': '', 'LICENSE.md': 'MIT' });
    await seed(context, { 'Notes.zip': zip('Invoice Harbour', 'Monday') });
    const second = await seed(context, { 'Notes (1).zip': zip('Buy milk', 'Monday and Tuesday') });
    expect(outcomes(second)).toMatchObject({ 'Notes (1).zip/Todo.md': 'imported', 'Notes (1).zip/Log.md': 'updated' });
    expect(second.question.text).toContain('An archive in “Heap” looks like');
  });

  test('and its canvas is not taken for a namesake', async () => {
    const context = memoryContext();
    const board = (text) => ({ ...NOTES, 'Board.canvas': JSON.stringify({ nodes: [{ type: 'text', text }] }) });
    await seed(context, board('Office'));
    await context.vault.discard('.seedbed');
    expect(outcomes(await seed(context, board('Home')))['Board.canvas']).toBe('attached');
  });
});

describe('a folder that was moved', () => {
  async function moved(sameSource, files = CHANGED) {
    const context = memoryContext();
    await seed(context, NOTES, { name: 'Old' });
    return { context, ...(await seed(context, files, { name: 'New', sameSource })) };
  }

  test('brings nothing, and asks nothing, while it is unchanged', async () => {
    const { changeSet, question } = await moved(undefined, NOTES);
    expect([changeSet.changes, question]).toEqual([[], null]);
  });

  test('is asked about, and unasked both versions are kept', async () => {
    const result = await moved(undefined);
    expect(result.question.text).toBe(
      '“New” looks like “/home/Old”, which was imported before: 2 notes are the same, 1 note has the same name and other text.',
    );
    expect(result.changeSet.warnings[0]).toContain('both versions are kept');
    expect(outcomes(result)).toEqual({ 'Glaze.md': 'unchanged', 'Kiln.md': 'unchanged', 'Todo.md': 'imported' });
  });

  test('is updated on the user’s word, which is remembered', async () => {
    const { context, ...result } = await moved(true);
    expect(outcomes(result)['Todo.md']).toBe('updated');
    const later = await seed(context, { ...CHANGED, 'Kiln.md': 'Fire on Monday at six' }, { name: 'New' });
    expect([later.question, outcomes(later)['Kiln.md']]).toEqual([null, 'updated']);
  });

  test('comes in whole if the user says that it is another', async () => {
    expect(new Set(Object.values(outcomes(await moved(false))))).toEqual(new Set(['imported']));
  });

  test('brings its own copy of an unchanged note that links to a changed one', async () => {
    const context = memoryContext();
    const links = { 'Hub.md': '[[Map]]', 'Map.md': 'See [[Todo]]' };
    await seed(context, { ...NOTES, ...links }, { name: 'Old' });
    const result = await seed(context, { ...CHANGED, ...links }, { name: 'New' });
    expect(outcomes(result)).toMatchObject({ 'Hub.md': 'imported', 'Map.md': 'imported', 'Kiln.md': 'unchanged' });
  });
});

test('a folder and its sub-folder share their files', async () => {
  const context = memoryContext();
  const first = await seed(context, { 'Pots/Kiln.md': 'Fire', 'Other.md': 'Else' }, { name: 'All' });
  const second = await seed(context, { 'Kiln.md': 'Fire slowly' }, { name: 'All/Pots' });
  expect([second.question, second.targetOf('Kiln.md')]).toEqual([null, first.targetOf('Pots/Kiln.md')]);
  const third = await seed(context, { 'Pots/Kiln.md': 'Fire slowly', 'Other.md': 'Else' }, { name: 'All' });
  expect(third.changeSet.changes).toEqual([]);
});

test('a renamed file keeps its note, but a new empty note is no renamed one', async () => {
  const context = memoryContext();
  await seed(context, { 'Kiln.md': 'Fire', 'Untitled.md': '' });
  expect(outcomes(await seed(context, { 'Pots/Firing.md': 'Fire', 'Scratch.md': '' }))).toEqual({
    'Pots/Firing.md': 'unchanged',
    'Scratch.md': 'imported',
  });
});

test('a note follows its renamed file, also when something else takes the old name', async () => {
  const context = memoryContext();
  const draft = (await seed(context, { 'Draft.md': 'The lease runs to May.' })).targetOf('Draft.md');
  const files = { 'Final.md': 'The lease runs to May.', 'Draft.md': 'Fry onions.' };
  const second = await seed(context, files);
  expect([outcomes(second), second.targetOf('Final.md')]).toEqual([
    { 'Draft.md': 'imported', 'Final.md': 'unchanged' },
    draft,
  ]);
  expect((await seed(context, files)).changeSet.changes).toEqual([]);
});

test('a file that takes the name of a deleted one replaces nothing', async () => {
  const context = memoryContext();
  await seed(context, { 'Untitled.md': 'Alpha', 'Untitled 2.md': 'Beta' });
  expect((await seed(context, { 'Untitled.md': 'Beta' })).changeSet.changes).toEqual([]);
});

test('without the ledger, two notes with a copy each of one picture are still known', async () => {
  const context = memoryContext();
  const files = { 'a/A.md': 'A ![](p.png)', 'a/p.png': 'p', 'b/B.md': 'B ![](p.png)', 'b/p.png': 'p' };
  await seed(context, files);
  await context.vault.discard('.seedbed');
  expect((await seed(context, files)).changeSet.changes).toEqual([]);
});

describe('the user’s copy of a note', () => {
  async function copied() {
    const context = memoryContext();
    const path = (await seed(context, NOTES)).targetOf('Todo.md');
    copy(context.vault, path, 'A/Kept.md');
    return { context, vault: context.vault, path, text: context.vault.text(path) };
  }

  test('is never updated in its place', async () => {
    const { context, vault, path, text } = await copied();
    expect((await seed(context, CHANGED)).targetOf('Todo.md')).toBe(path);
    vault.delete(path);
    expect(outcomes(await seed(context, { ...NOTES, 'Todo.md': 'Third' }))['Todo.md']).toBe('left out');
    expect(vault.text('A/Kept.md')).toBe(text);
  });

  test('leaves both alone where the note has moved too', async () => {
    const { context, vault, path, text } = await copied();
    copy(vault, path, 'B/Todo.md');
    vault.delete(path);
    expect(outcomes(await seed(context, CHANGED))['Todo.md']).toBe('conflict');
    expect(['A/Kept.md', 'B/Todo.md'].map((each) => vault.text(each))).toEqual([text, text]);
  });

  test('does not become the note by having its links rewritten', async () => {
    const context = memoryContext();
    const files = { 'Hub.md': 'See [[Todo]]', 'Todo.md': 'One' };
    const path = (await seed(context, files)).targetOf('Hub.md');
    copy(context.vault, path, 'Z/Kept.md');
    const name = /\[\[([^|\]]*)/.exec(bodyOf(context.vault.text(path)))[1];
    const edit = (plan) => ({
      ...plan,
      groups: plan.groups.map((group) => ({ ...group, type: 'reference', folder: 'B' })),
    });
    await seed(context, { [`${name}.md`]: 'Two', 'x.md': 'x' }, { name: 'Other', edit });
    expect((await seed(context, { ...files, 'Hub.md': 'See [[Todo]] today' })).targetOf('Hub.md')).toBe(path);
    expect(context.vault.text('Z/Kept.md')).not.toContain('today');
  });
});

test('a newer export in a tar updates the notes of the one before', async () => {
  const context = memoryContext();
  const exportOf = (todo) => tarOf({ 'Todo.md': todo, 'A.md': 'Alder', 'B.md': 'Birch', 'C.md': 'Cedar' });
  await seed(context, { 'takeout-20260101.tar': exportOf('Sweep') });
  const { accounts } = await seed(context, { 'takeout-20260301.tar': exportOf('Sweep and mop') });
  expect(accounts.map(({ outcome }) => outcome)).toEqual(['ignored', 'unchanged', 'unchanged', 'unchanged', 'updated']);
});

test.each([
  [
    'Bear',
    (day, text) => ({
      [`Bear Notes 2026-${day}.bear2bk`]: zipOf({
        'Kiln.textbundle/text.md': text,
        'Kiln.textbundle/info.json': '{"version":2}',
      }),
    }),
  ],
  [
    'Day One',
    (day, text) => ({
      [`${day}/Journal.json`]: JSON.stringify({
        metadata: { version: '1.0' },
        entries: [{ uuid: 'A1B2', creationDate: '2026-01-01T10:00:00Z', text }],
      }),
    }),
  ],
])('a note that grew in a newer export of %s is updated', async (_, exportOf) => {
  const context = memoryContext();
  await seed(context, exportOf('01-01', '# Kiln\n\nFire slowly.'));
  const { accounts } = await seed(context, exportOf('03-01', '# Kiln\n\nFire slowly.\n\nCool overnight.'));
  expect([
    accounts.filter(({ outcome }) => outcome === 'updated').length,
    holding(context.vault, 'Fire slowly').length,
  ]).toEqual([1, 1]);
});
