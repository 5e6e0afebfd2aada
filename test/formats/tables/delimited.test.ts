import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordsIn } from '../../../src/formats/tables/delimited';
import { labelsOf, tableIn, tablesIn } from './tables';

const column = async (values, label = 'Value', options = {}) => {
  const table = await tableIn('t.tsv', `${label}\tOther\n${values.map((value) => `${value}\tx`).join('\n')}`, options);
  return { ...table.columns[0], values: table.rows.map(([value]) => value), warnings: table.warnings };
};

test('any cells that are quoted come back exactly, whatever the delimiter and line ending', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', ' ', '"', ',', ';', '\t', '\n', '\r', 'é') });
  const rows = fc.array(fc.array(cell, { minLength: 1 }));
  const marks = [fc.constantFrom(',', ';', '\t', '|'), fc.constantFrom('\n', '\r\n', '\r')];
  const survives = (cells, delimiter, ending) => {
    const text = cells.map((row) => row.map((one) => `"${one.replaceAll('"', '""')}"`).join(delimiter)).join(ending);
    expect([...recordsIn(text, delimiter)]).toEqual(cells);
  };
  fc.assert(fc.property(rows, ...marks, survives), { seed: 1 });
});

test.each(['t.csv', 't.txt'])('no word of %s is dropped unless the table says that it is incomplete', async (name) => {
  const piece = fc.constantFrom('w', 'w', 'w', ',', ';', '\t', '"', '\n', '\n', '  ', ': ', '|', '---', '# ', '=');
  const keepsWords = async (pieces) => {
    const text = pieces.map((one, at) => (one === 'w' ? `w${at}x` : one)).join('');
    const tables = await tablesIn(name, text).catch((error) => expect(error.name).toBe('Problem'));
    if (!Array.isArray(tables) || tables.some(({ lossy }) => lossy)) return;
    for (const word of text.match(/w\d+x/g) ?? []) expect(JSON.stringify(tables)).toContain(word);
  };
  await fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 60, size: 'max' }), keepsWords), {
    seed: 2,
    numRuns: 400,
  });
});

test.each([
  ['semicolons and decimal commas', 'Item;Cost\nRope;1,5\nOar;1.200,25'],
  ['tabs in a .csv', 'Item\tCost\nRope\t1.5\nOar\t1200.25'],
  ['a code fence', '```csv\nItem,Cost\nRope,1.5\nOar,1200.25\n```\n'],
  ['a sep= line', 'sep=^\nItem^Cost\nRope^1.5\nOar^1200.25'],
  ['spaces around quotes', 'Item, Cost\n"Rope" , 1.5\nOar, "1,200.25"\n'],
  ['a title and blank rows', 'Costs,\n,\nItem,Cost\n\nRope,1.5\r\n,\rOar,1200.25'],
  ['a preamble and empty columns', 'Account,77\n\n,Item,Cost,\n,Rope,1.5,\n,Oar,1200.25,'],
])('a table with %s equals the clean one', async (_, text) => {
  const table = await tableIn('t.csv', text);
  expect([labelsOf(table), ...table.rows]).toEqual([
    ['Item', 'Cost'],
    ['Rope', 1.5],
    ['Oar', 1200.25],
  ]);
});

test.each([
  ['Rope,1\nOar,2', ['Column 1', 'Column 2']],
  ['1,5;2,5\n3,5;4,5', ['Column 1', 'Column 2']],
  ['Ada,ada@example.org\nBo,bo@example.org', ['Column 1', 'Column 2']],
  ['Name,Town\nAda,Leith', ['Name', 'Town']],
  ['Port,2024,2025\nLeith,10,12\nOban,7,9', ['Port', '2024', '2025']],
  [',Count\nLeith,10\nOban,7', ['Column 1', 'Count']],
  ['Name\nAda\nBo; Cy\nDi\nEd', ['Name']],
])('the columns of %j are %j', async (text, labels) => {
  expect(labelsOf(await tableIn('t.csv', text))).toEqual(labels);
});

