import fc from 'fast-check';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { mrkdwnAsMarkdown } from '../../../src/formats/chats/mrkdwn';
import { read } from '../read';

const NAMES = { user: (id) => (id === 'U1' ? 'Ines' : undefined), channel: (id) => id };
const said = (text, at = 0, rest = {}) => ({
  type: 'message',
  user: 'U1',
  ts: `${1551780000 + at}.000100`,
  text,
  ...rest,
});
const workspace = (days) => ({
  'users.json': JSON.stringify([{ id: 'U1', real_name: 'Ines' }]),
  'channels.json': JSON.stringify([{ id: 'C1', name: 'kiln' }]),
  ...Object.fromEntries(
    Object.entries(days).map(([path, day]) => [path, Array.isArray(day) ? JSON.stringify(day) : day]),
  ),
});

test.each([
  ['*_both_* and snake_case_name', '***both*** and snake_case_name'],
  ['2 * 3 * 4', String.raw`2 \* 3 \* 4`],
  ['*see <https://a.example/x*y|this>*', '**see [this](https://a.example/x%2Ay)**'],
  ['`a &amp;&amp; <http://b.example|b.example>`', '`a && b.example`'],
  ['<@U1> <@U9|tom> <!subteam^S1|@potters>', '@Ines @tom @potters'],
  ['Look!<https://a.example/b.png|here>', String.raw`Look\![here](https://a.example/b.png)`],
  ['<javascript:run()|Click>', 'Click'],
  ['&gt;&gt;&gt; one\ntwo', '> one\n> two'],
  ['an open ``` fence', 'an open \\`\\`\\` fence'],
])('the markup %j becomes Markdown', (written, expected) => {
  expect(mrkdwnAsMarkdown(written, NAMES)).toBe(expected);
});

test('no key to a file gets into a note', async () => {
  const address = 'https://files.slack.example/a.png?t=xoxe-1-secret';
  const message = said(`<${address}> \`${address}\` <https://a.example/b?pub_secret=secret|b>`, 0, {
    files: [{ name: 'a.png', url_private: address }],
    attachments: [{ title: 'A', title_link: address }],
  });
  const { documents } = await read(workspace({ 'kiln/2019-03-05.json': [message] }));
  expect(documents[0].markdown).toContain('**File:** a.png');
  expect(JSON.stringify(documents)).not.toContain('secret');
});

test('a damaged day is attached with its reason, and the other days are read', async () => {
  const heap = await read(workspace({ 'kiln/2019-03-05.json': [said('Hot')], 'kiln/2019-03-06.json': '[{"type":' }));
  expect(heap.documents).toMatchObject([{ title: 'kiln 2019-03', topic: 'Hot', people: ['Ines'], shelf: 'kiln' }]);
  expect(heap.attachments).toMatchObject([
    { path: 'kiln/2019-03-06.json', remarks: [expect.stringContaining('cut off')] },
  ]);
});

test('a day that no list names is a note by itself, and a reply whose parent is missing stands at its thread’s day', async () => {
  const reply = said('Still hot', 0, { thread_ts: '1500000000.000100' });
  const { documents } = await read(workspace({ 'shed/2019-03-05.json': [reply] }));
  expect(documents.find(({ format }) => format === 'slack')).toMatchObject({
    title: 'shed 2019-03-05',
    markdown: '## 2017-07-14\n\n> **Ines** 2019-03-05 10:00\n> Still hot\n',
  });
});

test('a month too long for one note goes on in others', async () => {
  const day = Array.from({ length: 30 }, (_, at) => said(`${'word '.repeat(4000)}end`, at));
  const { documents } = await read(workspace({ 'kiln/2019-03-05.json': day }));
  expect(documents.map(({ title }) => title)).toEqual(['kiln 2019-03', 'kiln 2019-03 (2)']);
  expect(documents.flatMap(({ markdown }) => markdown.match(/end/g))).toHaveLength(30);
});

test('other JSON that is named by its day is not taken for Slack', async () => {
  const { documents } = await read({ 'steps/2019-03-05.json': '[{"ts":"1551780000.000100","steps":4}]' });
  expect(documents.map(({ format }) => format)).not.toContain('slack');
});

test('a message gains no HTML, image or heading, keeps its words, and never swallows the next', () => {
  const piece = fc.constantFrom(
    ...['\n', ' ', '*', '_', '~', '`', '```', '\\', '!', '[', ']', '(', ')', '#', '&gt; ', '• ', '=', 'word'],
    ...['&lt;', 'u&gt;', '<@U1>', '<https://a.example/b|c>'],
  );
  const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    const html = marked.parse(`${mrkdwnAsMarkdown(pieces.join(''), NAMES)}\n\n### Next`);
    expect(html).not.toMatch(/<img|<u>|<h[12]/);
    expect(html).toContain('<h3>Next</h3>');
    expect(html.split('word')).toHaveLength(pieces.filter((other) => other === 'word').length + 1);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
