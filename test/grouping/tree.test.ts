import { beforeEach, describe, expect, it } from 'vitest';
import { studyNotes } from '../../src/grouping/study';
import { startJob } from '../../src/model/job';
import { LOW_CONFIDENCE } from '../../src/model/plan';
import { about, day, times, WORDS, writer } from './heaps';
import { foldersOf, group, nginx, note, recipes, roof, titlesOf } from './piles';

let write;
beforeEach(() => {
  write = writer();
});

const others = [...nginx, ...roof, ...recipes];
const sizes = (clustering, notes) =>
  Object.fromEntries(Object.entries(foldersOf(clustering, notes)).map(([path, { length }]) => [path, length]));
const sizesOf = async (notes) => sizes(await group(notes), notes);
const homesOf = async (some, all) => {
  const titles = titlesOf(some);
  const folders = Object.entries(foldersOf(await group(all), all));
  return folders.filter(([, own]) => own.some((title) => titles.includes(title))).map(([path]) => path);
};

function crafts() {
  const write = writer();
  const dinghy = (name, words) =>
    about(name, 8, () => write(WORDS.boat, WORDS.boat, words)).map((each) => ({
      ...each,
      properties: { tags: ['sailboat'] },
    }));
  return [
    ...dinghy('Wayfarer', WORDS.wayfarer),
    ...dinghy('Catalina', WORDS.catalina),
    ...dinghy('Drascombe', 'yawl mizzen lugger bumkin tanbark oars'),
    ...about('Ashford', 12, () => write(WORDS.loom)),
    ...about('Skutt', 12, () => write(WORDS.kiln)),
    ...about('Stainer', 12, () => write(WORDS.choir)),
    ...about('Worcester', 12, () => write(WORDS.hall)),
    ...about('Langstroth', 12, () => write('hive brood queen swarm comb nectar smoker drone')),
    ...about('Brompton', 12, () => write('saddle pedal hinge sprocket tyre spoke brake pannier')),
    ...about('Dobsonian', 12, () => write('eyepiece mirror nebula finder aperture collimation tripod dew')),
    ...others,
  ];
}

describe('a tree', () => {
  const notes = crafts();

  it('keeps a large subject under one roof, and gives each of its parts a folder', async () => {
    const folders = await sizesOf(notes);
    const boats = Object.keys(folders).filter((path) => /Wayfarer|Catalina|Drascombe/.test(path));
    expect(boats.sort()).toEqual(['Sailboat/Catalina', 'Sailboat/Drascombe', 'Sailboat/Wayfarer']);
    expect(boats.map((path) => folders[path])).toEqual([8, 8, 8]);
  });

  it('has fewer folders a step down, with every note still in it', async () => {
    const study = await studyNotes(notes, { regroup: false }, startJob());
    const [usual, fewer] = [
      sizes(await study.group(0, startJob()), notes),
      sizes(await study.group(-1, startJob()), notes),
    ];
    expect(Object.keys(fewer).length).toBeLessThan(Object.keys(usual).length);
    expect(fewer.Sailboat).toBe(24);
    expect(Object.values(fewer).reduce((sum, size) => sum + size)).toBe(notes.length);
  });

  it('is the same in any order', async () => {
    const reversed = [...notes].reverse();
    expect(foldersOf(await group(reversed), reversed)).toEqual(foldersOf(await group(notes), notes));
  });
});

