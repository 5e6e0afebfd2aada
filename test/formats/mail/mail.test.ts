import fc from 'fast-check';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { notesOf } from '../../../src/features/convert/convert';
import { messageRanges, unescaped } from '../../../src/formats/mail/mbox-split';
import { plainAsMarkdown } from '../../../src/formats/plain-lines';
import { rangesIn } from '../../../src/formats/ranges';
import { read } from '../read';

const SEEDED = { seed: 7, numRuns: 150 };
const SEPARATOR = 'From ines@kiln.example Mon Mar  2 10:00:00 2026\n';

function mail(id, body, headers = {}) {
  const all = { From: 'Ines <ines@kiln.example>', Subject: 'Kiln', 'Message-ID': `<${id}@k>`, ...headers };
  return `${Object.entries(all)
    .map(([name, value]) => `${name}: ${value}\n`)
    .join('')}\n${body}\n`;
}
const mailbox = (...messages) => messages.map((message) => `${SEPARATOR}${message}\n`).join('');
const on = (day, headers = {}) => ({ Date: `${day} Mar 2026 10:00:00 +0000`, ...headers });
const withFile = (id, bytes, end = '--b--') =>
  mail(
    id,
    `--b\n\nSee the file.\n--b\nContent-Type: application/pdf; name=a.pdf\nContent-Transfer-Encoding: base64\n\n${Buffer.from(bytes).toString('base64')}\n${end}`,
    { 'Content-Type': 'multipart/mixed; boundary=b' },
  );
const noteOf = async (files) => (await read(files)).documents[0];

test('a subject with quotes and colons reads back from the properties', async () => {
  const [{ text }] = notesOf(await read({ 'a.eml': mail(1, 'Hi', { Subject: 'Re: "Plan": next' }) }), 'mail');
  expect(parse(text.split('---\n')[1]).subject).toBe('Re: "Plan": next');
});

test('no remote image loads from a mail', async () => {
  const html =
    '<img src="https://t.example/a.png" alt="Logo"><img src="//t.example/b.png"><p>![x](https://t.example/c)</p>https://t.example/d<img src=e>';
  const rich = await noteOf({ 'a.eml': mail(1, html, { 'Content-Type': 'text/html' }) });
  const plain = await noteOf({ 'a.eml': mail(1, html) });
  expect(marked.parse(rich.markdown + plain.markdown)).not.toContain('<img');
  expect(rich.markdown).toContain('[Logo](https://t.example/a.png)');
});

test('a mail keeps the day it was sent, or the day it arrived', async () => {
  const sent = await noteOf({ 'a.eml': mail(1, 'Hi', { Date: 'Tue, 5 Mar 2019 23:30:00 -0100' }) });
  expect([sent.date, sent.times.created]).toEqual(['2019-03-06', Date.UTC(2019, 2, 6, 0, 30)]);
  const arrived = await noteOf({ 'a.eml': mail(1, 'Hi', { Date: 'soon', Received: 'by k; 7 Mar 2019 10:00 +0000' }) });
  expect(arrived.date).toBe('2019-03-07');
});

test('headers and repeated history do not count towards a thread’s topic', async () => {
  const reply = mail(2, 'Good.\n\n> The kiln comes today.', on(2, { 'In-Reply-To': '<1@k>' }));
  const note = await noteOf({ 'a.mbox': mailbox(mail(1, 'The kiln comes today.', on(1)), reply) });
  expect(note.topic.trim().split(/\s+/)).toEqual(['The', 'kiln', 'comes', 'today.', 'Good.']);
  expect(note.markdown).toContain('> [!quote]- Quoted text\n> > The kiln comes today.');
});

test('a quote that the thread does not hold stays in view', async () => {
  const reply = mail(2, 'Look.\n\n> The price has doubled since May.', on(2, { 'In-Reply-To': '<1@k>' }));
  const note = await noteOf({ 'a.mbox': mailbox(mail(1, 'The kiln comes today.', on(1)), reply) });
  expect(note.markdown).toContain('Look.\n\n> The price has doubled since May.');
});

test('replies to a missing message share a note, and a shared subject alone joins nothing', async () => {
  const answer = (id) => mail(id, `Reply ${id}`, on(id, { References: '<gone@k>' }));
  const { documents } = await read({ 'a.mbox': mailbox(answer(2), mail(3, 'Other'), answer(1)) });
  expect(documents.map((note) => note.markdown.match(/Reply \d|Other/g))).toEqual([['Other'], ['Reply 1', 'Reply 2']]);
});

test('a thread keeps its identity when it grows, and its hash when it is only read', async () => {
  const first = (labels) => mail(1, 'Hi', on(1, { 'X-Gmail-Labels': labels }));
  const before = await noteOf({ 'a.mbox': mailbox(first('Unread')) });
  expect((await noteOf({ 'a.mbox': mailbox(first('Opened')) })).hash).toBe(before.hash);
  const grown = await noteOf({ 'a.mbox': mailbox(mail(2, 'Yes', on(2, { References: '<1@k>' })), first('Opened')) });
  expect([grown.path, grown.hash === before.hash]).toEqual([before.path, false]);
});

