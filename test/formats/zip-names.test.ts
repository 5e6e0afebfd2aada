import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bodyOf, seed } from '../features/seed/seed';
import { memoryContext } from '../memory-vault';
import { read } from './read';

/** A zip whose names are these bytes, given in hex, with no mark of their encoding. */
function legacyZip(files, options = {}) {
  const entries = Object.entries(files).map(([hex, text], at) => ({
    bytes: Buffer.from(hex, 'hex').toString('latin1'),
    standIn: 'QWXYZ'[at].repeat(hex.length / 2),
    text,
  }));
  const zip = zipSync(Object.fromEntries(entries.map(({ standIn, text }) => [standIn, strToU8(text)])), options);
  const named = entries.reduce(
    (all, { standIn, bytes }) => all.replaceAll(standIn, bytes),
    Buffer.from(zip).toString('latin1'),
  );
  return Buffer.from(named, 'latin1');
}
const hexOf = (name) => Buffer.from(name).toString('hex');

// The bytes are those that Python's codecs give.
test.each([
  [
    'GBK',
    {
      '读书笔记/会议记录.md': 'b6c1cae9b1cabcc72fbbe1d2e9bcc7c2bc2e6d64',
      '读书笔记/釉料配方.md': 'b6c1cae9b1cabcc72fd3d4c1cfc5e4b7bd2e6d64',
    },
  ],
  ['Shift-JIS', { '陶芸/ソース.md': '93a98c7c2f835c815b83582e6d64', '陶芸/予定表.md': '93a98c7c2f975c92e8955c2e6d64' }],
  ['EUC-KR', { '여행 계획.md': 'bfa9c7e020b0e8c8b92e6d64', '회의록.md': 'c8b8c0c7b7cf2e6d64' }],
  ['Big5', { '會議記錄.md': 'b77cc4b3b04fbffd2e6d64', '許功蓋.md': 'b35ca55cbb5c2e6d64' }],
  ['CP866', { 'Заметки/План работ.md': '87a0aca5e2aaa82f8faba0ad20e0a0a1aee22e6d64' }],
  ['Windows-1251', { 'Список покупок.md': 'd1efe8f1eeea20efeeeaf3efeeea2e6d64' }],
  ['CP437', { 'Café.md': '436166822e6d64', 'Größe.md': '477294e1652e6d64' }],
  ['CP850', { 'Orçamento de São João.md': '4f7287616d656e746f2064652053c66f204a6fc66f2e6d64' }],
  ['CP852', { 'Książki.md': '4b7369a5be6b692e6d64', 'Zdjęcia.md': '5a646aa96369612e6d64' }],
])('names in %s are read, and the report names the guess', async (label, names) => {
  const zip = legacyZip(Object.fromEntries(Object.values(names).map((hex) => [hex, 'Text'])));
  const { documents, skipped } = await read({ 'a.zip': zip });
  expect(documents.map(({ path }) => path)).toEqual(Object.keys(names).map((name) => `a.zip/${name}`));
  expect(documents[0].remarks).toEqual([expect.stringContaining(`guessed: ${label}.`)]);
  expect(skipped).toMatchObject([{ path: 'a.zip', reason: expect.stringContaining(`guessed: ${label}.`) }]);
});

test('UTF-8 names without the mark, and names with a Unicode twin, need no guess', async () => {
  const twin = { extra: { 0x7075: Buffer.from(`0100000000${hexOf('Ψωμί.md')}`, 'hex') } };
  const { documents } = await read({
    'a.zip': legacyZip({ [hexOf('予定表.md')]: 'Text' }),
    'b.zip': legacyZip({ '96e0a3e52e6d64': 'Text' }, twin),
  });
  expect(documents).toMatchObject([
    { path: 'a.zip/予定表.md', remarks: [] },
    { path: 'b.zip/Ψωμί.md', remarks: [] },
  ]);
});

test('the notes settle names that could be Korean, and their links work', async () => {
  const context = memoryContext();
  const zip = legacyZip({ b5b0b0fcb7b92e6d64: '蛋包饭\n\n![](酱排骨.png)', bdb4c5c5b9c72e706e67: 'picture' });
  const { textOf } = await seed(context, { 'a.zip': zip });
  expect(decodeURI(bodyOf(textOf('a.zip/蛋包饭.md')))).toContain('酱排骨.png)');
  expect(context.vault.text('Attachments/酱排骨.png')).toBe('picture');
});
