import { expect, it } from 'vitest';
import { studyNotes } from '../../src/grouping/study';
import { startJob } from '../../src/model/job';
import { foldersOf, nginx, note, roof, strays, titlesOf } from './piles';

const splitNotes = async (notes, job) =>
  (await studyNotes(notes, { regroup: true }, job)).split([...notes.keys()], job);

it('splits two subjects into two named parts', async () => {
  const notes = [...roof, ...nginx];
  const clusters = await splitNotes(notes, startJob());
  expect(foldersOf({ clusters, unclassified: [], smallCorpus: false }, notes)).toEqual({
    'Chapel roof': titlesOf(roof),
    NGINX: titlesOf(nginx),
  });
});

it('puts a stray in a part too, as a note that needs a look', async () => {
  const members = (await splitNotes([strays[2], ...roof, ...nginx], startJob())).flatMap((part) => part.members);
  expect(members).toHaveLength(9);
  expect(members.find((member) => member.note === 0)?.confidence).toBeLessThan(0.5);
});

it.each([
  ['copies of one note', [...'abcdefgh'].map((letter) => note(`${letter}.md`, roof[0].text))],
  ['unrelated notes', strays],
  ['no notes', []],
])('finds no parts in %s', async (_, notes) => {
  expect(await splitNotes(notes, startJob())).toEqual([]);
});
