import { expect, test } from 'vitest';
import { Seeding } from '../../../src/features/seed/seeding';
import { startJob } from '../../../src/model/job';
import { carryEdits } from '../../../src/plan/detail';
import { planAsMarkdown } from '../../../src/plan/write-markdown';
import { memorySource } from '../../memory-source';
import { inFolder, minutes, nginx, recipes, roof } from '../../grouping/piles';
import { memoryContext } from '../../memory-vault';
import { bodyOf, propertiesOf, seed, zipOf } from './seed';

const filesOf = (folder, notes) => Object.fromEntries(inFolder(folder, notes).map(({ path, text }) => [path, text]));
const files = { ...filesOf('Web', nginx), ...filesOf('Baking', recipes) };
const SCONES = 'Baking/scones.md';
const changed = { ...files, [SCONES]: 'Use buttermilk.' };
const gzip = 'Turn on gzip in the NGINX config, in a server block or location, then reload.';

async function imported() {
  const context = memoryContext();
  const { targetOf } = await seed(context, files);
  const { vault } = context;
  const move = (from, to) => {
    vault.put(to, vault.text(from));
    vault.delete(from);
  };
  return { context, vault, move, path: targetOf(SCONES) };
}

const secondDevice = (vault) =>
  memoryContext(Object.fromEntries(Object.entries(vault.snapshot()).filter(([path]) => !path.startsWith('.'))));
const outcomeOf = ({ accounts }) => accounts.find(({ path }) => path === SCONES).outcome;

test('a moved note and a changed setting make no duplicates, with or without the state folder', async () => {
  const { context, vault, move, path } = await imported();
  move(path, 'Mine/Tea.md');
  const renamed = { ...context, settings: { ...context.settings, referencesFolder: 'Library' } };
  expect((await seed(renamed, files)).changeSet.changes).toEqual([]);
  expect((await seed(secondDevice(vault), files)).changeSet.changes).toEqual([]);
  expect(outcomeOf(await seed(secondDevice(vault), changed, { sameSource: true }))).toBe('updated');
});

test('a deleted note stays deleted unless it is asked for', async () => {
  const { context, vault, path } = await imported();
  vault.delete(path);
  expect((await seed(context, files)).changeSet.changes).toEqual([]);
  const edit = (plan) => ({ ...plan, notes: plan.notes.map((note) => ({ ...note, group: 'unclassified' })) });
  expect(outcomeOf(await seed(context, files, { edit }))).toBe('imported');
});

test('an edit survives a changed source, is recorded, and the conflict is shown once', async () => {
  const { context, vault, path } = await imported();
  vault.put(path, `${vault.text(path)}\nMine.`);
  const elsewhere = secondDevice(vault);
  const again = await seed(context, changed);
  expect(vault.text(path)).toContain('Mine.');
  expect(propertiesOf(vault.text(path)).last_user_edit).toMatch(/^\d{4}-/);
  expect(bodyOf(again.textOf(SCONES))).toBe('Use buttermilk.');
  expect(again.changeSet.warnings.join()).toContain('changed both');
  expect((await seed(context, changed)).changeSet.changes).toEqual([]);
  expect(outcomeOf(await seed(elsewhere, changed, { sameSource: true }))).toBe('conflict');
});

test('a note from a newer version is left alone, and the user is told', async () => {
  const { context, vault, path } = await imported();
  const newer = vault.text(path).replace('seedbed@1', 'seedbed@2');
  vault.put(path, newer);
  const again = await seed(context, { ...changed, 'Web/gzip.md': gzip });
  expect(vault.text(path)).toBe(newer);
  expect(again.changeSet.warnings.join()).toContain('newer version of Seedbed');
  expect(Object.values(vault.snapshot()).join()).not.toContain('buttermilk');
});

