import fc from 'fast-check';
import { expect, it } from 'vitest';
import { studyNotes } from '../../src/grouping/study';
import { startJob } from '../../src/model/job';
import { closeCallFiles } from './close-calls-pile';
import { foldersOf, group, minutes, nginx, note, recipes, roof } from './piles';

const pile = Object.entries(closeCallFiles()).map(([path, text]) => note(path, text));
const subjectsIn = ({ members }) => [
  ...new Set(
    members.map((member) => /violin|piano/.exec(pile[member.note].text)?.[0] ?? pile[member.note].title.split(' ')[0]),
  ),
];

it('suggests merging the halves of one subject, and splitting two subjects into the parts that it names', async () => {
  const study = await studyNotes(pile, { regroup: false }, startJob());
  const { clusters, suggestions } = await study.group(0, startJob());
  expect(suggestions).toMatchObject([{ op: 'merge' }, { op: 'split', names: ['Violin', 'Piano'] }]);
  const [merge, split] = suggestions;
  expect(merge.clusters.map((at) => clusters[at].name)).toEqual(['Barley', 'Spelt']);
  expect(split.rationale).toContain('14 notes on “Violin” and 14 notes on “Piano”');
  const members = clusters[split.cluster].members.map((member) => member.note);
  const parts = await study.split(members, startJob());
  expect(parts.map((part) => [part.name, subjectsIn(part)])).toEqual([
    ['Violin', ['violin']],
    ['Piano', ['piano']],
  ]);
});

it('suggests nothing when the subjects are clear', async () => {
  expect((await group([...nginx, ...roof, ...minutes, ...recipes])).suggestions).toEqual([]);
});

it('does not question the user’s own folders', async () => {
  const folderOf = ({ title, text }) => /spelt|barley|music/.exec(title + text)?.[0] ?? '';
  const { clusters, suggestions } = await group(
    pile.map((each) => (folderOf(each) ? { ...each, path: `${folderOf(each)}/${each.path}` } : each)),
  );
  expect(clusters.map(({ name }) => name)).toEqual(expect.arrayContaining(['spelt', 'barley', 'music']));
  expect(suggestions).toEqual([]);
});

it('gives the same folders, confidences and suggestions in any order, at every step of detail', async () => {
  const plansOf = async (notes) => {
    const study = await studyNotes(notes, { regroup: false }, startJob());
    const plans = [];
    for (const detail of [-2, -1, 0, 1, 2]) {
      const clustering = await study.group(detail, startJob());
      const clusters = clustering.clusters.map((cluster) => ({
        ...cluster,
        members: cluster.members.map((member) => [notes[member.note].path, member.confidence]),
      }));
      plans.push([foldersOf(clustering, notes), clusters, clustering.suggestions]);
    }
    return plans;
  };
  const expected = await plansOf(pile);
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(pile, { minLength: pile.length }), async (notes) => {
      expect(await plansOf(notes)).toEqual(expected);
    }),
    { seed: 1, numRuns: 3 },
  );
});
