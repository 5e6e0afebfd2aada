import { expect, test } from 'vitest';
import { studyBesideVault } from '../../src/grouping/study-beside-vault';
import { Filer } from '../../src/grouping/filing/filer';
import { startJob } from '../../src/model/job';
import { foldersOf, group, inFolder, minutes, nginx, note, recipes, roof, strays, titlesOf } from './piles';

const vault = [...inFolder('Web', nginx), ...inFolder('Baking', recipes), ...inFolder('Roof', roof)];
const gzip = note('gzip.md', 'Turn on gzip in the NGINX config, in a server block or location, then reload.');
const beside = async (notes, filed = vault) =>
  (await studyBesideVault(notes, filed, { regroup: false }, startJob())).group(0, startJob());

test('a note gets its folder, and the words that decided it as it spells them', async () => {
  const filer = await Filer.learn(vault, startJob());
  expect(filer.suggest(gzip)).toMatchObject({ folders: [{ folder: 'Web' }, {}, {}], sure: true, stray: false });
  expect(filer.wordsFor(gzip, 'Web')).toContain('NGINX');
});

test.each([0, 1, 4, 7, 11])('a stray is never sure in a vault of %i notes', async (size) => {
  const filer = await Filer.learn(vault.slice(0, size), startJob());
  for (const stray of [...strays, note('empty.md', '')])
    expect(filer.suggest(stray)).toMatchObject({ sure: false, stray: true });
});

test('added, moved and removed notes count without learning afresh', async () => {
  const filer = await Filer.learn(vault.slice(4), startJob());
  const folders = () => filer.suggest(gzip).folders.map(({ folder }) => folder);
  for (const each of inFolder('Web', nginx)) filer.put(each);
  expect(folders()[0]).toBe('Web');
  for (const { path } of nginx) filer.move(`Web/${path}`, `Ops/${path}`);
  expect(folders()[0]).toBe('Ops');
  for (const { path } of nginx) filer.remove(`Ops/${path}`);
  expect(folders().sort()).toEqual(['Baking', 'Roof']);
  expect(filer.stale).toBe(true);
});

test('a correction outweighs a note that is merely filed', async () => {
  for (const corrected of ['A', 'B']) {
    const filer = await Filer.learn(
      [...vault.slice(4), ...inFolder('A', [gzip]), ...inFolder('B', [gzip])],
      startJob(),
    );
    filer.correct(inFolder(corrected, [gzip])[0]);
    expect(filer.suggest(gzip).folders[0].folder).toBe(corrected);
  }
});

test('notes join a folder, a new subject gets its own, and leftovers are not lumped together', async () => {
  const notes = [gzip, ...minutes, ...strays.slice(0, 2)];
  const clustering = await beside(notes);
  expect(clustering.clusters.map(({ home }) => home)).toEqual([undefined, 'Web']);
  expect(Object.values(foldersOf(clustering, notes))).toEqual([titlesOf(minutes), ['gzip'], ['comet', 'umbrella']]);
  expect(await beside(strays)).toMatchObject({ clusters: [], unclassified: [0, 1, 2] });
  expect(await beside(notes, [])).toEqual(await group(notes));
});

test('the parts of a web address are not given as a reason', async () => {
  const cited = (each) => ({ ...each, text: `${each.text} https://docs.example.org/index.html` });
  const filer = await Filer.learn([...inFolder('Web', nginx.map(cited)), ...vault.slice(nginx.length)], startJob());
  const words = filer.wordsFor(cited(gzip), 'Web', 50);
  expect(words).toContain('NGINX');
  expect(words.filter((word) => /^(?:https|docs|example|org|index|html)$/.test(word))).toEqual([]);
});