test('copies, deleted mail and folders of junk are counted and left out', async () => {
  const deleted = mail(2, 'Gone', { 'X-Mozilla-Status': '0009' });
  const heap = await read({ Inbox: mailbox(mail(1, 'Hi'), mail(1, 'Hi'), deleted), Junk: mailbox(mail(3, 'Win')) });
  expect(heap.documents).toHaveLength(1);
  expect(heap.skipped.map(({ reason }) => reason)).toEqual([
    '1 message is in the mailbox twice.',
    '1 message is in the trash.',
    'It is a folder of spam or deleted mail. Rename it to import it.',
  ]);
});

test('attachments are read again with their own bytes, and the same one is carried over once', async () => {
  const { attachments } = await read({ 'a.mbox': mailbox(withFile(1, [0, 255]), withFile(2, [7]), withFile(3, [7])) });
  const contents = await Promise.all(attachments.map(async (file) => [...(await file.bytes())]));
  expect(contents.sort()).toEqual([[0, 255], [7]]);
});

test('a message that cannot be parsed is attached, and stops no other', async () => {
  const nested = Array.from(
    { length: 300 },
    (_, at) => `--b${at}\nContent-Type: multipart/mixed; boundary=b${at + 1}\n\n`,
  );
  const broken = mail(1, nested.join(''), { 'Content-Type': 'multipart/mixed; boundary=b0' });
  const heap = await read({ 'a.mbox': mailbox(broken, mail(2, 'Fine')) });
  expect(heap.documents).toHaveLength(1);
  expect(heap.skipped).toMatchObject([{ path: 'a.mbox/Message 1', outcome: 'failed' }]);
  expect(heap.attachments.map(({ name }) => name)).toEqual(['Message 1.eml']);
});

test('a cut-off mail says so, and its original is kept', async () => {
  const heap = await read({ 'a.eml': withFile(1, [1, 2, 3], '') });
  expect(heap.documents[0].remarks.join()).toContain('cut off');
  expect(heap.attachments.map(({ name }) => name)).toContain('a.eml');
});

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows line endings', (text) => text.replaceAll('\n', '\r\n')],
  ['old Mac line endings', (text) => text.replaceAll('\n', '\r')],
])('mail saved with %s and a wrong extension reads the same', async (_, saved) => {
  for (const text of [mail(1, 'Céladon\nglaze'), mailbox(mail(1, 'Céladon\nglaze'))]) {
    expect((await noteOf({ 'a.TXT': saved(text) })).markdown).toBe(
      '**From:** Ines (ines@kiln.example)\n\nCéladon\nglaze\n',
    );
  }
});

test('a note that opens like a mail stays a note', async () => {
  const files = {
    'a.txt': 'From: Ines\nSubject: Kiln\n\nHi',
    'b.md': mail(1, 'Hi'),
    'c.txt': 'From Monday on\nNote: shut',
  };
  expect((await read(files)).documents.map(({ format }) => format)).toEqual(['plaintext', 'markdown', 'plaintext']);
});

test('a mailbox splits into the messages that were put in it, wherever its chunks end', async () => {
  const line = fc.constantFrom('From here on', '>From there', '>>From afar', SEPARATOR.trim(), 'To: x', '', '> é');
  const messages = fc.array(
    fc.array(line).map((lines) => `Subject: s\n\n${lines.join('\n')}\n`),
    { minLength: 1 },
  );
  const property = fc.asyncProperty(messages, fc.integer({ min: 1, max: 200 }), async (written, chunk) => {
    const bytes = Buffer.from(written.map((text) => SEPARATOR + text.replace(/^>*From /gm, '>$&')).join(''));
    const found = [];
    for await (const { start, end } of messageRanges(rangesIn(bytes), chunk)) {
      found.push(Buffer.from(unescaped(bytes.subarray(start, end))).toString());
    }
    expect(found).toEqual(written);
  });
  await fc.assert(property, SEEDED);
});

test('a plain mail shows only paragraphs, quotes and bullets, with all its words', () => {
  const piece = fc.constantFrom(
    '\n',
    '\n\n',
    '> ',
    '    ',
    '- ',
    '* ',
    '# ',
    '```',
    '<b>',
    '![a](b)',
    '===',
    'word',
    '_',
    '|',
  );
  const property = fc.property(fc.array(piece, { maxLength: 25 }), (pieces) => {
    const html = marked.parse(plainAsMarkdown(pieces.join('')));
    expect(html.replace(/<\/?(?:p|blockquote|ul|li)>/g, '')).not.toContain('<');
    expect(html.split('word')).toHaveLength(pieces.filter((other) => other === 'word').length + 1);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test('a mail that is not in the encoding it states is read all the same, and says so', async () => {
  const written = mail(1, 'Le céladon est très réussi à côté du four.', {
    'Content-Type': 'text/plain; charset=utf-8',
  });
  const note = await noteOf({ 'a.eml': Buffer.from(written, 'latin1') });
  expect(note.markdown).toContain('Le céladon est très réussi à côté du four.');
  expect(note.remarks.join()).toContain('Check its accents');
});
