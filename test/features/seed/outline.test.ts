import { expect, test } from 'vitest';
import { saveProfile } from '../../../src/changes/profile-file';
import { Inbox } from '../../../src/features/inbox/inbox';
import { Reorganising } from '../../../src/features/reorganise/reorganising';
import { outlineStarts } from '../../../src/features/seed/outline-starts';
import { Seeding } from '../../../src/features/seed/seeding';
import { Steering } from '../../../src/features/seed/steering';
import { startJob } from '../../../src/model/job';
import { emptyProfile } from '../../../src/model/profile';
import { folderOf } from '../../../src/notes/paths';
import { carryEdits } from '../../../src/plan/detail';
import { dropGroup, moveNotes } from '../../../src/plan/edits';
import { SCHEMES } from '../../../src/plan/outline/schemes';
import { placementOf } from '../../../src/plan/placement';
import { addFolder, placeOfName } from '../../../src/plan/reshape';
import { DOCKER, GIT, HIRING, HOUSEHOLD, RECIPES, STRAY } from '../../fakes/household';
import { memorySource } from '../../memory-source';
import { memoryContext } from '../../memory-vault';
import { seed } from './seed';

const job = startJob();
const given = (text) => ({ regroup: false, outline: { text, name: 'Folders.md' } });
const start = (files, context = memoryContext()) => Seeding.start(context, memorySource(files), job);
const planBy = async (text, files = HOUSEHOLD, context = memoryContext()) =>
  (await start(files, context)).propose(given(text), job);
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

/** The folders that these files go to. */
const homesOf = (plan, files) => [
  ...new Set(
    Object.keys(files).map((path) => {
      const { group } = plan.notes.find((note) => note.path === path);
      return plan.groups.find(({ id }) => id === group)?.folder ?? null;
    }),
  ),
];

test('names, words and examples each draw their notes, and only what suits none goes to the inbox', async () => {
  const plan = await planBy(
    '- Work\n  - People: interviews, offers\n- Recipes\n- Tech/Docker\n- Tech/History: [[BISECT]], [[stash.md]]\n- Travel',
  );
  expect([HIRING, RECIPES, DOCKER, GIT, STRAY].map((files) => homesOf(plan, files))).toEqual([
    ['Work/People'],
    ['Recipes'],
    ['Tech/Docker'],
    ['Tech/History'],
    ['Inbox'],
  ]);
  expect(plan.groups.map(({ folder }) => folder)).toContain('Travel');
});

test('an example goes where it is put, whatever it is like, and stays at any detail', async () => {
  const seeding = await start(HOUSEHOLD);
  const plan = await seeding.propose(given('- Docker: [[zither]], [[dal]]\n- *'), job);
  const finer = carryEdits({ proposed: plan, plan }, await seeding.proposeAt(2, job)).plan;
  for (const each of [plan, finer])
    expect(homesOf(each, { 'zither.md': '', 'dal.md': '', 'prune.md': '' })).toEqual(['Docker']);
});

test('subjects that the outline has no folder for are proposed at its star, or else wait in the inbox', async () => {
  const open = await planBy('- Recipes\n- Later\n  - *');
  expect(homesOf(open, RECIPES)).toEqual(['Recipes']);
  for (const files of [DOCKER, GIT, HIRING]) expect(homesOf(open, files)).toEqual([expect.stringMatching(/^Later\/./)]);
  expect(homesOf(await planBy('- Recipes'), { ...DOCKER, ...GIT, ...HIRING })).toEqual(['Inbox']);
  expect(homesOf(await planBy('- Recipes\n- Other'), { ...DOCKER, ...STRAY })).toEqual(['Other']);
});

test('with PARA a subject goes under Resources, and nothing to the archive', async () => {
  const plan = await planBy(SCHEMES.PARA);
  expect(homesOf(plan, DOCKER)).toEqual([expect.stringMatching(/^Resources\/./)]);
  expect(homesOf(plan, HOUSEHOLD)).not.toContain('Archive');
});

test('a source folder’s name speaks for the folder of that name', async () => {
  const files = { ...under('Instruments', STRAY), ...RECIPES, ...DOCKER };
  expect(homesOf(await planBy('- Instruments\n- Recipes\n- Docker', files), under('Instruments', STRAY))).toEqual([
    'Instruments',
  ]);
});

