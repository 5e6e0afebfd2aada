import fc from 'fast-check';
import { zipSync } from 'fflate';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { jsonItems } from '../../../src/formats/chats/json-items';
import { safeMarkdown } from '../../../src/formats/chats/safe-markdown';
import { rangesIn } from '../../../src/formats/ranges';
import { read } from '../read';

const node = (parent, said, time = 1) => ({
  parent,
  message: { author: { role: 'user' }, create_time: time, content: { content_type: 'text', parts: [said] } },
});
const chat = (id, mapping = { a: node(null, 'Céladon') }, rest = {}) => ({
  id,
  create_time: 1551780000,
  mapping,
  ...rest,
});
const exported = (...chats) => JSON.stringify(chats);

test('without a current message the newest branch is read', async () => {
  const mapping = { a: node(null, 'Start'), c: node('a', 'New', 3), b: node('a', 'Old', 2) };
  const { documents } = await read({ 'conversations.json': exported(chat('1', mapping)) });
  expect(documents).toMatchObject([{ markdown: '## You\n\nStart\n\nNew\n', date: '2019-03-05' }]);
});

test('messages that are each other’s parents are read once', async () => {
  const looped = chat('1', { a: node('b', 'One'), b: node('a', 'Two') }, { current_node: 'b' });
  expect((await read({ 'c.json': exported(looped) })).documents[0].markdown).toBe('## You\n\nOne\n\nTwo\n');
});

test('a damaged conversation and a cut-off end are reported, and the rest is read', async () => {
  const heap = await read({ 'c.json': exported(chat('1'), { mapping: 3 }, chat('2'), chat('3')).slice(0, -20) });
  expect(heap.documents.map(({ path }) => path)).toEqual(['c.json/1', 'c.json/2']);
  expect(heap.skipped).toMatchObject([
    { path: 'c.json/Conversation 2', outcome: 'failed', reason: 'It is damaged.' },
    { path: 'c.json/Conversation 4', outcome: 'failed', reason: expect.stringContaining('cut off') },
  ]);
  expect(heap.attachments.map(({ path }) => path)).toEqual(['c.json']);
});

test.each([
  ['in UTF-16', 'c.json', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['with a byte-order mark and another name', 'c.TXT', (text) => `\ufeff${text}`],
  ['in a zip called .dat', 'data-1.dat', (text) => Buffer.from(zipSync({ 'conversations.json': Buffer.from(text) }))],
])('conversations %s read the same', async (_, name, saved) => {
  const { documents } = await read({ [name]: saved(exported(chat('1'))) });
  expect(documents.map(({ markdown }) => markdown)).toEqual(['## You\n\nCéladon\n']);
});

test('files with an export’s names are left alone outside an export', async () => {
  const heap = await read({ 'user.json': '{"a":1}', 'chat.html': '<p>Hi</p>', 'conversations.json': '[{"a":1}]' });
  expect(heap.skipped).toEqual([]);
});

test('a list gives back its objects, wherever its chunks end', async () => {
  const awkward = fc.string({ unit: fc.constantFrom('\\', '"', '{', '}', '[', ']', 'é', ',') });
  const list = fc.array(fc.record({ text: awkward, value: fc.jsonValue({ maxDepth: 2 }) }));
  const property = fc.asyncProperty(list, fc.integer({ min: 1, max: 40 }), async (items, chunk) => {
    const found = [];
    for await (const bytes of jsonItems(rangesIn(Buffer.from(JSON.stringify(items))), chunk))
      found.push(bytes.toString());
    expect(found).toEqual(items.map((item) => JSON.stringify(item)));
  });
  await fc.assert(property, { seed: 7, numRuns: 150 });
});

test.each([
  ['an escape', String.raw`\#one \<b>`, String.raw`\#one \<b>`],
  ['a link in brackets', '[[1](https://a.example/b_(c))]', String.raw`\[[1](https://a.example/b_(c))]`],
  ['a picture without a name', '![](https://a.example/b.png)', '[Picture](https://a.example/b.png)'],
  ['a script link', '[a](javascript:b)', String.raw`[a\](javascript:b)`],
  ['a matrix', '$$[[1]]$$', '$$[ [1]]$$'],
  ['code that is outdented in a list', '1. Run\n   ```\nls\n   ```', '1. Run\n   ```\n   ls\n   ```'],
])('%s in a turn is written safely', (_, written, expected) => {
  expect(safeMarkdown(written)).toBe(expected);
});

test('a turn gains no HTML or image, and never swallows the next', () => {
  const piece = fc.constantFrom(
    ...['\n', '\n\n', '\n```\n', '\n~~~js\n', '\n- ', '\n> ', ' ', '`', '\\', '!', '[', ']', 'a', '$$', '\\(', '\\)'],
    ...['<u>', '<!--', '(https://a.example/b)', '![a](https://a.example/b)', '[a]: https://a.example'],
  );
  const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    const html = marked.parse(`${safeMarkdown(pieces.join(''))}\n\n## Next`);
    expect(html).not.toMatch(/<img|<u>|<!--/);
    expect(html).toContain('<h2>Next</h2>');
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
