import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pagesAsMarkdown } from '../../src/formats/pdf/to-markdown';
import { column, pdfOf } from './pdf-file';
import { read } from './read';

const noteOf = async (pages) => (await read({ 'a.pdf': pdfOf(pages) })).documents[0].markdown;

test('two columns are read one after the other, below their title, whatever order the file has them in', async () => {
  const left = [
    'The lanterns on the north quay were',
    'replaced in spring, and the break-',
    'water followed once the terns had',
    'left their nests on the shingle and',
  ];
  const right = [
    'flown south. Each lantern is dimmed',
    'after midnight to a third of its',
    'full power, which the harbour board',
    'had asked for.',
  ];
  const page = [...column(right, 320, 150), ['Lighting the harbour by night', 120, 110, 20], ...column(left, 60, 150)];
  expect(await noteOf([page])).toBe(
    '# Lighting the harbour by night\n\nThe lanterns on the north quay were replaced in spring, and the breakwater followed once the terns had left their nests on the shingle and flown south. Each lantern is dimmed after midnight to a third of its full power, which the harbour board had asked for.\n',
  );
});

test('page numbers go, a running head stands once, and text stays text', async () => {
  const page = (text, number) => [
    ['Harbour board', 60, 30],
    [text, 60, 200],
    [`Page ${number} of 3`, 260, 770],
  ];
  expect(await noteOf([page('One [[x]].', 1), page('Two #y.', 2), page('Three.', 3)])).toBe(
    'Harbour board\n\nOne \\[\\[x]].\n\nTwo \\#y.\n\nThree.\n',
  );
});

test('lists and tables are kept', async () => {
  const row = (cells, y) => cells.map((text, at) => [text, 60 + 150 * at, y]);
  const page = [
    ...column(['• Lamps', '• Cable'], 60, 100),
    ...row(['Part', 'Count'], 200),
    ...row(['Lamp', '024'], 215),
  ];
  expect(await noteOf([page])).toMatch(/^- Lamps\n- Cable\n\n\| Part \| Count \|\n\|[ |-]+\n\| Lamp \| 024 \|\n$/);
});

test('a scan says so, and shows its original', async () => {
  const { documents, attachments } = await read({ 'scan.PDF': pdfOf([[]]) });
  expect(documents[0].markdown).toMatch(/It is a scan[^]*!\[\[scan\.PDF]]/);
  expect(attachments.map(({ path }) => path)).toEqual(['scan.PDF']);
});

const KEY = `<${'ab'.repeat(32)}>`;
test.each([
  [
    'locked',
    pdfOf([[]], `/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${KEY} /U ${KEY} >> /ID [${KEY} ${KEY}] `),
    'locked with a password',
  ],
  ['cut-off', pdfOf([[['Text', 60, 100]]]).subarray(0, 90), 'cut off or damaged'],
  ['empty', '', 'It is empty.'],
])('a %s PDF is attached with its reason', async (_, bytes, reason) => {
  expect(await read({ 'a.pdf': bytes })).toMatchObject({
    documents: [],
    attachments: [{ remarks: [expect.stringContaining(reason)] }],
  });
});

test('a PDF under another name is still read', async () => {
  expect((await read({ 'a.txt': pdfOf([[['Text', 60, 100]]]) })).documents[0].format).toBe('pdf');
});

test('however a page is laid out, every word of it is in the note once', async () => {
  const run = fc.record({
    x: fc.nat(5),
    y: fc.nat(25),
    words: fc.integer({ min: 1, max: 9 }),
    size: fc.constantFrom(10, 10, 18),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(run, { maxLength: 60 }), async (placed) => {
      let count = 0;
      const runs = placed.map(({ x, y, words, size }) => {
        const text = Array.from({ length: words }, () => `w${count++}x`).join(' ');
        return { text, x: x * 100, y: 100 + y * 12, width: text.length * 4, size, font: 'f', turned: false };
      });
      const note = await pagesAsMarkdown([{ width: 600, height: 800, runs }], async () => {});
      expect((note.match(/w\d+x/g) ?? []).sort()).toEqual(Array.from({ length: count }, (_, at) => `w${at}x`).sort());
    }),
    { seed: 7, numRuns: 300 },
  );
});