test('a new note follows its source folder to its new name, whose index is refreshed', async () => {
  const { context, vault, move } = await imported();
  for (const path of Object.keys(vault.snapshot()))
    if (path.startsWith('References/Web/')) move(path, path.replace('References/Web', 'Ops'));
  const { targetOf, changeSet } = await seed(context, { ...files, 'Web/odd.md': 'Unlike the rest.' });
  expect(targetOf('Web/odd.md')).toBe('Ops/odd.md');
  expect(
    changeSet.changes.filter(({ path }) => path.startsWith('Ops/')).map(({ kind, path }) => `${kind} ${path}`),
  ).toEqual(['create Ops/odd.md', 'edit Ops/Web.md']);
});

test('a folder of the user’s own takes a note and gains nothing else', async () => {
  const context = memoryContext({ ...filesOf('Engagements/Web', nginx), ...filesOf('Roof', roof) });
  const { plan, changeSet } = await seed(context, { 'gzip.md': gzip });
  expect(plan.groups[0]).toMatchObject({ label: 'Web', type: 'project', folder: 'Engagements/Web' });
  expect(changeSet.changes.map(({ path }) => path)).toEqual(['Engagements/Web/gzip.md', changeSet.report]);
});

test.each(['Archive/Web', 'Templates', 'Inbox/Web'])('nothing is filed into %s', async (folder) => {
  const { targetOf } = await seed(memoryContext({ ...filesOf(folder, nginx), ...filesOf('Roof', roof) }), {
    'gzip.md': gzip,
  });
  expect(targetOf('gzip.md')).toMatch(/^Inbox\/[^/]+$/);
});

test('a new group stays out of an unrelated folder of the same name', async () => {
  const { targetOf } = await seed(memoryContext(filesOf('References/Web', minutes)), files);
  expect(targetOf('Web/rate limits.md')).toBe('References/Web 2/rate limits.md');
});

test('a newer export under another name updates its notes, and deleted ones stay deleted', async () => {
  const context = memoryContext();
  const first = await seed(context, { 'export-2026-01-05.zip': zipOf(files) });
  context.vault.delete(first.targetOf('export-2026-01-05.zip/Baking/crumble.md'));
  for (const [name, text, sameSource] of [
    ['export-2026-02-09.zip', 'Second.', undefined],
    ['latest.zip', 'Third.', true],
  ]) {
    const { accounts } = await seed(context, { [name]: zipOf({ ...files, [SCONES]: text }) }, { sameSource });
    const news = accounts.filter(({ outcome }) => outcome !== 'unchanged' && outcome !== 'ignored');
    expect(news.map(({ outcome }) => outcome)).toEqual(['left out', 'updated']);
    expect(bodyOf(context.vault.text(first.targetOf(`export-2026-01-05.zip/${SCONES}`)))).toBe(text);
  }
});

test('another archive with a file of the same name replaces nothing', async () => {
  const context = memoryContext();
  await seed(context, { 'Week 1.zip': zipOf({ 'Notes.md': 'One.' }) });
  const { accounts } = await seed(context, { 'Week 2.zip': zipOf({ 'Notes.md': 'Two.' }) });
  expect(accounts.map(({ outcome }) => outcome)).toEqual(['ignored', 'imported']);
});

test('an existing folder stays in the plan through the plan note and at any detail', async () => {
  const context = memoryContext({ ...filesOf('Mine/Web & co', nginx), ...filesOf('Roof', roof) });
  const seeding = await Seeding.start(
    context,
    memorySource({ 'gzip.md': gzip, ...filesOf('Baking', recipes) }),
    startJob(),
  );
  const plan = await seeding.propose({ regroup: false }, startJob());
  const plans = [(await seeding.readPlan(planAsMarkdown(plan), startJob())).plan];
  for (const detail of [-2, 2])
    plans.push(carryEdits({ proposed: plan, plan }, await seeding.proposeAt(detail, startJob())).plan);
  for (const each of plans) {
    const { accounts } = await seeding.prepare(each, startJob());
    expect(accounts.find(({ path }) => path === 'gzip.md').target).toBe('Mine/Web & co/gzip.md');
  }
});
