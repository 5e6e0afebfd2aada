import { describe, expect, test } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { startJob } from '../../../src/model/job';
import { lostWords } from '../../../src/placing/again/lost-text';
import { memoryContext } from '../../memory-vault';
import { bodyOf, holding, into, propertiesOf, seed } from './seed';

const LONG = Array.from({ length: 20 }, (_, at) => `Line ${at} of the firing log.`).join('\n');

test.each([
  ['One two three.', 'One two three. Four.', 0],
  ['One.\nTwo.', 'Two.\nOne.', 0],
  ['One two\nthree', 'One\ntwo three', 0],
  ['[[A/Todo|Todo]]', '[[Todo]]', 0],
  ['The price is 4000', 'The price is 5000', 1],
  ['Ann owes Bob', 'Bob owes Ann', 2],
  ['ok\nok', 'ok', 1],
  ['今天烧窑', '今天', 2],
])('from %j to %j, %i words are lost', (before, after, words) => {
  expect(lostWords(before, after)).toBe(words);
});

test('a source that was emptied or used again leaves its old text in the vault, and says so first', async () => {
  const context = memoryContext();
  const files = { 'Contract.md': 'The agreed price is 4,000.', 'Untitled.md': 'March meeting with Ann' };
  await seed(context, files);
  const next = { 'Contract.md': '', 'Untitled.md': 'Fry onions.' };
  const { changeSet, textOf } = await seed(context, next);
  expect(changeSet.warnings[0]).toMatch(/^2 notes lose text: .*Contract.*Untitled.*kept/);
  expect(bodyOf(textOf('Untitled.md'))).toBe('Fry onions.');
  for (const [path, text] of Object.entries(files)) {
    const [kept] = holding(context.vault, text);
    expect(kept).toMatch(/^Seedbed\/Earlier versions\/.* \(until \d{4}-\d\d-\d\d\)\.md$/);
    expect(`${propertiesOf(context.vault.text(kept)).earlier_version_of}`).toBe(`[[${path.slice(0, -3)}]]`);
  }
  expect(/^## .*/m.exec(context.vault.text(changeSet.report))[0]).toBe('## Lost text');
  expect((await seed(context, next)).changeSet.changes).toEqual([]);
});

test.each([
  ['an addition', `${LONG}\nMore.`, undefined],
  ['a correction', LONG.replace('Line 3', 'Line three'), { words: 1, keptIn: undefined }],
  ['a cut', LONG.slice(0, LONG.indexOf('Line 10')), { words: 60, keptIn: expect.stringContaining('Earlier versions') }],
])('%s is listed, and kept, as far as it loses text', async (_, text, loses) => {
  const context = memoryContext();
  await seed(context, { 'Log.md': LONG });
  const { changeSet } = await seed(context, { 'Log.md': text });
  expect(changeSet.changes.find(({ kind }) => kind === 'edit').loses).toEqual(loses && expect.objectContaining(loses));
});

test.each([
  ['', 0],
  ['\nMine.', 1],
])('after the edit %j, undo leaves %i earlier versions, and the old text once', async (edit, copies) => {
  const context = memoryContext();
  await seed(context, { 'Contract.md': 'The price is 4,000.' });
  const { outcome, targetOf, textOf } = await seed(context, { 'Contract.md': '' });
  context.vault.put(targetOf('Contract.md'), textOf('Contract.md') + edit);
  await undoBatch(context, outcome.batch.id, startJob());
  expect(holding(context.vault, '4,000').map((path) => Number(path.includes('Earlier')))).toEqual([copies]);
});

test('an earlier version goes on showing its own picture', async () => {
  const context = memoryContext();
  await seed(context, { 'Report.md': 'Sales in March: ![](chart.png)', 'chart.png': 'old' });
  await seed(context, { 'Report.md': 'Costs: ![](chart.png)', 'chart.png': 'new' });
  expect(bodyOf(context.vault.text(holding(context.vault, 'March')[0]))).toContain('(chart.png)');
  expect(bodyOf(context.vault.text(holding(context.vault, 'Costs')[0]))).toContain('Attachments/chart%202.png)');
});

describe('a picture that changed', () => {
  const files = (chart) => ({ 'Report.md': 'Sales: ![[chart.png]]', 'chart.png': chart });
  const shown = (vault, path) => vault.text(`Attachments/${/!\[\[(.*?)]]/.exec(vault.text(path))[1]}`);

  test.each(['', '\nMy remark.'])('is shown by its note, also after the edit %j', async (edit) => {
    const context = memoryContext();
    const { vault } = context;
    const path = (await seed(context, files('one'))).targetOf('Report.md');
    vault.put(path, vault.text(path) + edit);
    vault.put('Mine.md', 'Last year: ![[chart.png]]');
    for (const chart of ['two', 'three']) {
      await seed(context, files(chart));
      expect([shown(vault, path), shown(vault, 'Mine.md')]).toEqual([chart, 'one']);
      expect((await seed(context, files(chart))).changeSet.changes).toEqual([]);
    }
    expect(vault.text(path)).toContain(edit);
  });

  test('and changed back is shown again', async () => {
    const context = memoryContext();
    for (const chart of ['one', 'two', 'one']) {
      const { targetOf } = await seed(context, files(chart));
      expect(shown(context.vault, targetOf('Report.md'))).toBe(chart);
    }
  });

  test('is not taken for another that came to lie in its place', async () => {
    const context = memoryContext();
    await seed(context, files('one'));
    context.vault.delete('Attachments/chart.png');
    await seed(context, { 'Other.md': '![[chart.png]]', 'chart.png': 'other' }, { name: 'Other' });
    const { targetOf } = await seed(context, { ...files('one'), 'New.md': '![[chart.png]]' });
    expect(shown(context.vault, targetOf('New.md'))).toBe('one');
  });
});

describe('what only a folder’s name says', () => {
  const filed = async (paths) => {
    const files = Object.fromEntries(paths.map((path) => [path, 'Walked the dog.']));
    const { targetOf, textOf } = await seed(memoryContext(), files, { edit: into({ Diary: paths }) });
    return paths.map((path) => {
      const { date, year } = propertiesOf(textOf(path));
      return [targetOf(path).slice('References/Diary/'.length, -3), date ?? year];
    });
  };

  test.each([
    ['2022/01-05.md', '2022-01-05', '2022-01-05'],
    ['Diary 2022/03-20 Snow.md', '2022-03-20 Snow', '2022-03-20'],
    ['2022/01/05.md', '2022-01-05', '2022-01-05'],
    ['2022/03 March/7.md', '2022-03-07', '2022-03-07'],
    ['2022/März/07.md', '2022-03-07', '2022-03-07'],
    ['2022-03/07.md', '2022-03-07', '2022-03-07'],
    ['2022/03/07/Standup.md', '2022-03-07 Standup', '2022-03-07'],
    ['2022/05.01..md', '2022-01-05', '2022-01-05'],
    ['2022/Jan 5.md', '2022-01-05', '2022-01-05'],
    ['2022/0105.md', '2022-01-05', '2022-01-05'],
    ['2022年/1月5日.md', '2022-01-05', '2022-01-05'],
    ['2022/board-01-10.md', 'board-2022-01-10', '2022-01-10'],
    ['2022/Trip to Rome.md', 'Trip to Rome', 2022],
    ['2022/Release 1.2.md', 'Release 1.2', 2022],
    ['2022/Pages 10-12 of the lease.md', 'Pages 10-12 of the lease', 2022],
    ['2022/03/10 tips.md', '10 tips', 2022],
    ['March 2022/07.md', '2022-03-07', '2022-03-07'],
    ['Course 2022/01 Intro/02 Setup.md', '02 Setup', 2022],
    ['Backup 2022-03-07/Kiln.md', 'Kiln', undefined],
    ['2022/2022-01-05.md', '2022-01-05', undefined],
  ])('%s is named %j and dated %s', async (path, name, date) => {
    expect(await filed([path])).toEqual([[name, date]]);
  });

  test('a diary that puts the day first is read so throughout', async () => {
    expect((await filed(['D/2022/01-05.md', 'D/2023/20-03.md'])).map(([name]) => name)).toEqual([
      '2022-05-01',
      '2023-03-20',
    ]);
  });

  test('namesakes are told apart by their folders, not by numbers', async () => {
    const paths = ['Tax/2022/Summary.md', 'Tax/2023/Summary.md', 'Acme/Docs/Notes.md', 'Birch/Docs/Notes.md'];
    expect((await filed(paths)).map(([name]) => name)).toEqual([
      'Summary (2022)',
      'Summary (2023)',
      'Notes (Acme)',
      'Notes (Birch)',
    ]);
  });
});