describe('a series', () => {
  const TEMPLATE =
    'Present: Ravi Shah, Mia Holm\n\n## Agenda\n\nApologies, last minutes, accounts, any other business.';
  const meetings = (name, first, count, words) =>
    times(count, (at) => note(`${day(first, 14 * at)}.md`, `# ${name}\n\n${TEMPLATE}\n\n${write(words(at))}`));

  it('is one folder by year, though its subjects change', async () => {
    const long = meetings(
      'Choir committee',
      '2021-01-04',
      78,
      (at) => [WORDS.choir, WORDS.hall, WORDS.loom][Math.floor(at / 26)],
    );
    expect(await sizesOf([...long, ...others])).toMatchObject({
      'Choir committee/2021': 26,
      'Choir committee/2022': 26,
      'Choir committee/2023': 26,
    });
  });

  it('is apart from another on the same template', async () => {
    const notes = [
      ...meetings('Vestry', '2024-01-08', 12, () => WORDS.hall),
      ...meetings('Trustees', '2024-01-10', 12, () => WORDS.hall),
      ...others,
    ];
    expect(await sizesOf(notes)).toMatchObject({ Vestry: 12, Trustees: 12 });
  });

  it('is one folder when its heading is sometimes shortened', async () => {
    const notes = [
      ...meetings('Technical', '2024-01-08', 12, () => WORDS.hall),
      ...meetings('Tech', '2024-01-15', 12, () => WORDS.hall),
    ];
    expect(await homesOf(notes, [...notes, ...others])).toEqual([expect.stringMatching(/^Tech/)]);
  });

  it('is one journal when its notes are days on any subject', async () => {
    const subjects = [WORDS.boat, WORDS.kiln, WORDS.loom];
    const days = times(18, (at) => note(`${day('2025-03-01', at)}.md`, write(subjects[at % 3])));
    expect(await sizesOf([...days, ...others])).toMatchObject({ Journal: 18 });
  });

  it('is one course when its lessons are numbered', async () => {
    const lessons = times(12, (at) => note(`Crafts101 Lesson ${at + 1}.md`, write(at < 6 ? WORDS.kiln : WORDS.loom)));
    expect(await homesOf(lessons, [...lessons, ...others])).toEqual([expect.stringMatching(/^Crafts101/)]);
  });

  it('is not made of the numbers that a scanner gave', async () => {
    const scans = times(12, (at) => note(`Scan ${at + 1}.md`, write(at < 6 ? WORDS.kiln : WORDS.loom)));
    expect(await homesOf(scans, [...scans, ...others])).toHaveLength(2);
  });
});

describe('a name', () => {
  const titles = 'alpha bravo delta echo golf hotel india kilo'.split(' ');
  const nameFor = async (text) => {
    const notes = titles.map((title, at) => note(`${title}.md`, text(at)));
    return homesOf(notes, [...notes, ...others]);
  };

  it('is the language of the code, though that is an everyday word and a site', async () => {
    const text = (at) =>
      `# ${at < 3 ? 'Slices' : titles[at]}\n\n${write('struct pointer goroutine channel package receiver')}\n\n` +
      '```go\nfunc main() { fmt.Println(x) }\n```\n\n[Source](https://go.dev/ref)';
    expect(await nameFor(text)).toEqual(['Go']);
  });

  it('is not a site that is only linked', async () => {
    const text = (at) =>
      `${at < 2 ? 'Found on Vimeo by chance. ' : ''}${write(WORDS.kiln)} [A film](https://vimeo.com/${at}) [More](https://vimeo.com/1${at})`;
    expect((await nameFor(text)).join()).not.toMatch(/Vimeo|Inbox/i);
  });

  it('is not an adverb from the title of a book', async () => {
    const text = (at) =>
      `${at < 3 ? '# On being Alone\n\n' : ''}She wrote How to Be Alone. ${write(WORDS.boat, WORDS.loom)}`;
    expect((await nameFor(text)).join()).not.toMatch(/Alone|Inbox/);
  });

  it('is not the field of a template', async () => {
    const text = (at) => `Parent Star:: ${titles[at]}\n**Rating:** ${at}\n\n${write(WORDS.kiln)}`;
    expect((await nameFor(text)).join()).not.toMatch(/Parent|Star|Rating|Inbox/i);
  });

  it('is the everyday subject that the notes never say', async () => {
    const text = () => write('insomnia doctor symptom medication vitamin migraine allergy posture diagnosis');
    expect(await nameFor(text)).toEqual(['Health']);
  });
});

describe('doubt', () => {
  it('leaves empty notes in the inbox', async () => {
    const empty = ['Hand 1', 'Hand out', 'Hand over', 'Hand in'].map((title) => note(`${title}.md`, `# ${title}\n`));
    expect(await homesOf(empty, [...empty, ...others])).toEqual(['Inbox']);
  });

  it('marks a group that no name covers', async () => {
    const letters = 'abcdefghijklmnopqrstuvwx';
    const words = (at) => times(3, (step) => `zo${letters[(at + step) % 24]}lik`).join(' ');
    const chain = times(24, (at) => note(`${letters[at]}.md`, write(words(at))));
    const { clusters } = await group([...chain, ...others]);
    const vague = clusters.filter(({ name }) => name.startsWith('Mixed'));
    expect(vague).not.toEqual([]);
    for (const { confidence } of vague) expect(confidence).toBeLessThan(LOW_CONFIDENCE);
  });
});
