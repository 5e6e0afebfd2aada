import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bodyOf, seed } from '../features/seed/seed';
import { memoryContext } from '../memory-vault';
import { read } from './read';

const zipOf = (files) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, content]) => [
          name,
          typeof content === 'string' ? strToU8(content) : content,
        ]),
      ),
      { mtime: new Date(2018, 1, 3, 12) },
    ),
  );
const directoryOf = (zip) => zip.lastIndexOf('PK\x01\x02', undefined, 'latin1');
const reasonFor = async (bytes) =>
  (await read({ 'a.zip': bytes })).attachments.find(({ path }) => path === 'a.zip').remarks[0];

test('a zip inside a zip is unpacked, with its dates, and its links work afterwards', async () => {
  const inner = zipOf({ 'Trip/Café.md': '![](img/map.png)', 'Trip/img/map.png': 'map', '__MACOSX/._x': '' });
  const context = memoryContext();
  const { accounts, textOf, targetOf } = await seed(context, { 'Old.ZIP': zipOf({ 'inner.zip': inner }) });
  const note = 'Old.ZIP/inner.zip/Trip/Café.md';
  expect(bodyOf(textOf(note))).toMatch(/^!\[]\((\.\.\/)+Attachments\/map\.png\)$/);
  expect(context.vault.text('Attachments/map.png')).toBe('map');
  expect(new Date((await context.vault.stat(targetOf(note))).modified).getFullYear()).toBe(2018);
  expect(accounts.map(({ outcome }) => outcome)).toEqual(['ignored', 'ignored', 'imported', 'attached', 'ignored']);
});

test('an entry’s path never leaves its archive, and no entry hides another', async () => {
  const { documents } = await read({
    'a.zip': zipOf({ '../../up.md': '1', '/up.md': '2', 'C:\\Windows\\x.md': '3', '.obsidian/app.md': '4' }),
  });
  expect(documents.map(({ path, markdown }) => [path, markdown])).toEqual([
    ['a.zip/Windows/x.md', '3'],
    ['a.zip/up 1.md', '2'],
    ['a.zip/up.md', '1'],
  ]);
});

test('a zip that is cut off, locked, too deep or too large is attached with its reason', async () => {
  const zip = () => zipOf({ 'a.md': 'text '.repeat(50) });
  const [locked, huge] = [zip(), zip()];
  locked[directoryOf(locked) + 8] |= 1;
  huge.writeUInt32LE(4e9, directoryOf(huge) + 24);
  const deep = [1, 2, 3, 4, 5].reduce((inside) => zipOf({ 'in.zip': inside }), zip());
  expect(await reasonFor(zip().subarray(0, 60))).toContain('cut off');
  expect(await reasonFor(locked)).toContain('password');
  expect(await reasonFor(huge)).toContain('would unpack to over 1 GB');
  expect(await reasonFor(deep)).toContain('more than 5 deep');
  expect(await reasonFor(zipOf({ 'photo.png': 'p' }))).toContain('nothing that becomes a note');
});

test('an entry that is larger than it says fails alone', async () => {
  const zip = zipOf({ 'good.md': 'Fine', 'liar.md': 'x'.repeat(100_000) });
  zip.writeUInt32LE(10, directoryOf(zip) + 24);
  const { documents, skipped } = await read({ 'a.zip': zip });
  expect(documents.map(({ title }) => title)).toEqual(['good']);
  expect(skipped).toContainEqual({
    path: 'a.zip/liar.md',
    outcome: 'failed',
    reason: 'It is damaged inside its archive.',
  });
});

test.each([
  ['plan.dwg', 'AC1027\0', ['Seedbed cannot read .dwg files.']],
  ['empty.docx', '', ['It is empty.']],
  ['old.ppt', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), [expect.stringContaining('old Office format')]],
  ['locked.xlsx', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), [expect.stringContaining('password')]],
  ['photo.JPG', '\0', []],
])('%s is attached, with a reason unless it needs none', async (name, bytes, remarks) => {
  expect(await read({ [name]: bytes })).toMatchObject({ documents: [], attachments: [{ path: name, remarks }] });
});
