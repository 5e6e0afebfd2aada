import { expect, test } from 'vitest';
import { runArchitect } from '../../../src/features/checkup/architect/architect';
import { reportAsMarkdown } from '../../../src/features/checkup/architect/note';
import { coverageOf } from '../../../src/features/checkup/architect/topics';
import { proposeMoves } from '../../../src/features/reorganise/propose';
import { countTerms } from '../../../src/grouping/likeness/terms';
import { startJob } from '../../../src/model/job';
import { scanVault } from '../../../src/notes/vault-scan';
import { note } from '../../grouping/piles';
import { memoryContext } from '../../memory-vault';
import { reorganise } from '../reorganise/reorganise';

const reportOn = (files, settings = {}) => runArchitect(memoryContext(files, settings), startJob());
const notesAt = (...paths) => Object.fromEntries(paths.map((path) => [`${path}.md`, 'Text.']));
const advised = async (files, settings = {}) =>
  (await reportOn(files, settings)).recommendations.map(({ title }) => title);

const SUBJECTS = {
  Bread: 'flour yeast dough oven crust knead starter loaf',
  Stars: 'telescope nebula galaxy orbit comet eclipse lens planet',
  Boats: 'hull mast keel rudder anchor harbour tide sail',
};
const crowd = (nameOf) =>
  Object.fromEntries(
    Object.entries(SUBJECTS).flatMap(([subject, words]) =>
      Array.from({ length: 20 }, (_, at) => [
        `Hobbies/${nameOf(subject, at + 10)}.md`,
        `${subject}: ${words
          .split(' ')
          .filter((_, place) => place !== at % 8)
          .join(', ')}.`,
      ]),
    ),
  );

test('folders, depth, links and tags are counted, without templates and code', async () => {
  const report = await reportOn({
    'Home.md': '[[Rye]] [[Rye|again]] [[Home]] [[Missing]] #to-do',
    'Bread/Rye.md': '---\ntags: [Recipe, todo]\n---\n[[Bagel]] `#code [[Pitta]]` #12',
    'Bread/Bagel.md': '#recipes #recipe',
    'Bread/Flat/Pitta.md': 'Alone.',
    'Bread/Flat/Naan.md': 'Reached from a daily note.',
    'Daily/2026-01-05.md': '[[Naan]]',
    'Templates/Loaf.md': '[[Pitta]] #template',
  });
  expect(report).toMatchObject({
    notes: 5,
    leftAlone: 2,
    folders: [
      { path: 'Bread', notes: 2, linked: 2 },
      { path: 'Bread/Flat', notes: 2, linked: 1 },
      { path: '', notes: 1, linked: 1 },
    ],
    small: ['Bread/Flat'],
    depths: [1, 2, 2],
    links: { count: 2, betweenFolders: 1, unlinkedNotes: 1 },
    tags: { count: 4, usedOnce: 3, taggedNotes: 3 },
  });
  expect(report.tags.spellings.map((tags) => tags.sort().join())).toEqual(['recipe,recipes', 'to-do,todo']);
});

test('an empty vault has a report with no chart', async () => {
  expect(reportAsMarkdown(await reportOn({}))).not.toContain('mermaid');
});

test('a large folder of several subjects is to be divided, unless it is a dated series', async () => {
  expect(await advised(crowd((subject, at) => `${subject} ${at}`))).toEqual(['Divide “Hobbies” into 3 folders']);
  expect(await advised(crowd((subject, at) => `2026-01-${at} ${subject}`))).toEqual([]);
});

test('dividing a folder makes no sub-folder of the same name', async () => {
  const files = Object.entries(crowd((subject, at) => `${subject} ${at}`));
  const context = memoryContext(
    Object.fromEntries(files.map(([path, text]) => [path.replace('Hobbies', 'Bread'), text])),
  );
  const { targetOf } = await reorganise(context, { folder: 'Bread' });
  expect(targetOf('Bread/Bread 10.md')).toBe('Bread/Bread 10.md');
  expect(targetOf('Bread/Stars 10.md')).toBe('Bread/Stars/Stars 10.md');
});

