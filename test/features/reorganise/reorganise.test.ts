import { describe, expect, test } from 'vitest';
import { undoBatch } from '../../../src/changes/undo';
import { startJob } from '../../../src/model/job';
import { folderOf } from '../../../src/notes/paths';
import { collisionsOf } from '../../../src/plan/collisions';
import { moveNotes, renameGroup, retypeGroup } from '../../../src/plan/edits';
import { planFromMarkdown } from '../../../src/plan/read-markdown';
import { planAsMarkdown } from '../../../src/plan/write-markdown';
import { nginx, recipes, roof } from '../../grouping/piles';
import { memoryContext } from '../../memory-vault';
import { filesOf, reorganise } from './reorganise';

const STRAY = { 'Downloads/Parking.md': 'Level two, bay forty, paid by card.' };
const LOOSE = { ...filesOf(nginx), ...filesOf(roof, 'misc'), ...filesOf(recipes, 'Downloads/2019'), ...STRAY };
const idOf = (plan, folder) => plan.groups.find((group) => group.folder === folder).id;
const actionsOf = (plan) =>
  Object.fromEntries(collisionsOf(plan, plan.inPlace).map((row) => [row.note.path, row.action]));

test('loose notes move into new folders with their bytes and times, and a second run finds nothing', async () => {
  const context = memoryContext(LOOSE);
  const before = await context.vault.stat('misc/scaffold.md');
  const { targetOf } = await reorganise(context);
  expect(targetOf('misc/scaffold.md')).toBe('Engagements/Chapel roof/scaffold.md');
  expect(targetOf('rate limits.md')).toBe('References/NGINX/rate limits.md');
  expect(targetOf('Downloads/Parking.md')).toBe('Inbox/Parking.md');
  for (const [path, text] of Object.entries(LOOSE)) expect(context.vault.text(targetOf(path))).toBe(text);
  expect((await context.vault.stat(targetOf('misc/scaffold.md'))).modified).toBe(before.modified);
  expect(context.vault.text('References/NGINX/NGINX.md')).toContain('[[rate limits');
  expect(context.vault.text('Engagements/Chapel roof/Context.md')).toContain('[[roofer quote');
  expect((await reorganise(context)).changeSet.changes).toEqual([]);
});

test('named folders, front pages, templates, daily notes, attachments and excluded folders stay', async () => {
  const [text] = Object.values(filesOf(nginx));
  const staying = [
    ...['Gifts/One.md', 'Gifts/Notes/Two.md', 'Home.md', '2026-03-04.md', 'Drawing.excalidraw.md', 'picture.png'],
    ...['_templates/A.md', 'misc/forms/B.md', 'old/Monday.md', 'stuff/C.md', 'temp/D.md', 'draft E.md', 'Archive/F.md'],
    ...['files/G.md', 'other/H.md'],
  ];
  const context = memoryContext(
    {
      ...LOOSE,
      ...Object.fromEntries(staying.map((path) => [path, text])),
      '.obsidian/app.json': JSON.stringify({
        userIgnoreFilters: ['stuff/', '/^draft/', '/(/'],
        attachmentFolderPath: 'files',
      }),
      '.obsidian/daily-notes.json': JSON.stringify({ folder: '/old/' }),
      '.obsidian/templates.json': 'not JSON',
      '.obsidian/plugins/templater-obsidian/data.json': JSON.stringify({ templates_folder: 'other' }),
    },
    { excludedFolders: ['temp'] },
  );
  const { plan } = await reorganise(context);
  expect(context.vault.snapshot()).toMatchObject(Object.fromEntries(staying.map((path) => [path, text])));
  expect(plan.warnings.join()).toMatch(/Left alone: .*2 templates/);
});

test('a loose note joins the folder that it belongs in, and an index never takes the name of a note', async () => {
  const [loose, ...filed] = nginx;
  const others = { ...filesOf(filed, 'Web'), ...filesOf(roof, 'Roof'), 'Lists/Recipes.md': 'To cook.' };
  const context = memoryContext({ ...others, ...filesOf([loose, ...recipes]) });
  const { changeSet, targetOf } = await reorganise(context);
  expect(targetOf(loose.path)).toBe(`Web/${loose.path}`);
  expect(changeSet.changes.filter(({ kind }) => kind !== 'move').map(({ path }) => path)).toEqual([
    'References/Recipes/Recipes index.md',
    'References/References.md',
    'Home.md',
  ]);
});

test('one folder is divided inside itself, and what fits nowhere stays in it', async () => {
  const context = memoryContext({
    ...filesOf([...nginx, ...recipes], 'Work'),
    'Work/Parking.md': 'Bay forty.',
    ...filesOf(roof),
  });
  const { targetOf } = await reorganise(context, { folder: 'Work' });
  expect(['Work/rate limits.md', 'Work/Parking.md', 'scaffold.md'].map((path) => folderOf(targetOf(path)))).toEqual([
    'Work/NGINX',
    'Work',
    '',
  ]);
});

test.each(['../Other', '.obsidian', 'Missing'])('the folder %s is refused by name', async (folder) => {
  await expect(reorganise(memoryContext(LOOSE), { folder })).rejects.toThrow(folder);
});

