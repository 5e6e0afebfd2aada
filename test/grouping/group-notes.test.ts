import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { startJob } from '../../src/model/job';
import { Cancelled } from '../../src/model/problem';
import { foldersOf, group, inFolder, minutes, nginx, note, recipes, roof, strays, titlesOf } from './piles';

const pile = [...nginx, ...roof, ...minutes, ...recipes, ...strays];

describe('a loose pile', () => {
  it('gets a named folder for each subject, and its strays are unclassified', async () => {
    expect(foldersOf(await group(pile), pile)).toEqual({
      NGINX: titlesOf(nginx),
      'Chapel roof': titlesOf(roof),
      'Allotment committee': titlesOf(minutes),
      Recipes: titlesOf(recipes),
      Inbox: titlesOf(strays),
    });
  });

  it('has its work, minutes, how-tos and recipes told apart', async () => {
    const { clusters } = await group(pile);
    expect(Object.fromEntries(clusters.map(({ name, type }) => [name, type]))).toEqual({
      NGINX: 'reference',
      'Chapel roof': 'project',
      'Allotment committee': 'meeting',
      Recipes: 'reference',
    });
  });

  it('flags no clear group, and is least sure of a note that lies between two', async () => {
    const between = note('between.md', 'Reload the server config. Price slates, gutters, timber.');
    const notes = [...pile, between];
    const { clusters } = await group(notes);
    for (const { confidence } of clusters) expect(confidence).toBeGreaterThan(0.7);
    const [least] = clusters.flatMap(({ members }) => members).sort((a, b) => a.confidence - b.confidence);
    expect(notes[least.note]).toBe(between);
  });

  it('gives the same folders in any order', async () => {
    const expected = foldersOf(await group(pile), pile);
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(pile, { minLength: pile.length }), async (notes) => {
        expect(foldersOf(await group(notes), notes)).toEqual(expected);
      }),
      { seed: 1, numRuns: 10 },
    );
  });

  it('files a note with no words in common beside the notes it links to', async () => {
    const notes = [...pile, note('sketch.md', 'Pencil drawing.', { links: [4, 5, 6] })];
    expect(foldersOf(await group(notes), notes)['Chapel roof']).toContain('sketch');
  });

  it.each([7, 30, 200])('of %i near copies stays in one folder', async (count) => {
    const notes = Array.from({ length: count }, (_, index) =>
      note(`${index}.md`, 'Feed the sourdough starter, then fold the sourdough.'),
    );
    const { clusters, unclassified } = await group(notes);
    expect([clusters.length, unclassified]).toEqual([1, []]);
  });

  it('is grouped and named in a language without spaces', async () => {
    const notes = [
      note('咖啡研磨.md', '咖啡豆研磨得越细，萃取越快。手冲咖啡的水温要稳定。'),
      note('咖啡水温.md', '水温太高，咖啡萃取过度就会发苦。咖啡豆要新鲜。'),
      note('咖啡保存.md', '咖啡豆要密封保存，研磨以后尽快手冲萃取。'),
      note('足球训练.md', '足球训练先练传球，再练射门，球员轮流防守。'),
      note('足球比赛.md', '这场足球比赛球员传球很准，射门三次，防守也好。'),
      note('足球战术.md', '足球战术讲究防守反击，球员快速传球然后射门。'),
    ];
    expect(foldersOf(await group(notes), notes)).toEqual({
      咖啡: titlesOf(notes.slice(0, 3)),
      足球: titlesOf(notes.slice(3)),
    });
  });
});

describe('a small pile', () => {
  it('of five notes is one cluster', async () => {
    const { clusters, unclassified, smallCorpus } = await group([...nginx, strays[0]]);
    expect(clusters.map(({ name, members }) => [name, members.length])).toEqual([['NGINX', 5]]);
    expect([unclassified, smallCorpus]).toEqual([[], true]);
  });

  it('of six notes is grouped', async () => {
    expect(await group([...minutes, ...recipes])).toMatchObject({ clusters: [{}, {}], smallCorpus: false });
  });

  it('of no notes has no cluster', async () => {
    expect((await group([])).clusters).toEqual([]);
  });
});

it('places every note once, under distinct names and with confidences from 0 to 1, whatever the notes hold', async () => {
  const word = fc.constantFrom('apple', 'pear', 'the', '2020', '猫', 'constructor', '```', '\n# ', 'İ', '😀', '');
  const text = fc.array(word, { maxLength: 8 }).map((words) => words.join(' '));
  const folder = fc.constantFrom('', 'a/', 'A/', 'a/b/', 'misc/', 'Apple/');
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(folder, text, fc.array(fc.nat(30), { maxLength: 2 })), { maxLength: 30, size: 'max' }),
      async (items) => {
        const notes = items.map(([where, body, links], index) => note(`${where}${index}.md`, body, { links }));
        const { clusters, unclassified } = await group(notes);
        const members = clusters.flatMap((cluster) => cluster.members);
        expect([...members.map((member) => member.note), ...unclassified].sort((a, b) => a - b)).toEqual([
          ...notes.keys(),
        ]);
        expect([...members, ...clusters].every(({ confidence }) => confidence >= 0 && confidence <= 1)).toBe(true);
        const paths = clusters.map(({ parents, name }) => [...parents, name].join('/').toLowerCase());
        expect(new Set(paths.filter(Boolean)).size).toBe(clusters.length);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

describe('progress', () => {
  it('only rises, and ends complete', async () => {
    const shares: number[] = [];
    const job = { report: async (_: string, done: number, total: number) => void shares.push(done / total) };
    await group([...inFolder('Web', nginx), ...roof, ...recipes], false, job);
    expect(shares).toEqual([...shares].sort((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it('stops when the job is cancelled', async () => {
    await expect(group(pile, false, startJob(undefined, AbortSignal.abort()))).rejects.toThrow(Cancelled);
  });
});
