import { zipSync, zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { nodePdf } from '../../src/cli/node-pdf';
import { htmlToMarkdown } from '../../src/formats/html/to-markdown';
import { readFiles } from '../../src/formats/read-files';
import { Room } from '../../src/formats/room';
import { startJob } from '../../src/model/job';
import { deckFile, paragraph, part, relations, run, title, wordFile, zipped } from './documents/office-files';
import { read, storedFiles } from './read';

const KEEP = { 'keep.md': 'Keep this.' };
const MAIL = 'From: ada@example.org\nSubject: Kiln\nMessage-ID: <1@example.org>\n';
const readStored = (files, room?) => readFiles(files, { pdf: nodePdf, room }, startJob());

function expectAttached({ documents, attachments }, path, reason) {
  expect(documents.map((document) => document.path)).toEqual(['keep.md']);
  expect(attachments).toMatchObject([{ path, remarks: [expect.stringContaining(reason)] }]);
}

const workbook = (rows, sheets = 1) =>
  zipped({
    'xl/workbook.xml': part('workbook', '<sheet name="Sheet" r:id="s"/>'.repeat(sheets)),
    'xl/_rels/workbook.xml.rels': relations({ s: ['worksheet', 'sheet.xml'] }),
    'xl/sheet.xml': part('worksheet', `<dimension ref="A1:XFD1048576"/><sheetData>${rows}</sheetData>`),
  });
const nested = (open, close, times = 1000) => open.repeat(times) + close.repeat(times);
const pdfBomb = () =>
  Buffer.concat([
    Buffer.from('%PDF-1.4\n1 0 obj\n<< /Filter /FlateDecode >>\nstream\n'),
    zlibSync(new Uint8Array(40_000_000), { level: 1 }),
    Buffer.from('\nendstream\n'),
  ]);

test.each([
  ['long.html', () => `<pre>${'text '.repeat(900_000)}</pre>`, 'more than 4,000,000 characters'],
  ['busy.html', () => '<br>'.repeat(300_001), 'more than 300,000 elements'],
  ['quoted.html', () => `${'<blockquote>'.repeat(20)}<pre>${'a\n'.repeat(300_000)}`, 'too long for a note'],
  ['deep.json', () => nested('[', ']'), 'nested more than 200 deep'],
  ['many.json', () => `[${'0,'.repeat(3_000_000)}0]`, 'more than 3,000,000 values'],
  ['commas.json', () => `[${'{"a":1} '.repeat(50_000)}]`, 'could not be repaired'],
  ['labels.json', () => JSON.stringify({ ['k'.repeat(100_000)]: { ...Array(2000).fill(1) } }), 'name of a field'],
  ['keys.json', () => JSON.stringify({ ...Array(100_001).fill(1) }), 'more than 100,000 keys'],
  ['lists.json', () => JSON.stringify({ ...Array(1001).fill([{ a: 1 }]) }), 'more than 1,000 tables'],
  ['wide.csv', () => 'a,'.repeat(100_001), 'more than 100,000 cells in one row'],
  ['cell.csv', () => `a\n"${'b'.repeat(5_000_001)}"`, 'characters in one cell'],
  ['deep.docx', () => wordFile(nested('<w:sdt>', '</w:sdt>')), 'nested too deeply'],
  ['deep.xlsx', () => workbook(nested('<row>', '</row>')), 'nested too deeply'],
  ['same.xlsx', () => workbook('<row><c><v>1</v></c></row>', 2), 'two of its sheets are the same'],
  ['slides.pptx', () => deckFile(Array(5001).fill({ shapes: title('A') })), 'too long for a note'],
  ['bomb.pdf', pdfBomb, 'would unpack to more than 30 MB'],
  ['lines.eml', () => `${MAIL}${'\n'.repeat(1_000_001)}`, 'more than 1,000,000 lines'],
  ['headers.eml', () => `${MAIL}To: ${'a'.repeat(3_000_000)}\n\nHello`, 'headers are too long'],
  ['deep.enex', () => `<en-export><note>${'<a>'.repeat(1000)}`, 'nested too deeply'],
  ['lines.vtt', () => `WEBVTT\n${'\n'.repeat(1_000_001)}`, 'more than 1,000,000 lines'],
])('%s is attached with its reason, and the rest is read', async (name, content, reason) => {
  expectAttached(await read({ [name]: content(), ...KEEP }), name, reason);
});

describe('a file is judged by its size before it is decoded', () => {
  const huge = (name, start) => {
    const [file, keep] = storedFiles({ [name]: start.padEnd(70_000, '\n'), ...KEEP });
    return readStored([{ ...file, size: 250_000_000 }, keep]);
  };

  test.each([
    ['a.html', '<pre>text', '64 MB'],
    ['a.json', '[{"a": 1}]', '64 MB'],
    ['a.csv', 'a,b\n1,2', '200 MB'],
    ['a.vtt', 'WEBVTT\n\n00:01.000 --> 00:02.000\nHello', '5 MB'],
    ['a.canvas', '{"nodes": []}', '5 MB'],
  ])('%s', async (name, start, limit) => {
    expectAttached(await huge(name, start), name, `It is 250 MB, and Seedbed reads up to ${limit}`);
  });

  test.each([
    ['a.md', '# Kiln'],
    ['a.txt', 'Kiln'],
    ['call.txt', 'Ada: Is the kiln on?\nBen: Yes, since six.\n'.repeat(9)],
  ])('%s gets a short note', async (name, start) => {
    const { documents, attachments } = await huge(name, start);
    expect(documents[0]).toMatchObject({ inlined: false, markdown: expect.stringContaining('It is 250 MB') });
    expect(documents[0].topic).toMatch(/kiln/i);
    expect(attachments).toMatchObject([{ path: name }]);
  });
});

test('a sheet that declares every cell gives those that it has', async () => {
  const rows = '<row r="1"><c r="A1"><v>7</v></c></row><row r="1048576"><c r="A1048576"><v>8</v></c></row>';
  const { documents } = await read({ 'a.xlsx': workbook(rows) });
  expect(documents[0].markdown).toContain('| 7 |\n| 8 |');
});

test('a text of one enormous line is a note, whatever its commas and gaps', async () => {
  const line = 'clay,  '.repeat(120_000);
  expect((await read({ 'a.txt': line })).documents).toMatchObject([{ format: 'plaintext', markdown: line }]);
});

test('a long JSON file may still have comments and trailing commas', async () => {
  const { documents } = await read({ 'a.json': `[ // pots\n${'{"url": "a://b, ]",},\n'.repeat(5000)}]` });
  expect(documents[0].markdown).toContain('| a://b, ] |');
});

test('quotes and lists past twenty deep keep their text at that depth', () => {
  expect(htmlToMarkdown(`${'<blockquote>'.repeat(150)}a`)).toBe(`${'> '.repeat(20)}a`);
  expect(htmlToMarkdown(`${'<ul><li>'.repeat(90)}a`)).toBe(`${'- '.repeat(20)}a`);
});

describe('when memory runs short', () => {
  const roomFor = (characters) => new Room(characters * 10);

  test('the largest files are attached, and the rest are read', async () => {
    const files = storedFiles({ 'a.md': 'a'.repeat(500_000), 'b.md': 'b'.repeat(300_000), ...KEEP });
    const { documents, attachments } = await readStored(files, roomFor(600_000));
    expect(documents.map(({ path }) => path)).toEqual(['b.md', 'keep.md']);
    expect(attachments).toMatchObject([{ name: 'a.md.txt', remarks: [expect.stringContaining('fits in memory')] }]);
  });

  test.each([
    ['a.docx', wordFile(paragraph(run('word '.repeat(1000)))), 'fits in memory'],
    ['a.mbox', `From a@b Mon Jan  1 10:00:00 2024\n${MAIL}\n${'word '.repeat(1000)}\n`.repeat(2), 'fits in memory'],
    ['a.zip', zipSync({ 'a.md': Uint8Array.of(65), 'b.md': Uint8Array.of(66) }), 'Its 2 files would not fit'],
  ])('%s is attached whole', async (name, content, reason) => {
    expectAttached(await readStored(storedFiles({ [name]: content, ...KEEP }), roomFor(1500)), name, reason);
  });
});

describe('a zip', () => {
  const notes = (count) =>
    Buffer.from(
      zipSync(Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.md`, Buffer.from(`Note ${at}`)]))),
    );

  /** The same zip with the end records of one that is over 4 GB or 65,535 files. */
  function widened(zip, count) {
    const end = Buffer.from(zip.subarray(-22));
    const records = Buffer.alloc(76);
    records.write('PK\x06\x06', 'latin1');
    [count, end.readUInt32LE(12), end.readUInt32LE(16)].forEach((value, at) =>
      records.writeUInt32LE(value, 32 + 8 * at),
    );
    return Buffer.concat([zip.subarray(0, -22), records, end.fill(0xff, 8, 20)]);
  }

  test('of 500,010 files is refused by its last record, before any is listed', async () => {
    expectAttached(await read({ 'a.zip': widened(notes(1), 500_010), ...KEEP }), 'a.zip', 'more than 500,000 files');
    expect((await read({ 'a.zip': widened(notes(2), 2) })).documents).toHaveLength(2);
  });

  test('of many small notes is read from the disk in a few pieces', async () => {
    const [zip] = storedFiles({ 'a.zip': notes(3000) });
    let reads = 0;
    const { documents } = await readStored([{ ...zip, read: (range) => (reads++, zip.read(range)) }]);
    expect(documents.filter(({ title, markdown }) => markdown === `Note ${title}`)).toHaveLength(3000);
    expect(reads).toBeLessThan(20);
  });

  test('gives back an entry of several chunks exactly', async () => {
    let state = 1;
    const bytes = Buffer.alloc(5_000_000).map(() => (state = Math.imul(state, 48_271) + 1) >>> 26);
    const { attachments } = await read({
      'a.zip': zipSync({ 'a.png': bytes, 'a.md': Uint8Array.of(65) }, { level: 1 }),
    });
    expect(Buffer.compare(await attachments[0].bytes(), bytes)).toBe(0);
  });
});
