import { expect, test } from 'vitest';
import { read } from '../read';

const keep = (note) => JSON.stringify({ isTrashed: false, isPinned: false, ...note, userEditedTimestampUsec: 1.6e15 });
const noteOf = async (note, others = {}) => (await read({ 'n.json': keep(note), ...others })).documents[0];

test('an attachment listed as .jpeg is found as .jpg', async () => {
  const { markdown } = await noteOf({ attachments: [{ filePath: 'a.1.jpeg' }] }, { 'a.1.jpg': Uint8Array.of(255, 0) });
  expect(markdown).toBe('![[a.1.jpg]]\n');
});

test('a missing attachment is named in the note and the report', async () => {
  expect(await noteOf({ attachments: [{ filePath: 'a.png' }] })).toMatchObject({
    markdown: 'Missing attachment: a.png\n',
    remarks: ['Its attachment a.png is not in the export.'],
  });
});

test.each([
  [{ textContent: `https://example.org/a\n${'seven77 '.repeat(20)}` }, 'seven77 '.repeat(7).trim()],
  [{ listContent: [{ text: '' }, { text: 'Milk' }] }, 'Milk'],
  [{ title: 'Two\nlines' }, 'Two lines'],
  [{}, 'Untitled'],
])('a note is named from its title or its first words: %j', async (note, title) => {
  expect((await noteOf(note)).title).toBe(title);
});

test('a long note, whose times come after its text, is known and dated', async () => {
  const { format, times } = await noteOf({ textContent: 'word '.repeat(5000) });
  expect([format, times.modified]).toEqual(['keep', 1.6e12]);
});

test('a cut-off note is attached with the reason', async () => {
  const { attachments } = await read({ 'n.json': keep({ textContent: 'Some words' }).slice(0, 60) });
  expect(attachments[0].remarks).toEqual(['It is a Google Keep note that is cut off or damaged.']);
});

test('a page and a list of labels beside other JSON are not ignored', async () => {
  const heap = await read({ 'a.json': '{"a":1}', 'a.html': '<p>Hello</p>', 'Labels.txt': 'Jam' });
  expect(heap.skipped).toEqual([]);
});