test('the user can say that there is no header', async () => {
  expect((await tableIn('t.csv', 'Ada,Leith\nBo,Oban', { header: false })).rows).toHaveLength(2);
});

test('names are snake_case and never collide', async () => {
  const { columns } = await tableIn('t.csv', 'Revenue,revenue,Revenue 2,2nd try,firstName,Größe,%\n1,2,3,4,5,6,7');
  expect(columns.map(({ name }) => name).join(' ')).toBe(
    'revenue revenue_3 revenue_2 col_2nd_try first_name größe column_7',
  );
});

test('a stray or unclosed quote swallows no row, and extra cells are kept', async () => {
  const table = await tableIn('t.csv', 'A,B\n"Hi" she said,5" nail\nx,y,z\nlast,"cut of');
  expect(table.texts).toEqual([
    ['"Hi" she said', '5" nail', ''],
    ['x', 'y', 'z'],
    ['last', '"cut of', ''],
  ]);
  expect(table.warnings.join()).toMatch(/never closed.*1 row has more or fewer cells/);
});

test.each([
  [['01234', '90210', '10115', '20001', '30002']],
  [['12345678901234567890', '1', '2', '3', '4']],
  [['+442079460000', '+15550100123']],
  [['612 345 678', '698 765 432']],
  [['192.168.100.200', '10.100.100.100']],
  [['1.9', '1.10', '1.11']],
  [['12E3', '45E6']],
  [['$5', '€6']],
  [['NO', 'NO']],
  [['03/04/26', '05/06/26']],
])('%j stay as they are', async (values) => {
  expect(await column(values, 'Value', { header: true })).toMatchObject({ type: 'text', values });
});

test('digits under a label such as Phone stay text', async () => {
  expect((await column(['5550100123', '5550100124'], 'Home phone')).values).toEqual(['5550100123', '5550100124']);
});

test('the minority values of a typed column stay as written', async () => {
  expect(await column(['1', '2', '3', '4', 'about 5', 'N/A', ''])).toMatchObject({
    type: 'numeric',
    values: [1, 2, 3, 4, 'about 5', 'N/A', null],
  });
});

test('a currency sign becomes the unit of its column', async () => {
  expect(await column(['$1,200.50', '-$3'])).toMatchObject({ unit: '$', values: [1200.5, -3] });
});

test('a number that could have either mark is left alone and says so', async () => {
  const table = await tableIn('t.csv', 'Item;Cost\nRope;1.234\nOar;2.500');
  expect(table.rows[0][1]).toBe('1.234');
  expect(table.warnings[0]).toMatch(/“Cost”, 1.234 could have/);
});

test('dates that could be in either order are left alone until the user chooses', async () => {
  const values = ['03/04/2026', '05/06/2026'];
  const left = await column(values);
  expect(left).toMatchObject({ ambiguousDates: true, values });
  expect(left.warnings[0]).toContain('day-first or month-first');
  expect((await column(values, 'Day', { dateOrder: 'month-first' })).values).toEqual(['2026-03-04', '2026-05-06']);
});

test.each([
  [
    ['03/04/2026', '25/04/2026'],
    ['2026-04-03', '2026-04-25'],
  ],
  [
    ['3/4/2026 12:05 AM', '4/25/2026'],
    ['2026-03-04T00:05', '2026-04-25'],
  ],
  [
    ['March 9, 2026 4:10 PM', '2026-03-04T10:00:00+02:00'],
    ['2026-03-09T16:10', '2026-03-04T10:00:00+02:00'],
  ],
  [
    ['13/01/2026', '01/13/2026'],
    ['13/01/2026', '01/13/2026'],
  ],
])('the dates %j are read as %j', async (values, expected) => {
  expect((await column(values)).values).toEqual(expected);
});
