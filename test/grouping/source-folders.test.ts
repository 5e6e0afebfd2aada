import { expect, it } from 'vitest';
import { isHeapName } from '../../src/grouping/existing-folders/heap-names';
import { foldersOf, group, inFolder, minutes, nginx, note, recipes, roof, strays, titlesOf } from './piles';

const namesOf = async (notes, regroup = false) => Object.keys(foldersOf(await group(notes, regroup), notes)).sort();

it('keeps a folder under its own name, unless asked to regroup', async () => {
  const notes = [...inFolder('web servers', nginx), ...roof];
  expect(await namesOf(notes)).toEqual(['Chapel roof', 'web servers']);
  expect(await namesOf(notes, true)).toEqual(['Chapel roof', 'NGINX']);
});

it('keeps nested folders, and drops the wrapper that all of them share', async () => {
  const notes = inFolder('Jo', [
    ...inFolder('Home/Baking', recipes),
    ...inFolder('Home/Repairs', roof),
    ...inFolder('Web', nginx),
  ]);
  expect(await namesOf(notes)).toEqual(['Home/Baking', 'Home/Repairs', 'Web']);
});

it('regroups a folder whose name marks a heap', async () => {
  expect(await namesOf([...inFolder('Downloads', nginx), ...inFolder('2019', roof)])).toEqual(['Chapel roof', 'NGINX']);
});

it('regroups a folder of unrelated subjects, whatever it is called', async () => {
  const notes = [...inFolder('Blue stick', [...nginx, ...recipes, ...minutes]), ...roof];
  expect(await namesOf(notes)).toEqual(['Allotment committee', 'Chapel roof', 'NGINX', 'Recipes']);
});

it('folds years and tiny sub-folders into the folder above', async () => {
  const repairs = [...inFolder('Repairs/2024', roof.slice(0, 2)), ...inFolder('Repairs/Quotes', roof.slice(2))];
  const notes = [...repairs, ...nginx];
  expect(foldersOf(await group(notes), notes).Repairs).toEqual(titlesOf(roof));
});

it('lets a loose note join the folder it belongs to, and leaves strays out', async () => {
  const notes = [...inFolder('Web', nginx.slice(1)), nginx[0], ...inFolder('Repairs', roof), ...strays];
  expect(foldersOf(await group(notes), notes)).toEqual({
    Web: titlesOf(nginx),
    Repairs: titlesOf(roof),
    Inbox: titlesOf(strays),
  });
});

it('keeps a diary, though its days have nothing in common', async () => {
  const days = strays.map(({ text }, day) => note(`Diary/2025-03-0${day + 1}.md`, text));
  expect(await namesOf([...days, ...nginx])).toEqual(['Diary', 'NGINX']);
});

it('does not give a new group the name of a kept folder', async () => {
  const names = await namesOf([...inFolder('nginx', roof), ...nginx]);
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(2);
});

it.each(['Downloads', 'misc', 'New folder (2)', '2019', '2021-03', 'old desktop', 'Neuer Ordner', '新建文件夹'])(
  'takes "%s" for a heap',
  (name) => {
    expect(isHeapName(name)).toBe(true);
  },
);

it.each(['Recipes', 'Tax 2019', 'New York', 'Pasta', 'CS 101'])('takes "%s" for a subject', (name) => {
  expect(isHeapName(name)).toBe(false);
});