test('a folder that the vault has keeps its spelling, and its notes are examples', async () => {
  const { 'reflog.md': reflog, ...filed } = GIT;
  const plan = await planBy(
    '- TOOLS\n- recipes',
    { 'reflog.md': reflog, ...RECIPES },
    memoryContext(under('Tools', filed)),
  );
  expect(homesOf(plan, { 'reflog.md': '' })).toEqual(['Tools']);
});

test('a numbered folder of the vault is meant by its name, and special folders draw no notes', async () => {
  const files = { ...RECIPES, 'a.md': '# Daily templates\n\nAttachments in mail.\n', '2024-03-01.md': 'Slept badly.' };
  const plan = await planBy(
    '- Recipes\n- Templates\n- Attachments\n- Daily notes',
    files,
    memoryContext({ '02. Recipes/x.md': '' }),
  );
  expect([RECIPES, { 'a.md': '' }, { '2024-03-01.md': '' }].map((some) => homesOf(plan, some))).toEqual([
    ['02. Recipes'],
    ['Inbox'],
    ['Daily notes'],
  ]);
  await expect(planBy('- Inbox\n  - *\n- Seedbed')).rejects.toThrow(/:1: The inbox holds no[^]*:3: .*reports/);
});

test('an example that is missing, unclear or given twice, and a folder that is a file, are mistakes by line', async () => {
  const files = { ...HOUSEHOLD, 'a/Todo.md': 'One', 'b/Todo.md': 'Two' };
  const seeding = await start(files, memoryContext({ LICENSE: 'MIT' }));
  const { outline } = given('- A: [[dhal]]\n- B: [[Todo]], [[saag]]\n- C: [[saag]], [[b/todo]]\n- LICENSE\n  - Texts');
  expect((await seeding.checkOutline(outline, job)).map(({ line, message }) => `${line} ${message}`)).toEqual([
    expect.stringMatching(/^1 No note is called “dhal”/),
    expect.stringMatching(/^2 Several notes .*a\/Todo.md/),
    expect.stringMatching(/^3 .*on line 2 too/),
    expect.stringMatching(/^4 “LICENSE” is a file/),
  ]);
  await expect(seeding.propose({ regroup: false, outline }, job)).rejects.toThrow('Folders.md:1: No note');
});

test('the interview’s kinds of note take their notes, and its projects their own', async () => {
  const context = memoryContext({}, { referencesFolder: 'Resources' });
  const projects = [{ name: 'Whale', aliases: [], about: null }];
  await saveProfile(context, { ...emptyProfile(), noteKinds: ['recipes', 'Poems'], projects });
  const whale = { 'whale.md': '# Whale launch\n\nWhale ships in May.\n' };
  const { plan } = await seed(context, { ...HOUSEHOLD, ...whale });
  expect(homesOf(plan, RECIPES)).toEqual(['Resources/Recipes']);
  expect(homesOf(plan, DOCKER)).toEqual([expect.stringMatching(/^Resources\/(?!Recipes|Poems)/)]);
  expect(plan.groups.map(({ label }) => label)).not.toContain('Poems');
  expect((await outlineStarts(context))['Your interview']).toMatch(/Whale[^]*Poems/);

  const other = memoryContext();
  await saveProfile(other, { ...emptyProfile(), projects: [{ name: 'Whale', aliases: ['Moby'], about: null }] });
  const named = { 'm.md': '# Moby launch\n\nFry onion for the party.\n' };
  expect(homesOf(await planBy('- Work/Whale\n- Recipes', { ...HOUSEHOLD, ...named }, other), named)).toEqual([
    'Work/Whale',
  ]);
});

