import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pagesAsMarkdown } from '../../src/formats/pdf/to-markdown';
import { read } from './read';

const noteOfCase = async (name) =>
  (await read({ 'a.pdf': readFileSync(new URL(`pdf-cases/${name}.pdf`, import.meta.url)) })).documents[0].markdown;

/** Each page is a list of `[text, x, y, font?, size?]`, at 5 points a letter. */
const noteOf = (...pages) =>
  pagesAsMarkdown(
    pages.map((page) => ({
      width: 600,
      height: 800,
      runs: page.map(([text, x, y, font = 'plain', size = 10]) => ({
        text,
        x,
        y,
        width: 5 * text.length,
        size,
        font,
        turned: false,
      })),
    })),
    async () => {},
  );
const row = (y, xs, cells, font?) => cells.map((text, at) => [text, xs[at], y, font]).filter(([text]) => text);
const lines = (x, y, texts, step = 12) => texts.map((text, at) => [text, x, y + step * at]);
const tableIn = (note) =>
  note
    .split('\n')
    .filter((line) => line.startsWith('|') && !line.startsWith('| ---'))
    .map((line) => line.slice(2, -2).split(' | '));
const headingsIn = (note) => note.match(/^#+ .*/gm) ?? [];

describe('right-to-left text', () => {
  /** Runs from left to right, as PDF.js gives them. A space stands for a gap. */
  function lineOf(pieces) {
    let x = 100;
    return pieces.map((text) => [text, (x += 5 * text.length) - 5 * text.length, 200]).filter(([text]) => text !== ' ');
  }

  test('a number set in two fonts keeps its order', async () => {
    expect(await noteOfCase('price')).toBe('המחיר הכולל הוא 1250 שקלים חדשים\n');
  });

  test.each([
    [['1 שקלים', 'המחיר 250'], 'המחיר 1250 שקלים'],
    [['שקלים', ' ', '1', ',250.', '50', ' ', 'המחיר'], 'המחיר 1,250.50 שקלים'],
    [['שקלים', ' ', '1', ' ', '250', ' ', 'המחיר'], 'המחיר 1 250 שקלים'],
    [['.31/12/2024', ' ', 'לתשלום עד'], 'לתשלום עד 31/12/2024.'],
    [['03-', '555', '1234', ' ', 'טלפון:'], 'טלפון: 03-5551234'],
    [['56 34 12', ' ', 'עמודים'], 'עמודים 12 34 56'],
    [['מעלות', ' ', '-5', ' ', 'היום'], 'היום -5 מעלות'],
    [['(', '12', ' ', 'סעיף', ')', ' ', 'ראו'], 'ראו (סעיף 12)'],
    [[')', '12', ' ', 'סעיף', '(', ' ', 'ראו'], 'ראו (סעיף 12)'],
    [['בלבד', ' ', 'Kiln', ' ', 'Pro 2', ' ', 'עובד עם'], 'עובד עם Kiln Pro 2 בלבד'],
    [['We paid 1', '250', ' ', 'at', ' ', 'הכרמל', ' ', 'שוק', ' ', 'today'], 'We paid 1250 at שוק הכרמל today'],
    [['ريال', ' ', '١', '٢٥٠', ' ', 'ﺮ', 'ﻌ', 'ﺴ', 'ﻟ', 'ا'], 'السعر ١٢٥٠ ريال'],
    [['%', '15', ' ', 'بنسبة'], 'بنسبة 15%'],
  ])('%j is read as %s', async (pieces, text) => {
    expect(await noteOf(lineOf(pieces))).toBe(`${text}\n`);
  });

  test('a table starts on the right', async () => {
    const page = [...row(100, [100, 300], ['מחיר', 'פריט']), ...row(115, [100, 300], ['94.50', 'חימר'])];
    expect(tableIn(await noteOf(page))).toEqual([
      ['פריט', 'מחיר'],
      ['חימר', '94.50'],
    ]);
  });
});

describe('columns', () => {
  const text = (name) => Array.from({ length: 8 }, (_, at) => `${name}${at} runs on to the margin`);

  test('10 points apart are read as those 18 apart are', async () => {
    const note = await noteOfCase('gutter-10pt');
    expect(note).toMatch(
      /^The orchard lies on the north slope and is pruned in February\.[^\n]*\n\nThe harbour office/,
    );
    expect(note).toBe(await noteOfCase('control-gutter-18pt'));
  });

  test('three of them, 7 points apart, are read in turn', async () => {
    const note = await noteOf(['a', 'b', 'c'].flatMap((name, at) => lines(60 + 127 * at, 100, text(name))));
    expect(note).toBe(`${['a', 'b', 'c'].flatMap(text).join(' ')}\n`);
  });

  test('a sidebar is read apart from the text beside it', async () => {
    const skills = ['Throwing', 'Glazing', 'Firing', 'Teaching', 'Packing', 'Selling'];
    const note = await noteOf([...lines(60, 102, skills, 16), ...lines(200, 100, text('a'))]);
    expect(note.trim().split(/\s+/)).toEqual([...skills, ...text('a').join(' ').split(' ')]);
  });

  test('the stretched spaces of a justified line part nothing', async () => {
    const page = [...lines(60, 100, text('a').slice(0, 2)), ...row(124, [60, 107.5, 155], ['wider', 'gaps,', 'still'])];
    expect(await noteOf(page)).toBe(`${text('a').slice(0, 2).join(' ')} wider gaps, still\n`);
  });
});

describe('tables', () => {
  const XS = [60, 300, 380, 460];

  test('an item keeps its second line', async () => {
    expect(tableIn(await noteOfCase('invoice'))).toEqual([
      ['Item', 'Qty', 'Price', 'Total'],
      ['Stoneware clay 25<br>Batch of March', '4', '18.00', '72.00'],
      ['Kiln shelf 40<br>Cut to size', '2', '31.50', '63.00'],
      ['Cobalt oxide 100<br>Keep dry', '1', '12.25', '12.25'],
    ]);
  });

  test('a centred header stands over its cells', async () => {
    expect(tableIn(await noteOfCase('staff'))).toEqual([
      ['Site', 'Town', 'Staff', 'Status'],
      ['North yard and sheds', 'Little Marlow', '150', 'Open all year'],
      ['Mill lane workshop', 'Great Ayton', '37', 'Shut in winter'],
      ['East quay stores', 'Long Melford', '9', 'Open all year'],
    ]);
  });

  test('figures between the two lines of their item stay with it, and the text below stays out', async () => {
    const item = (y, name, total) => [...lines(60, y, [name, 'In bags'], 14), ...row(y + 7, XS, ['', '1', total])];
    const note = await noteOf([
      ...row(100, XS, ['Item', 'Qty', 'Total']),
      ...item(120, 'Clay', '51.00'),
      ...item(154, 'Grog', '52.00'),
      ['Thank you.', 60, 192],
    ]);
    expect(tableIn(note).slice(1)).toEqual([
      ['Clay<br>In bags', '1', '51.00'],
      ['Grog<br>In bags', '1', '52.00'],
    ]);
    expect(note).toMatch(/\n\nThank you\.\n$/);
  });

  test('a section in the font of the header has its own row', async () => {
    const note = await noteOf([
      ...row(100, XS, ['Item', 'Qty', 'Total'], 'bold'),
      ...row(114, XS, ['Clay', '1', '9.00']),
      ['Tools', 60, 128, 'bold'],
      ...row(142, XS, ['Wire', '2', '4.00']),
    ]);
    expect(tableIn(note).map(([first]) => first)).toEqual(['Item', 'Clay', 'Tools', 'Wire']);
  });

  test('money in and money out stay apart, also on the next page', async () => {
    const header = row(100, XS, ['Details', 'Out', 'In', 'Balance']);
    const entries = [
      ['Rent', '40.00', '', '60.00'],
      ['Sale', '', '15.00', '75.00'],
    ];
    const page = [...header, ...entries.flatMap((cells, at) => row(114 + 14 * at, XS, cells))];
    expect(tableIn(await noteOf(page, page))).toEqual([['Details', 'Out', 'In', 'Balance'], ...entries, ...entries]);
  });

  test('a large title beside two rows does not run their figures together', async () => {
    const page = [
      ['Kiln', 60, 106, 'bold', 24],
      ...row(100, [300, 400], ['7', '87.17']),
      ...row(112, [300, 400], ['8', '95.70']),
    ];
    expect((await noteOf(page)).match(/[\d.]+/g)).toEqual(['7', '87.17', '8', '95.70']);
  });

  test('cells of running text are not read as columns', async () => {
    const cell = (name) => [`${name} starts up here and`, 'goes on to the next line', 'and ends on the third one'];
    const page = [0, 1, 2].flatMap((at) =>
      ['Risk', 'Cure'].flatMap((name, side) => lines(XS[side], 120 + 44 * at, cell(name))),
    );
    const whole = [cell('Risk').join(' '), cell('Cure').join(' ')];
    const note = await noteOf([...row(100, XS, ['Risk', 'Cure']), ...page]);
    expect(tableIn(note)).toEqual([['Risk', 'Cure'], whole, whole, whole]);
  });
});

describe('headings of the size of the text', () => {
  const TEXT = ['The orchard lies on the north slope and is pruned each', 'February, when the frost has gone.'];

  test('are found by their font', async () => {
    expect(headingsIn(await noteOfCase('handbook'))).toEqual([
      '# Orchard handbook',
      '# Harbour rules',
      '# Winter storage',
    ]);
  });

  test('need no space around them, and rank by their number', async () => {
    const section = (title, y) => [[title, 60, y, 'bold'], ...lines(60, y + 12, TEXT)];
    const note = await noteOf([...section('1 Trees', 100), ...section('1.1 Apples', 136), ...section('Thanks', 172)]);
    expect(headingsIn(note)).toEqual(['# 1 Trees', '## 1.1 Apples', '# Thanks']);
  });

  test.each([
    'Do not open the kiln.',
    'Total due $12.00',
    'Table 2 Yields',
    'npm install kiln',
    'An aside that is set in italics',
  ])('“%s” is none', async (line) => {
    expect(
      headingsIn(await noteOf([...lines(60, 100, TEXT), [line, 60, 140, 'other'], ...lines(60, 165, TEXT)])),
    ).toEqual([]);
  });
});
