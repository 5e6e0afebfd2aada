import { expect, test } from 'vitest';
import { buildTree, visibleRows } from '../../src/obsidian/ui/folder-tree';

const outline = (counts: [string, number][], folded: string[] = []) =>
  visibleRows(buildTree(counts.map(([path, count], value) => ({ path, count, value }))), new Set(folded)).map(
    ({ node, depth }) => `${'-'.repeat(depth)}${node.name} ${node.count}`,
  );

test('folders come first and add up what they hold, and numbers sort by value', () => {
  expect(
    outline([
      ['A/Week 10', 1],
      ['A/Week 2', 2],
      ['A/Z/Deep', 4],
    ]),
  ).toEqual(['A 7', '-Z 4', '--Deep 4', '-Week 2 2', '-Week 10 1']);
});

test('a folded folder hides its rows and keeps its count', () => {
  expect(
    outline(
      [
        ['A/One', 1],
        ['B/Two', 2],
      ],
      ['A'],
    ),
  ).toEqual(['A 1', 'B 2', '-Two 2']);
});

test('groups that share a folder each keep a row', () => {
  expect(
    outline([
      ['Inbox', 1],
      ['Inbox', 2],
    ]),
  ).toEqual(['Inbox 3', '-Inbox 2']);
});
