import { expect, test } from 'vitest';
import { withClusters } from '../../../src/plan/draft';
import { splitGroup } from '../../../src/plan/reshape';
import { memoryContext } from '../../memory-vault';
import { bodyOf, isIndex, notesIn, propertiesOf, seed } from './seed';

/** Imports a note for each name, into the folder that it is listed under. */
function seedInto(context, type, folders: Record<string, string[]>, then = (plan) => plan) {
  const paths = Object.values(folders).flatMap((names) => names.map((name) => `${name}.md`));
  const clusters = Object.entries(folders).map(([folder, names]) => ({
    ...{ name: folder.split('/').at(-1), parents: folder.split('/').slice(0, -1), type },
    ...{ keywords: [], confidence: 0.8, rationale: '' },
    members: names.map((name) => ({ note: paths.indexOf(`${name}.md`), confidence: 0.9 })),
  }));
  const files = Object.fromEntries(paths.map((path) => [path, `- [ ] Finish the ${path.slice(0, -3)} work\n`]));
  return seed(context, files, {
    name: paths[0].slice(0, -3),
    edit: (plan) => then(withClusters(plan, paths, clusters)),
  });
}

const generated = ({ vault }) =>
  Object.entries(notesIn(vault))
    .flatMap(([path, text]) => (isIndex(text) ? path : []))
    .sort();
const SERIES = { 'Choir/2021': ['alto', 'bass'], 'Choir/2022': ['tenor'], 'Band/2021': ['drum'] };

test('a series has an index of its years, and each year is named and tagged with its series', async () => {
  const context = memoryContext();
  const { changeSet } = await seedInto(context, 'meeting', SERIES);
  expect(generated(context)).toEqual([
    'Home.md',
    'Meetings/Band/2021/Band 2021.md',
    'Meetings/Band/Band.md',
    'Meetings/Choir/2021/Choir 2021.md',
    'Meetings/Choir/2022/Choir 2022.md',
    'Meetings/Choir/Choir.md',
    'Meetings/Meetings.md',
  ]);
  expect(bodyOf(context.vault.text('Meetings/Choir/Choir.md')).trim()).toBe(
    '# Choir\n\n## Folders\n\n- [[Choir 2021|2021]] (2 notes)\n- [[Choir 2022|2022]] (1 note)',
  );
  expect(propertiesOf(context.vault.text('Meetings/Band/2021/Band 2021.md'))).toMatchObject({
    tags: ['meeting/band/2021'],
  });
  expect(context.vault.text(changeSet.report)).toContain(
    '    - [[Meetings/Choir/Choir|Choir]]: 3 notes\n        - [[Meetings/Choir/2021/Choir 2021|2021]]: 2 notes\n',
  );
});

test('a later import adds its sub-folder to the indexes above, and keeps the user’s edits to them', async () => {
  const context = memoryContext();
  await seedInto(context, 'reference', { Tech: ['shell'], 'Tech/Data/SQL': ['join'], 'Dogs/Food': ['bone'] });
  const mine = `${context.vault.text('References/Dogs/Dogs.md')}Mine.\n`;
  context.vault.put('References/Dogs/Dogs.md', mine);
  await seedInto(context, 'reference', { 'Tech/Data/Testing': ['mock', 'stub'], 'Dogs/Testing': ['sit'] });
  expect(context.vault.text('References/Tech/Tech.md')).toMatch(/\[\[Data]] \(3 notes\)[^]*\[\[shell]]/);
  expect(context.vault.text('References/Tech/Data/Data.md')).toContain(
    '- [[SQL]] (1 note)\n- [[Testing (Data)|Testing]] (2 notes)',
  );
  expect(context.vault.text('References/Dogs/Dogs.md')).toBe(
    mine.replace('Mine.', '- [[Testing (Dogs)|Testing]] (1 note)\nMine.'),
  );
});

test('a folder that the user made and filled gets no index for a sub-folder', async () => {
  const context = memoryContext({ 'References/Tech/Mine.md': 'My own.' });
  await seedInto(context, 'reference', { 'Tech/Go': ['slice'] });
  expect(generated(context)).toEqual(['Home.md', 'References/References.md', 'References/Tech/Go/Go.md']);
});

test('a project has one PRD, drawn from its sub-folders too, and one that the user made in it has its own', async () => {
  const context = memoryContext();
  const folders = { 'Roof/Tiles': ['slate', 'solar'], 'Roof/Gutters': ['pipe'], 'Clients/Acme': ['anvil'] };
  await seedInto(context, 'project', folders, (plan) => splitGroup(plan, ['solar.md'], 'Panels'));
  expect(generated(context).filter((path) => !/Context|Updates/.test(path))).toEqual([
    'Engagements/Clients/Acme/PRD.md',
    'Engagements/Clients/Clients.md',
    'Engagements/Engagements.md',
    'Engagements/Roof/Gutters/Gutters.md',
    'Engagements/Roof/PRD.md',
    'Engagements/Roof/Panels/PRD.md',
    'Engagements/Roof/Roof.md',
    'Engagements/Roof/Tiles/Tiles.md',
    'Home.md',
  ]);
  expect(
    context.vault
      .text('Engagements/Roof/PRD.md')
      .match(/Finish the \w+/g)
      .sort(),
  ).toEqual(['Finish the pipe', 'Finish the slate']);
});
