import { expect, test } from 'vitest';
import { read } from '../read';
import { labelsOf, tablesIn } from './tables';

const grids = async (text) => (await tablesIn('t.txt', text)).map((table) => [labelsOf(table), ...table.rows]);

test.each([
  [
    'pairs',
    'Name:    Ada\nAddress: 1 Quay\n  Leith\nZip:     01234',
    [
      ['Key', 'Value'],
      ['Name', 'Ada'],
      ['Address', '1 Quay\nLeith'],
      ['Zip', '01234'],
    ],
  ],
  [
    'arrows',
    'in -> north\nout -> south',
    [
      ['Key', 'Value'],
      ['in', 'north'],
      ['out', 'south'],
    ],
  ],
  [
    'blocks of pairs',
    'name = Ada\nage = 36\n\nname = Bo\nage = 7',
    [
      ['name', 'age'],
      ['Ada', 36],
      ['Bo', 7],
    ],
  ],
  [
    'a key=value log',
    '\u001b[32mat=start\u001b[0m n=1\nat=stop msg="all done"',
    [
      ['at', 'n', 'msg'],
      ['start', 1, null],
      ['stop', null, 'all done'],
    ],
  ],
  [
    'fixed width',
    'Boat     Seats  Port\nSea gig      6  Leith\nSkiff           Oban',
    [
      ['Boat', 'Seats', 'Port'],
      ['Sea gig', 6, 'Leith'],
      ['Skiff', null, 'Oban'],
    ],
  ],
  [
    'a boxed table',
    '+---+---+\n| a | b |\n+===+===+\n| 1 | 2 |\n+---+---+',
    [
      ['a', 'b'],
      [1, 2],
    ],
  ],
  [
    'an access log',
    '192.0.2.1 - - [04/Mar/2026:06:10:02 +0100] "GET /a HTTP/1.1" 200 512 "-" "Tester 1"',
    [
      ['ip', 'timestamp', 'method', 'path', 'protocol', 'status', 'size', 'user_agent'],
      ['192.0.2.1', '2026-03-04T06:10:02+01:00', 'GET', '/a', 'HTTP/1.1', 200, 512, 'Tester 1'],
    ],
  ],
  [
    'sections',
    'Hello.\n\nPlan\n====\nRow out.\n\n1.1 Crew\nSix.\n\nRISKS\nFog.',
    [
      ['section_title', 'section_level', 'section_content', 'section_order'],
      [null, 0, 'Hello.', 1],
      ['Plan', 1, 'Row out.', 2],
      ['1.1 Crew', 2, 'Six.', 3],
      ['RISKS', 1, 'Fog.', 4],
    ],
  ],
])('text with %s is a table', async (_, text, expected) => {
  expect(await grids(text)).toEqual([expected]);
});

test('tables in other text are named by their headings', async () => {
  const text =
    '# Crew\nThese row.\n\n| Name | Side |\n|---|:-:|\n| Ada | a\\|b |\n\nThen:\n\nDay   Km\nMon   4\nTue   12\n';
  const tables = await tablesIn('t.md', text);
  expect(tables.map(({ name, rows }) => [name, rows])).toEqual([
    ['Crew', [['Ada', 'a|b']]],
    [
      'Table 2',
      [
        ['Mon', 4],
        ['Tue', 12],
      ],
    ],
  ]);
});

test('prose and pictures are refused', async () => {
  await expect(tablesIn('t.txt', 'We rowed out, and came back.\nIt rained, a lot.')).rejects.toThrow('no table');
  await expect(tablesIn('t.png', new Uint8Array([137, 80, 78, 71, 0, 0, 0, 13]))).rejects.toThrow(
    'Unsupported file format: png',
  );
});

test.each([
  'First, we row, then rest\nLater, we eat, then sleep\nAt last, we go, all of us',
  'eggs,milk,tea\nrope,oars,tar\nsoap,salt,rice',
  '-\tEggs\t6\n-\tMilk\t2\n-\tTea\t1',
  'Colour:   red\nSize:     large\nWeight:   light',
  '2026-03-04 09:00 Rowed out\n2026-03-05 09:00 Mended the oar\n2026-03-06 09:00 Rested',
  'PLAN\nRow.\n\nRISKS\nFog.',
  'Costs\n\n| a | b | c |\n|---|---|---|\n| 1 | 2 | 3 |\n| 4 | 5 | 6 |',
  '{"a": 1} is what the server sent back.',
  'C       G       Am\nRow the boat ashore\nF       C       G\nAll the way home',
])('an import leaves %j as text', async (text) => {
  expect((await read({ 'note.txt': text })).documents[0].format).toBe('plaintext');
});

test.each([
  'Item\tCost\tShop\nRope\t4\tQuay\nOar\t9\tYard',
  'Item,Cost,Shop\nRope,4,Quay\nOar,9,Yard',
  '[{"a": 1}]',
  `At\tHeight\tWind\n${'2026-03-04 06:10\t4\t9\n'.repeat(9)}`,
])('an import reads %j in a text file as a table', async (text) => {
  expect((await read({ 'export.txt': text })).documents[0].format).toBe('table');
});
