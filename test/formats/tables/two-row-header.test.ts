import { expect, test } from 'vitest';
import { read } from '../read';

test('a row that only groups the columns stands above the table, and the next row names them', async () => {
  const { documents } = await read({ 'a.csv': 'Item,,Cost,\nName,Maker,Price,Tax\nLamp,Ash,12,2\nCable,Elm,7,1\n' });
  expect(documents[0].markdown).toMatch(/Item.*Cost\n\n\| Name \| Maker \| Price \| Tax \|\n\| -/);
});
