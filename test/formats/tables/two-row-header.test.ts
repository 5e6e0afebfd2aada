import { expect, test } from 'vitest';
import { read } from '../read';

test('a row that only groups the columns stands above the table, and the next row names them', async () => {
  const { documents } = await read({ 'a.csv': 'Item,,Cost,\nName,Maker,Price,Tax\nLamp,Ash,12,2\nCable,Elm,7,1\n' });
  expect(documents[0].markdown).toMatch(/Item.*Cost\n\n\| Name \| Maker \| Price \| Tax \|\n\| -/);
});

test.each([
  [
    'In pounds,,,First half\n,Sales,Costs,Profit\nShop,120,80,40\nWeb,30,25,5',
    'First half\n\n| In pounds | Sales | Costs | Profit |',
  ],
  [
    'Shop,Spring,,Autumn,\n,Sales,Costs,Sales,Costs\nMill,1,2,3,4',
    '| Shop | Spring Sales | Spring Costs | Autumn Sales | Autumn Costs |',
  ],
  [
    'Shop,Sales,,Costs,\n,2024,2025,2024,2025\nMill,1,2,3,4',
    '| Shop | Sales 2024 | Sales 2025 | Costs 2024 | Costs 2025 |',
  ],
  ['Name,Count,\nLamp,soon,broken\nCable,2,\nPlug,3,\nFuse,4,\nWire,5,', '| Name | Count | Column 3 |'],
])('the header of %j is found', async (csv, start) => {
  const { documents } = await read({ 'a.csv': csv });
  expect(documents[0].markdown.slice(0, start.length)).toBe(start);
});
