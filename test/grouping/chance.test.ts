import { expect, test } from 'vitest';
import { newSubjects } from '../../src/grouping/study-beside-vault';
import { startJob } from '../../src/model/job';
import { inFolder, minutes, nginx, recipes, roof, strays } from './piles';

const signed = (notes) => notes.map((note) => ({ ...note, text: `${note.text} Jotted hastily, revise tomorrow.` }));
const filed = signed([...inFolder('Servers', nginx), ...inFolder('Roof', roof), ...inFolder('Plots', minutes)]);
const sizesOf = async (notes, vault) =>
  (await newSubjects(notes, vault, startJob())).map(({ members }) => members.length);

test('words that the whole vault uses do not make a group of strays, and a real subject stays one', async () => {
  expect(await sizesOf(signed(strays), [])).toEqual([3]);
  expect(await sizesOf(signed(strays), filed)).toEqual([]);
  expect(await sizesOf(signed(recipes), filed)).toEqual([3]);
});
