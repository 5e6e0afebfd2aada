import { expect, test } from 'vitest';
import { studyBesideVault } from '../../src/grouping/study-beside-vault';
import { nearPoints } from '../../src/grouping/embeddings/near-points';
import { seededRandom } from '../../src/grouping/likeness/sparse';
import { studyNotes } from '../../src/grouping/study';
import { startJob } from '../../src/model/job';
import { vectorOf } from '../fakes/embeddings';
import { foldersOf, group, inFolder, minutes, nginx, note, recipes, roof, strays, titlesOf } from './piles';

const SYNONYMS = [
  ['roof', 'dach'],
  ['slates', 'schiefer'],
  ['scaffold', 'gerüst'],
  ['chapel', 'kapelle'],
  ['butter', 'beurre'],
  ['flour', 'farine'],
  ['sugar', 'sucre'],
  ['oven', 'four'],
  ['nginx'],
  ['config'],
  ['plots'],
  ['waiting'],
];
const dach = [
  note('Angebot.md', 'Das Dach der Kapelle braucht neuen Schiefer. Das Gerüst kostet extra.'),
  note('Gutachten.md', 'Der Schiefer auf dem Dach der Kapelle ist gerissen. Ohne Gerüst geht nichts.'),
  note('Zeitplan.md', 'Im Juni steht das Gerüst an der Kapelle, dann kommt Schiefer auf das Dach.'),
];
const recettes = [
  note('sablés.md', 'Mélanger le beurre, la farine et le sucre. Cuire au four doux.'),
  note('galette.md', 'Pétrir la farine avec le beurre et le sucre. Cuire au four chaud.'),
  note('madeleines.md', 'Fondre le beurre, ajouter sucre et farine. Cuire dix minutes au four.'),
];
const pile = [...roof, ...dach, ...recipes, ...recettes, ...nginx, ...minutes, ...strays];
const subjects = [[...roof, ...dach], [...recipes, ...recettes], nginx, minutes, strays].map(titlesOf).sort();
const embedded = (notes, without = []) =>
  notes.map((each) =>
    without.includes(each)
      ? each
      : { ...each, embedding: Float32Array.from(vectorOf(`${each.title} ${each.text}`, SYNONYMS, 256)) },
  );
const setsOf = (clustering) => Object.values(foldersOf(clustering, pile)).sort();

test('notes on one subject in two languages come together, with confidence, and strays stay out', async () => {
  expect(setsOf(await group(pile))).toContainEqual(titlesOf(dach));
  const clustering = await group(embedded(pile));
  expect(setsOf(clustering)).toEqual(subjects);
  expect(titlesOf(clustering.unclassified.map((at) => pile[at]))).toEqual(titlesOf(strays));
  for (const { members } of clustering.clusters)
    for (const { confidence } of members) expect(confidence).toBeGreaterThan(0.5);
});

test('a lone note in another language is no stray', async () => {
  const notes = embedded([...roof, dach[0], ...recipes, ...nginx, ...minutes]);
  expect(Object.values(foldersOf(await group(notes), notes))).toContainEqual(titlesOf([...roof, dach[0]]));
});

test('notes and whole groups without embeddings keep their places, as do notes with broken ones', async () => {
  const notes = embedded(pile, [roof[1], nginx[0], ...minutes]);
  notes[pile.indexOf(nginx[1])].embedding.fill(NaN);
  notes[pile.indexOf(recipes[0])].embedding = Float32Array.of(1, 2);
  expect(setsOf(await group(notes))).toEqual(subjects);
});

test('embeddings that are noise, or all the same, change nothing', async () => {
  const random = seededRandom(3);
  for (const value of [() => 1 + random(), () => 1]) {
    const notes = pile.map((each) => ({ ...each, embedding: new Float32Array(256).map(value) }));
    expect(await group(notes)).toEqual(await group(pile));
  }
});

test('a split goes by meaning, and so does grouping beside a vault’s folders', async () => {
  const study = await studyNotes(embedded(pile), { regroup: true }, startJob());
  const parts = await study.split([...Array(13).keys()], startJob());
  expect(parts.map(({ members }) => members.length)).toEqual([7, 6]);
  const filed = inFolder('Bees', [note('hive.md', 'Queen marked.'), note('honey.md', 'Nine jars.')]);
  const beside = await studyBesideVault(embedded(pile), filed, { regroup: true }, startJob());
  expect(setsOf(await beside.group(0, startJob()))).toEqual(subjects);
});

test('neighbours are found among more points than are compared with each other', async () => {
  const random = seededRandom(5);
  const noise = () => new Float32Array(32).map(() => random() - 0.5);
  const centres = Array.from({ length: 10 }, noise);
  const points = Array.from({ length: 900 }, (_, at) =>
    noise().map((value, axis) => value / 2 + centres[at % 10][axis]),
  );
  const near = await nearPoints(points, async () => undefined);
  const right = near.flatMap(({ ids }, at) => [...ids].filter((other) => other % 10 === at % 10));
  expect(right.length).toBeGreaterThan(0.95 * 900 * 45);
});
