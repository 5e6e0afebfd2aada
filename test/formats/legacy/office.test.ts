import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputFile } from '../../../src/formats/input-file';
import { readTables } from '../../../src/formats/tables/read-tables';
import { read, storedFiles } from '../read';
import { compound, edited, f64, joined, narrow, record, u16, u32, wide, workbook } from './files';

const LEASE = readFileSync('test/samples/legacy/Lease.doc');
const noteOf = async (name, bytes) => (await read({ [name]: bytes })).documents[0];

async function cellsOf(bytes) {
  const [table] = await readTables(await InputFile.open(storedFiles({ 'a.xls': bytes })[0]), { header: false });
  return table.texts;
}

describe('an old workbook', () => {
  test('has strings that run on into the next record, in another width', async () => {
    const strings = [
      record(0xfc, u32(2, 2), u16(5), 8, u16(1), narrow('ab')),
      record(0x3c, 1, wide('вгд'), u32(0), u16(2), 0, narrow('é!')),
    ];
    const cells = [0, 1].map((at) => record(0xfd, u16(0, at, 0), u32(at)));
    expect(await cellsOf(workbook(strings, cells))).toEqual([['abвгд', 'é!']]);
  });

  test('has numbers in each short form, and rows in any order', async () => {
    const shorts = [(-7 << 2) | 2, (1999 << 2) | 3, 0x3ff80000, 0x3ff80001].map((bits) => joined(u16(0), u32(bits)));
    const cells = [record(0x203, u16(1, 0, 0), f64(0.1 + 0.2)), record(0xbd, u16(0, 0), shorts, u16(3))];
    expect(await cellsOf(workbook([], cells))).toEqual([
      ['-7', '19.99', '1.5', '0.015'],
      ['0.3', '', '', ''],
    ]);
  });

  test('counts its dates from 1904 if it says so', async () => {
    const opening = [record(0x22, u16(1)), record(0xe0, u16(0, 14))];
    expect(await cellsOf(workbook(opening, [record(0x203, u16(0, 0, 0), f64(366))]))).toEqual([['1905-01-01']]);
  });

  test('keeps a chart’s own numbers out of its sheet', async () => {
    const chart = [record(0x809, u16(0x600, 0x20)), record(0x203, u16(0, 0, 0), f64(9)), record(0x0a)];
    expect(await cellsOf(workbook([], [record(0x203, u16(0, 0, 0), f64(5)), ...chart]))).toEqual([['5']]);
  });

  test('from Excel 95 is read in its code page', async () => {
    const cells = [record(0x204, u16(0, 0, 0, 3), 0xd1, 0xe0, 0xe4)];
    expect(await cellsOf(workbook([record(0x42, u16(1251))], cells, 0x500))).toEqual([['Сад']]);
  });

  test('may be one bare sheet, as web sites write it', async () => {
    const cells = [record(0x204, u16(0, 0, 0, 5), Buffer.from('Café')), record(0x203, u16(0, 1, 0), f64(2.5))];
    expect(await cellsOf(joined(record(0x809, u16(0, 0x10, 0, 0)), cells, record(0x0a)))).toEqual([['Café', '2.5']]);
  });

  test('may be Excel 2003’s XML', async () => {
    const cell = (type, text, more = '') => `<Cell ${more}><Data ss:Type="${type}">${text}</Data></Cell>`;
    const xml = `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
      <Style ss:ID="p"><Font ss:Bold="1"/><NumberFormat ss:Format="Percent"/></Style>
      <Style ss:ID="s"><Font ss:Bold="1"></Font><NumberFormat ss:Format="Scientific"/></Style></Styles>
      <Worksheet ss:Name="A"><Table><Row>${cell('String', 'a <B>b</B> c')}${cell('Number', 0.25, 'ss:StyleID="p"')}
      ${cell('DateTime', '2026-03-04T00:00:00.000')}${cell('Number', 12, 'ss:StyleID="s"')}</Row>
      <Row>${cell('Number', 7, 'ss:Index="4"')}</Row></Table></Worksheet></Workbook>`;
    expect(await cellsOf(xml)).toEqual([
      ['a b c', '25%', '2026-03-04', '12'],
      ['', '', '', '7'],
    ]);
    expect((await noteOf('a.xls', xml)).format).toBe('xls');
  });
});

test.each(['a.docx', 'a.rtf', 'a.xls', 'a'])('an old Word file named %s is read as what it is', async (name) => {
  expect(await noteOf(name, LEASE)).toMatchObject({ format: 'doc', markdown: expect.stringContaining('€75 a year') });
});

test('a bare HTML table named .xls is read', async () => {
  const { markdown } = await noteOf('a.xls', '<table><tr><th>Code<th>Kind<tr><td>007<td>Pear</table>');
  expect(markdown).toBe('| Code | Kind |\n| --- | --- |\n| 007 | Pear |\n');
});

test('a page packed like a mail and named .doc is a document', async () => {
  const packed =
    'Message-ID: <1@x>\r\nSubject: Exported\r\nMIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary="b"\r\n\r\n--b\r\nContent-Type: text/html; charset=UTF-8\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n<h1>Caf=C3=A9</h1>\r\n--b--\r\n';
  expect(await noteOf('Rota.doc', packed)).toMatchObject({ title: 'Rota', markdown: '# Café\n' });
});

/** The directory's first sector names itself as its next. */
function looped() {
  const bytes = Buffer.from(LEASE);
  const directory = bytes.readUInt32LE(0x30);
  bytes.writeUInt32LE(directory, (bytes.readUInt32LE(0x4c) + 1) * 512 + directory * 4);
  return bytes;
}

test.each([
  ['locked.doc', edited(LEASE, 'WordDocument', (stream) => (stream[0x0b] |= 1)), 'It is locked with a password.'],
  ['locked.xls', workbook([record(0x2f, u16(1))], []), 'It is locked with a password.'],
  ['locked.xlsx', compound({ EncryptionInfo: 'a', EncryptedPackage: 'b' }), 'It is locked with a password.'],
  ['95.doc', edited(LEASE, 'WordDocument', (stream) => stream.writeUInt16LE(104, 2)), 'Word 95 or earlier'],
  ['4.xls', record(0x409, u16(0, 0x10, 0)), 'Excel 4 or earlier'],
  ['cut.doc', LEASE.subarray(0, 9000), 'cut off or damaged'],
  ['cut.msg', LEASE.subarray(0, 100), 'cut off or damaged'],
  ['looped.doc', looped(), 'cut off or damaged'],
  ['other.doc', compound({ Contents: 'a' }), 'is not a .doc file'],
  ['slides.ppt', compound({ 'PowerPoint Document': 'a' }), 'Save it as .pptx'],
  ['plan.vsd', compound({ VisioDocument: 'a' }), 'cannot read .vsd files'],
])('%s is attached with the reason', async (name, bytes, reason) => {
  const { documents, attachments } = await read({ [name]: bytes });
  expect(documents).toEqual([]);
  expect(attachments).toMatchObject([{ path: name, remarks: [expect.stringContaining(reason)] }]);
});