test('a saved outline guides a later import and the inbox, and an example that is gone does not stop them', async () => {
  const outline = { 'Folders.md': 'Mine:\n\n- Kitchen: recipes, [[gone]]\n- Tech/Docker\n- Tech/Git\n' };
  const context = memoryContext(outline, { outlineNote: 'Folders.md' });
  const { 'ragu.md': ragu, ...recipes } = RECIPES;
  const { targetOf } = await seed(context, { ...recipes, ...GIT });
  expect(['dal.md', 'stash.md'].map((path) => folderOf(targetOf(path)))).toEqual(['Kitchen', 'Tech/Git']);

  for (const [path, text] of Object.entries(under('Inbox', { 'ragu.md': ragu, 'prune.md': DOCKER['prune.md'] })))
    context.vault.put(path, text);
  expect((await new Inbox(context).judge([], job)).map(({ item }) => item)).toMatchObject([
    { folder: 'Tech/Docker', isNewFolder: true, sure: false, reason: 'It suits “Docker” in your outline.' },
    { folder: 'Kitchen' },
  ]);
});

test('reorganising by an outline moves loose notes and examples, and neither the outline nor the owner’s other notes', async () => {
  const text = '- Recipes\n- Containers: [[prune]], [[compose]]';
  const { 'prune.md': prune, ...docker } = DOCKER;
  const context = memoryContext({
    ...RECIPES,
    ...docker,
    ...under('Mine', { ...GIT, 'prune.md': prune }),
    'Folders.md': text,
  });
  const reorganising = new Reorganising(context, { kind: 'vault', path: '', name: 'Vault' });
  const plan = await reorganising.propose({ outline: { text, name: 'Folders.md', note: 'Folders.md' } }, job);
  expect(
    [RECIPES, { ...docker, 'Mine/prune.md': '' }, under('Mine', GIT), { 'Folders.md': '' }].map((files) =>
      homesOf(plan, files),
    ),
  ).toEqual([['Recipes'], ['Containers'], ['Mine'], [null]]);
});

async function steered(files = HOUSEHOLD) {
  const seeding = await start(files);
  const plan = await seeding.propose(given('- Recipes\n- Computers: docker, git\n- Hiring: candidate'), job);
  const steering = await Steering.of(await seeding.notes(job), job);
  const followers = (edited, id) => (steering.hold(placementOf(edited)), steering.followers(id).sort());
  return { plan, steering, followers };
}

test('an empty folder finds its notes by its name, and never one that the user placed', async () => {
  const { plan, followers } = await steered();
  const loose = dropGroup(plan, plan.groups.find(({ label }) => label === 'Computers').id, 'inbox');
  const { plan: added, group } = addFolder(loose, placeOfName(loose, 'Docker'));
  expect(followers(added, group.id)).toEqual(Object.keys(DOCKER).sort());
  const placed = moveNotes(moveNotes(added, ['prune.md'], plan.groups[0].id), ['layers.md'], null);
  expect(followers(placed, group.id)).toEqual(['compose.md', 'shell.md']);
});

test('notes follow the ones that the user moved, into a folder whose name says nothing', async () => {
  const { plan, followers } = await steered();
  const { plan: added, group } = addFolder(plan, placeOfName(plan, 'Drawer'));
  expect(followers(added, group.id)).toEqual([]);
  expect(followers(moveNotes(added, ['bisect.md', 'rebase.md'], group.id), group.id)).toEqual([
    'reflog.md',
    'stash.md',
  ]);
});

test('a note is shown with its heading, its reason and its next best folders, and is found by its text', async () => {
  const both =
    '---\ntitle: Two tools\n---\nThe candidate must build a Docker image and run the container in the interview.\n';
  const { plan, steering } = await steered({ ...HOUSEHOLD, 'both.md': both });
  steering.hold(placementOf(plan));
  expect(Object.fromEntries(steering.headings())).toMatchObject({ 'dal.md': 'Tarka dal', 'both.md': 'Two tools' });
  expect(steering.preview('prune.md').reason).toMatch(/^It matches “docker”, and shares “.* in “Computers”/);
  const { text, others } = steering.preview('both.md');
  expect(text).toMatch(/^The candidate/);
  const labels = [...homesOf(plan, { 'both.md': '' }), plan.groups.find(({ id }) => id === others[0]).folder];
  expect(labels.sort()).toEqual(['Computers', 'Hiring']);
  expect(await steering.search('RAGU celery', job)).toEqual(['ragu.md']);
  expect(await steering.search('(.*', job)).toEqual([]);
});
