import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from '../read';
import { enex, media, note, noteLink, resource } from './exports';

const titlesOf = (heap) => heap.documents.map((document) => document.title);

test('a note with only a created date keeps it as both of its times', async () => {
  const [document] = (await read({ 'Work.enex': enex(note('Plan', 'x')) })).documents;
  const time = Date.UTC(2019, 2, 4, 5, 6, 7);
  expect(document).toMatchObject({ times: { created: time, modified: time }, shelf: 'Work' });
});

test('a note has the same path and hash in a later export that holds more notes', async () => {
  const [first] = (await read({ 'a.enex': enex(note('Plan', 'x')) })).documents;
  const later = await read({ 'a.enex': enex(note('Added', 'y'), note('Plan', 'x')) });
  expect(later.documents[1]).toMatchObject({ path: first.path, hash: first.hash });
});

test('notes with the same title and time stay two, and a link to them says that it may be wrong', async () => {
  const heap = await read({ 'a.enex': enex(note('Same', '1'), note('Same', '2'), note('To', noteLink('1', 'Same'))) });
  expect(heap.documents.map((document) => document.markdown).slice(0, 2)).toEqual(['1\n', '2\n']);
  expect(heap.documents[2].remarks[0]).toContain('Several notes are called “Same”');
});

test('attachments that straddle chunks, after text of many bytes a letter, are read again exactly', async () => {
  const files = [1, 2, 3].map((step) =>
    Buffer.from(Uint8Array.from({ length: 400_000 }, (_, at) => (at * step) % 251)),
  );
  const notes = files.map((bytes, at) => note(`猫 ${at} 🐈`, `é>\r\n${media(bytes)}`, resource(bytes, `${at}.png`)));
  const { attachments } = await read({ 'a.enex': `\ufeff${enex(...notes)}` });
  for (const [at, bytes] of files.entries()) {
    expect(bytes.equals(await attachments.find(({ name }) => name === `${at}.png`).bytes())).toBe(true);
  }
});

test('an export saved as UTF-16 under another extension gives the same note and attachment', async () => {
  const text = enex(note('Café', media('abc'), resource('abc', 'a.png')));
  const heap = await read({ 'a.XML': Buffer.from(`\ufeff${text}`, 'utf16le') });
  expect(titlesOf(heap)).toEqual(['Café']);
  expect(Buffer.from(await heap.attachments[0].bytes()).toString()).toBe('abc');
});

test('a damaged attachment is reported and costs the note nothing else', async () => {
  const broken = resource('abc', 'a.png').replace('YWJj', '!!');
  const [document] = (await read({ 'a.enex': enex(note('A', `Before ${media('abc')}`, broken)) })).documents;
  expect(document.markdown).toBe('Before (Missing attachment)\n');
  expect(document.remarks[0]).toBe('Its attachment a.png is empty or damaged.');
});

test('a control character is no damage, but broken XML is reported and the original kept', async () => {
  expect((await read({ 'a.enex': enex(note('A', 'x\u0008y')) })).skipped).toEqual([]);
  const heap = await read({ 'a.enex': enex(note('A', 'x'), note('B & C', 'y;'), note('D', 'z')) });
  expect(titlesOf(heap)).toEqual(expect.arrayContaining(['A', 'D']));
  expect(heap.skipped[0]).toMatchObject({ outcome: 'failed', reason: expect.stringContaining('damaged at line 3') });
  expect(heap.attachments[0].path).toBe('a.enex');
});

test('a file cut anywhere gives exactly the notes before the cut, and says so', async () => {
  const whole = enex(...['A', 'B', 'C'].map((title) => note(title, media(title), resource(title, 'a.png'))));
  const property = fc.asyncProperty(fc.integer({ min: 55, max: whole.length - 1 }), async (length) => {
    const cut = whole.slice(0, length);
    const heap = await read({ 'a.enex': cut });
    expect(titlesOf(heap)).toEqual(['A', 'B', 'C'].slice(0, cut.split('</note>').length - 1));
    const said = [...heap.skipped.map(({ reason }) => reason), ...heap.attachments.flatMap(({ remarks }) => remarks)];
    expect(said.join()).toContain('cut off');
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a stray byte damages one character, and an old encoding is read; both are reported', async () => {
  const stray = Buffer.from(enex(note('A', 'déjà vu ~')));
  stray[stray.indexOf('~')] = 0xe9;
  const old = Buffer.from(enex(note('B', 'Le café est déjà fermé')), 'latin1');
  expect((await read({ 'a.enex': stray, 'b.enex': old })).documents).toMatchObject([
    { markdown: 'déjà vu \ufffd\n', remarks: expect.arrayContaining([expect.stringContaining('damaged')]) },
    { markdown: 'Le café est déjà fermé\n', remarks: [expect.stringContaining('windows-1252')] },
  ]);
});