test.each([
  [['Recipes/a', 'Recipes/b', 'Recipe/c'], 'Merge “Recipe” into “Recipes”', 'Recipe/c.md', 'Recipes/c.md'],
  [['Trips/Trips/a', 'Trips/Trips/b'], 'Move 2 notes up into “Trips”', 'Trips/Trips/a.md', 'Trips/a.md'],
  [['Home/a', 'Home/b', 'Home/Roof/c'], 'Move 1 note up into “Home”', 'Home/Roof/c.md', 'Home/c.md'],
])('%j gets advice whose plan makes the move', async (paths, title, from, to) => {
  const context = memoryContext(notesAt(...paths));
  const [advice, ...others] = (await runArchitect(context, startJob())).recommendations;
  expect([advice.title, others]).toEqual([title, []]);
  const place = { kind: 'vault', path: advice.folder, name: 'Vault' };
  const vault = await scanVault(context.vault, startJob(), 'reading');
  const { plan } = await proposeMoves(context, { place, moves: advice.moves }, vault, startJob());
  const { targetOf, changeSet } = await reorganise(context, { folder: advice.folder, edit: () => plan });
  expect(targetOf(from)).toBe(to);
  expect(changeSet.changes.filter(({ kind }) => kind !== 'move')).toEqual([]);
});

test.each([
  ['a private folder', notesAt('Home/a', 'Home/b', 'Home/Secret/c')],
  ['a folder with attachments', { ...notesAt('Home/a', 'Home/b', 'Home/Roof/c'), 'Home/Roof/plan.png': 'x' }],
  ['a front page', notesAt('Home/a', 'Home/b', 'Home/Roof/README')],
  ['a note with a namesake', notesAt('Home/a', 'Home/b', 'Home/Roof/a')],
  ['a year', notesAt('Home/a', 'Home/b', 'Home/2026/c')],
  ['a young project', notesAt('Engagements/a', 'Engagements/b', 'Engagements/Roof/c')],
  ['names that only look alike', notesAt('CS/a', 'CSS/b', 'C/c', 'C++/d', 'HTTP/e', 'HTTPS/f', 'v1-1/g', 'v11/h')],
])('%s is left where it is', async (_, files) => {
  expect(await advised(files, { privateFolders: ['Home/Secret'] })).toEqual([]);
});

test('a topic is covered by the notes that dwell on it, and not by those that mention it', async () => {
  const notes = [
    ...[1, 2, 3, 4, 5].map((at) => note(`Pricing/${at}.md`, 'Figures.')),
    note('Team/Plan.md', 'We are hiring.'),
    note('Team/Long.md', `${'Words. '.repeat(50)} One day we might hire.`),
  ];
  expect(coverageOf(['pricing', 'Hiring', 'tax law', '?'], notes, await countTerms(notes, async () => {}))).toEqual([
    { topic: 'pricing', coverage: 'good', notes: 5, mentions: 0, folders: [{ path: 'Pricing', notes: 5 }] },
    { topic: 'Hiring', coverage: 'thin', notes: 1, mentions: 1, folders: [{ path: 'Team', notes: 1 }] },
    { topic: 'tax law', coverage: 'none', notes: 0, mentions: 0, folders: [] },
    { topic: '?', coverage: 'none', notes: 0, mentions: 0, folders: [] },
  ]);
});

test('folder names and tags stay text in the note and its chart', async () => {
  const markdown = reportAsMarkdown(await reportOn({ 'a"] <b>%%```/x.md': '#idea #ideas', '[[Link]]/y.md': '' }));
  expect(markdown).toContain('x-axis ["［［Link］］ (0/1)", "a＂］ ＜b＞％％｀｀｀ (0/1)"]');
  expect(markdown.replace(/```mermaid\n[^`]*```/, '').replace(/\\./g, '')).not.toMatch(/\[\[|<b|%%|`|#idea/);
});