describe('the collision table', () => {
  const files = { ...LOOSE, 'C# [old]/Parking.md': 'Another car park.', 'C# [old]/Keys.md': 'Under the mat.' };
  const edit = (plan) => moveNotes(plan, ['Downloads/Parking.md', 'rate limits.md'], idOf(plan, 'C# [old]'));

  test('gives each note one action, and a namesake is numbered and never overwritten', async () => {
    const context = memoryContext({ ...files, 'Tickets.md': 'Row twelve, seat nine, Saturday matinee.' });
    const { plan } = await reorganise(context, { edit });
    expect(actionsOf(plan)).toMatchObject({
      'C# [old]/Keys.md': 'keep',
      'rate limits.md': 'move',
      'misc/Chapel roof plan.md': 'scaffold',
      'Tickets.md': 'inbox',
      'Downloads/Parking.md': 'review',
    });
    expect(context.vault.text('C# [old]/Parking.md')).toBe('Another car park.');
    expect(context.vault.text('C# [old]/Parking 2.md')).toBe(STRAY['Downloads/Parking.md']);
  });

  test('is in the plan note, which reads back as it was', async () => {
    const { plan } = await reorganise(memoryContext(files), { edit });
    const markdown = planAsMarkdown(plan);
    expect(markdown).toContain('| rate limits.md | move | C\\# \\[old\\] |');
    const read = planFromMarkdown(markdown, new Set(Object.keys(files))).plan;
    expect({ ...read, groups: new Set(read.groups) }).toEqual({ ...plan, groups: new Set(plan.groups) });
  });
});

describe('a folder of the user’s', () => {
  const files = { ...filesOf(roof, 'Roof'), 'Roof/PRD.md': 'My own goals.', ...filesOf(recipes, 'Baking'), ...STRAY };

  test('keeps its PRD and gains no index when a note joins it', async () => {
    const context = memoryContext({ ...files, 'Eggs.md': 'Two.' });
    const { changeSet } = await reorganise(context, {
      edit: (plan) =>
        moveNotes(moveNotes(plan, Object.keys(STRAY), idOf(plan, 'Roof')), ['Eggs.md'], idOf(plan, 'Baking')),
    });
    expect(changeSet.changes.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
      'move Roof/Parking.md',
      'move Baking/Eggs.md',
    ]);
  });

  test('gets project notes where it is when it is made a project', async () => {
    const context = memoryContext(files);
    await reorganise(context, { edit: (plan) => retypeGroup(plan, idOf(plan, 'Baking'), 'project') });
    expect(context.vault.text('Baking/PRD.md')).toContain('generated_by');
  });

  test('takes its PRD along when it is renamed', async () => {
    const context = memoryContext(files);
    await reorganise(context, { edit: (plan) => renameGroup(plan, idOf(plan, 'Roof'), 'Chapel') });
    expect(context.vault.text('Chapel/PRD.md')).toBe('My own goals.');
  });
});

describe('links', () => {
  const home = '[Limits](rate%20limits.md#Zones) [[misc/scaffold|the scaffold]] [[scones]]\n';
  const files = {
    ...LOOSE,
    'Home.md': home,
    'rate limits.md': `${LOOSE['rate limits.md']}\n![](pictures/zone.png)\n<img src="pictures/zone.png">`,
    'pictures/zone.png': 'png',
    'Board.canvas': JSON.stringify({ nodes: [{ type: 'file', file: 'misc/scaffold.md' }] }),
    'Views.base': 'filters: file.inFolder("misc")',
    'Latin.md': new Uint8Array([0x63, 0x61, 0x66, 0xe9]),
  };

  test('are edited across the vault in the same batch, and one undo takes it all back', async () => {
    const context = memoryContext(files);
    const before = await context.vault.visible();
    const texts = context.vault.snapshot();
    const { outcome, changeSet } = await reorganise(context);
    expect(context.vault.text('Home.md')).toBe(
      '[Limits](rate%20limits.md#Zones) [[scaffold|the scaffold]] [[scones]]\n',
    );
    expect(context.vault.text('References/NGINX/rate limits.md')).toContain('<img src="../../pictures/zone.png">');
    expect(context.vault.text('Board.canvas')).toContain('"Engagements/Chapel roof/scaffold.md"');
    expect(changeSet.warnings).toEqual([expect.stringContaining('Latin.md')]);

    await undoBatch(context, outcome.batch.id, startJob());
    expect(context.vault.snapshot()).toEqual(texts);
    const after = await context.vault.visible();
    expect(new Set(after.files)).toEqual(new Set(before.files));
    expect(new Set(after.folders)).toEqual(new Set(before.folders));
  });

  test('one that is written during the review stops the apply, and a note with none does not', async () => {
    const context = memoryContext(files);
    const typed = (text) => ({ meanwhile: () => context.vault.put('2026-03-14.md', text) });
    const { outcome } = await reorganise(context, typed('See [[misc/roofer quote]].'));
    expect(outcome).toEqual({ kind: 'stale', paths: ['2026-03-14.md'] });
    context.vault.put('2026-03-14.md', 'Rain.');
    expect((await reorganise(context, typed('Rain, then sun.'))).outcome.kind).toBe('applied');
  });
});

test('a note stays in the folder that alone gives its year', async () => {
  const diary = { 'Notes/2022/01-05.md': recipes[0].text, 'Notes/2023/01-05.md': recipes[1].text };
  const { targetOf } = await reorganise(memoryContext({ ...LOOSE, ...diary }));
  expect(Object.keys(diary).map(targetOf)).toEqual(Object.keys(diary));
});
