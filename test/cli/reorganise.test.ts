import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesOf } from '../features/reorganise/reorganise';
import { nginx, recipes } from '../grouping/piles';
import { folderWith, seedbed, visibleIn } from './run';

const FILES = {
  ...filesOf([...nginx, ...recipes], 'Old'),
  'Old/scones.md': `${recipes[0].text}\n![](pictures/tray.png)\n<% tp.date.now() %>`,
  'Old/pictures/tray.png': 'png',
  'Old/prices.csv': 'item,price\nflour,2\nsugar,3\n',
  'Home.md': 'See [[Old/scones]] and ![[Old/pictures/tray.png]].',
};

test('reorganise shows the moves, makes them only when told to, and undo takes them back', () => {
  const vault = folderWith(FILES);
  const declined = seedbed(['reorganise', '--vault', vault]);
  expect([declined.status, visibleIn(vault)]).toEqual([1, FILES]);
  expect(declined.stdout).toContain('Old/scones.md → References/Recipes/scones.md');

  const plan = JSON.parse(seedbed(['reorganise', '--vault', vault, '--plan-only', '--json']).stdout);
  expect(plan.collision_table).toContainEqual({ path: 'Home.md', action: 'keep', folder: '', note: '' });
  const file = join(vault, '.seedbed/import-plan.md');
  const result = JSON.parse(seedbed(['reorganise', '--vault', vault, '--plan', file, '--yes', '--json']).stdout);
  expect(result.files).toContainEqual({
    path: 'Old/scones.md',
    outcome: 'moved',
    target: 'References/Recipes/scones.md',
    remarks: [],
  });
  expect(visibleIn(vault)['Home.md']).toBe('See [[scones]] and ![[Old/pictures/tray.png]].');

  expect(seedbed(['undo', '--vault', vault, '--yes']).status).toBe(0);
  expect(visibleIn(vault)).toEqual(FILES);
});

test('seed --move moves notes and attachments as they are, and leaves the original of a converted file', () => {
  const vault = folderWith(FILES);
  expect(seedbed(['seed', join(vault, 'Old'), '--vault', vault, '--move', '--yes']).status).toBe(0);
  const after = visibleIn(vault);
  expect(Object.keys(after).filter((path) => path.startsWith('Old/'))).toEqual(['Old/prices.csv']);
  expect(after['References/Recipes/scones.md']).toBe(FILES['Old/scones.md'].replace('pictures/', '../../Attachments/'));
  expect(after['Home.md']).toBe('See [[scones]] and ![[tray.png]].');
  seedbed(['undo', '--vault', vault, '--yes']);
  expect(visibleIn(vault)).toEqual(FILES);
});

test('a folder outside the vault is never moved', () => {
  const { status, stderr } = seedbed(['seed', folderWith(FILES), '--vault', folderWith(), '--move', '--yes']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('only read')]);
});
