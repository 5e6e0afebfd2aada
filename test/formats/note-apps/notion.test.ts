import fc from 'fast-check';
import { expect, test } from 'vitest';
import { obsidianBlocks } from '../../../src/formats/note-apps/notion/blocks';
import { dateFields } from '../../../src/formats/note-apps/notion/values';
import { read } from '../read';
import { id } from './exports';

test('an ordinary note is not taken for a page, even with an id in its name', async () => {
  const heap = await read({ 'Plan.md': '# Plan\n', [`Plan ${id('a')}.md`]: '---\na: 1\n---\n# Plan\n' });
  expect(heap.documents.map((document) => document.format)).toEqual(['markdown', 'markdown']);
});

test('lines that look like properties stay text on a page that is no row', async () => {
  const [page] = (await read({ [`Plan ${id('a')}.md`]: '# Plan\r\n\r\nGoal: finish\r\n' })).documents;
  expect([page.markdown, page.properties]).toEqual(['Goal: finish\n', {}]);
});

test('a row keeps a column that the view hides, and cannot overwrite provenance', async () => {
  const heap = await read({
    [`T ${id('a')}.csv`]: 'Name,source_hash\nR,x\n',
    [`T ${id('a')}/R ${id('b')}.md`]: '# R\n\nHidden: one\ntwo\nsource_hash: x',
  });
  expect(heap.documents[1].properties).toEqual({ Hidden: 'one\ntwo', 'Notion source_hash': 'x' });
  expect(heap.documents[1].shelf).toBe('T');
});

test('rows that do not fit the table and have no page are kept in the original', async () => {
  const heap = await read({ [`T ${id('a')}_all.csv`]: `Name,N\n${'row,1\n'.repeat(2501)}` });
  expect(heap.documents[0].remarks[0]).toContain('first 2,500 rows');
  expect(heap.attachments).toHaveLength(1);
});

test('a link whose address has an unclosed bracket reaches its page', async () => {
  const target = `Plan (ol ${id('b')}.md`;
  const heap = await read({ [`A ${id('a')}.md`]: `# A\n\n[Plan](${encodeURI(target)})`, [target]: '# Plan (old)' });
  expect(heap.documents[0].markdown).toBe(`[[${target}|Plan]]\n`);
});

test.each([
  ['March 9, 2026 12:10 AM', ['2026-03-09T00:10']],
  ['@March 9, 2026 12:10 PM (GMT+1) → 1:00 PM', ['2026-03-09T12:10', '2026-03-09T13:00']],
  ['2026/03/09 16:10', ['2026-03-09T16:10']],
  ['03/09/2026', undefined],
  ['March 9, 2026 or later', undefined],
])('the date %s is read as %j', (text, values) => {
  expect(dateFields('Due', text)?.map(([, value]) => value)).toEqual(values);
});

test('a callout in a list item, with another inside it, stays in that item', () => {
  const page = ['- Item', '    <aside>', '    Outer', '', '    <aside>', '    Inner', '    </aside>', '    </aside>'];
  expect(obsidianBlocks(page.join('\n'))).toBe('- Item\n    > [!note] Outer\n    >\n    > > [!note] Inner');
});

test('every word of a page survives, in order, however its blocks nest', () => {
  const line = fc.tuple(fc.nat(3), fc.constantFrom('', '<aside>', '</aside>', '```', '$$', '- W', '- [ ]  W', 'W'));
  const property = fc.property(fc.array(line, { maxLength: 30 }), (lines) => {
    const page = lines.map(([depth, text], at) => '    '.repeat(depth) + text.replace('W', `w${at}`)).join('\n');
    expect(obsidianBlocks(page).match(/w\d+/g)).toEqual(page.match(/w\d+/g));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a row called @Yesterday takes the date that its database has for it', async () => {
  const row = `T/@Yesterday ${id('b')}.md`;
  const heap = await read({
    [`T ${id('a')}_all.csv`]: 'Day,Steps\n"@May 1, 2026",10\n"@May 2, 2026",20\n',
    [row]: '# @Yesterday\n\nSteps: 20',
  });
  expect(heap.documents[0].markdown).toContain(`| [[${row}\\|@May 2, 2026]] | 20 |`);
  expect(heap.documents[1].title).toBe('@May 2, 2026');
});
