import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HOUSEHOLD } from '../fakes/household';
import { folderWith, seedbed, visibleIn } from './run';

const OUTLINE = '* Work\r\n\t* Hiring: interviews, [[AFTER_THE_OFFER.md]]\r\n* Recipes\r\n* Later\r\n\t* *\r\n';

test('--folders files an import by an outline, by way of a plan file too', () => {
  const [source, vault, outline] = [folderWith(HOUSEHOLD), folderWith(), join(folderWith({ 'f.md': OUTLINE }), 'f.md')];
  expect(seedbed(['seed', source, '--vault', vault, '--folders', outline, '--plan-only']).status).toBe(0);
  expect(
    seedbed(['seed', source, '--vault', vault, '--plan', join(vault, '.seedbed/import-plan.md'), '--yes']).status,
  ).toBe(0);
  expect(Object.keys(visibleIn(vault))).toEqual(
    expect.arrayContaining([
      'Work/Hiring/panel.md',
      'Recipes/flapjack.md',
      expect.stringMatching(/^Later\/.+\/stash.md/),
    ]),
  );
});

test('--folders reorganises a vault, and leaves the outline where it is', () => {
  const vault = folderWith({ ...HOUSEHOLD, 'Folders.md': OUTLINE });
  expect(seedbed(['reorganise', '--vault', vault, '--folders', join(vault, 'Folders.md'), '--yes']).status).toBe(0);
  expect(Object.keys(visibleIn(vault))).toEqual(
    expect.arrayContaining(['Work/Hiring/panel.md', 'Recipes/dal.md', 'Folders.md']),
  );
});

test.each([
  ['- Work\n- ../Outside', ':2: “../Outside” cannot be a folder'],
  ['- Work\n\n- Recipes: [[dhal]]', ':3: No note is called “dhal”'],
])('a mistake in %j is given with its line, and nothing is written', (text, message) => {
  const [vault, outline] = [folderWith(), join(folderWith({ 'f.md': text }), 'f.md')];
  const run = seedbed(['seed', folderWith(HOUSEHOLD), '--vault', vault, '--folders', outline, '--yes']);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(outline + message) });
  expect(readdirSync(vault)).toEqual([]);
});
