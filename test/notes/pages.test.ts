import { expect, test } from 'vitest';
import { pagesOf } from '../../src/notes/pages';

const listOf = (count: number) =>
  ['## Imported', '', ...Array.from({ length: count }, (_, at) => `- ${at}`)].join('\n');

test('a list that fits stays whole, and a longer one has a short first page and loses no line', () => {
  expect(pagesOf(listOf(900))).toEqual([listOf(900)]);
  const pages = pagesOf(listOf(2000)).map((page) => page.split('\n'));
  expect(pages.map((lines) => [lines[0], lines.length])).toEqual(
    [250, 1000, 756].map((length) => ['## Imported', length]),
  );
  expect(pages.flatMap((lines) => lines.slice(2))).toEqual(listOf(2000).split('\n').slice(2));
});
