import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, seedbed, visibleIn } from './run';

const FILES = {
  'Recipes/Rye.md': 'See ![[Nowhere.png]].',
  'Recipes/Bagel.md': 'Boil it.',
  'Recipe/Naan.md': 'Grill it.',
};

test('a check-up reports both jobs, as text or JSON, and changes no note', () => {
  const root = folderWith(FILES);
  const { status, stdout } = seedbed(['checkup', '--vault', root]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Recipes\/Rye\.md: .*Nowhere[^]*Merge “Recipe” into “Recipes”/);
  const json = JSON.parse(seedbed(['checkup', '--vault', root, '--json']).stdout);
  expect(json).toMatchObject({ format: 'checkup', version: 1, librarian: { notes: 3 } });
  expect(json.architect.recommendations).toMatchObject([{ kind: 'merge', moves: [{ from: 'Recipe', to: 'Recipes' }] }]);
  expect(visibleIn(root)).toEqual(FILES);
});

test('a vault that is not there is bad input', () => {
  const { status, stderr } = seedbed(['checkup', '--vault', join(folderWith(), 'Gone')]);
  expect([status, stderr.includes('Gone')]).toEqual([2, true]);
});
