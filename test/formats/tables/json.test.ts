import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../../src/formats/tables/json/parse';
import { labelsOf, tableIn, tablesIn } from './tables';

test('integers of any length keep every digit', async () => {
  const survives = async (id) => {
    const { rows } = await tableIn('t.json', `[{"id": ${id}, "note": "was \\"${id}\\""}]`);
    expect(rows[0].map(String)).toEqual([String(id), `was "${id}"`]);
  };
  await fc.assert(fc.asyncProperty(fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }), survives), { seed: 3 });
});

test('a file that is cut off anywhere is refused', () => {
  const records = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 })), { minLength: 1 });
  const refused = (value, place, indent) => {
    const text = JSON.stringify(value, null, indent);
    expect(() => parseJson(text.slice(0, 1 + (place % (text.length - 1))))).toThrow(/cut off/);
  };
  fc.assert(fc.property(records, fc.nat(), fc.constantFrom(0, 2), refused), { seed: 4 });
});

test.each(['Here is the data: {"a": 1}', '[see the notes]', '[{"a": 1}] and more', 'Dear Ada'])(
  '%j is not repaired',
  async (text) => {
    await expect(tablesIn('t.json', text)).rejects.toThrow(/not JSON/);
  },
);

test('commas, quotes, keys and comments are repaired, and the line is named', async () => {
  const table = await tableIn('t.json', `[\n{name: 'Ada', id: 12345678901234567890,}, // it's [first\n]`);
  expect(table.rows).toEqual([['Ada', '12345678901234567890']]);
  expect(table).toMatchObject({ lossy: true, warnings: [expect.stringMatching(/line 2.*repaired/)] });
});

test('nesting stops at five levels and lists at twenty items', async () => {
  const list = Array.from({ length: 21 }, (_, n) => ({ n }));
  const table = await tableIn('t.json', JSON.stringify([{ a: { b: { c: { d: { e: { f: 1 } } } } }, list }]));
  expect([labelsOf(table)[0], table.rows[0][0], labelsOf(table).at(-1)]).toEqual([
    'a.b.c.d.e',
    '{"f":1}',
    'list[19].n',
  ]);
  expect(table.warnings).toEqual(['Only the first 20 items of “list” were read.']);
});

test('a path leads to the records, or is refused', async () => {
  const text = '{"pages": [{"the rows": [{"n": 1}, {"n": 2}]}]}';
  expect((await tableIn('t.json', text, { path: 'pages[0]["the rows"]' })).rows).toEqual([[1], [2]]);
  await expect(tableIn('t.json', text, { path: 'constructor' })).rejects.toThrow('nothing at “constructor”');
});

test('every list of an object is a table, the usual key first', async () => {
  const tables = await tablesIn('t.json', '{"links": [{"to": "x"}], "data": [{"n": 1}], "page": 2}');
  expect(tables.map(({ name, captions }) => [name, captions])).toEqual([
    ['data', ['page: 2']],
    ['links', []],
  ]);
});

test.each([
  [
    '{"a": 1, "b": {"c": true}}',
    [
      ['a', 'b.c'],
      [1, true],
    ],
  ],
  [
    '[["a", "b"], [1, 2]]',
    [
      ['a', 'b'],
      [1, 2],
    ],
  ],
  ['["x", "y"]', [['value'], ['x'], ['y']]],
  [
    '[{"__proto__": 1, "a.b": 2, "a": {"b": 3}}]',
    [
      ['__proto__', 'a.b', 'a.b′'],
      [1, 2, 3],
    ],
  ],
])('%s is a table', async (text, expected) => {
  const table = await tableIn('t.json', text);
  expect([labelsOf(table), ...table.rows]).toEqual(expected);
});
