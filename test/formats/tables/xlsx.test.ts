import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberReader } from '../../../src/formats/tables/xlsx/number-formats';
import { read } from '../read';
import { tableIn, tablesIn, workbook } from './tables';

test.each([
  ['1234', '00000', '01234'],
  ['5550100123', '[<=9999999]###\\-####;\\(###\\)\\ ###\\-####', '(555) 010-0123'],
  ['0.07', '0%', '7%'],
  ['0.30000000000000004', 'General', '0.3'],
  ['-10.5', '#,##0.00\\ [$€-407]', '-€10.50'],
  ['1.2345', '0.00', '1.2345'],
  ['3', '0 "days"', '3'],
  ['3', '[Red]0', '3'],
  ['45292', '[$-409]d\\-mmm\\-yy;@', '2024-01-01'],
  ['45292.75', 'm/d/yy h:mm', '2024-01-01T18:00'],
  ['0.5', 'h:mm AM/PM', '12:00'],
  ['1.5', '[h]:mm:ss', '36:00'],
  ['1234567890123456789', '', '1234567890123456789'],
])('%s under the format %s is %s', (stored, format, text) => {
  expect(numberReader(format, false)(stored)).toBe(text);
});

test('no format makes a number throw', () => {
  const format = fc.string({ unit: fc.constantFrom(...'0#.,;%[]"\\ymdhs$-E ') });
  const reads = (code, value) => {
    expect(numberReader(code, false)(String(value))).toBeTypeOf('string');
  };
  fc.assert(fc.property(format, fc.double(), reads), { seed: 5 });
});

test('shared strings, gaps, errors, formulas and 1904 dates are read', async () => {
  const strings = '<si><r><t>Ro</t></r><r><t>pe_x000A_x</t></r><rPh><t>no</t></rPh></si>';
  const row = [
    '<c t="s"><v>0</v></c>',
    '<c r="C2" t="e"><v>#DIV/0!</v></c>',
    '<c><f>A1*2</f></c>',
    [1, 0],
    '<c t="b"><v>1</v></c>',
  ];
  const bytes = workbook({ One: [[...'ABCDEF'], row] }, { strings, formats: [14], properties: 'date1904="1"' });
  expect((await tableIn('t.xlsx', bytes)).rows).toEqual([['Rope\nx', null, '#DIV/0!', '=A1*2', '1904-01-02', true]]);
});

test('a workbook under another name is read, and attached', async () => {
  const heap = await read({ 'costs.xls': workbook({ One: [['Item'], ['Rope']], Empty: [] }) });
  expect([heap.documents[0].markdown, heap.attachments[0].path]).toEqual([
    '| Item |\n| --- |\n| Rope |\n',
    'costs.xls',
  ]);
});

test('a cut-off workbook says so', async () => {
  await expect(tablesIn('t.xlsx', workbook({ One: [['a']] }).slice(0, 300))).rejects.toThrow('cut off or damaged');
});

test('a raised digit in a cell does not join its number', async () => {
  const runs = '<r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>3</t></r>';
  const row = ['<c t="s"><v>0</v></c>', `<c t="inlineStr"><is>${runs}<r><t> m</t></r></is></c>`];
  const bytes = workbook({ One: [['Count', 'Length'], row] }, { strings: `<si>${runs}</si>` });
  expect((await tableIn('t.xlsx', bytes)).rows).toEqual([['10³', '10³ m']]);
});
