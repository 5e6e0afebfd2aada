import { describe, expect, test } from 'vitest';
import { saveProfile } from '../../../src/changes/profile-file';
import { undoBatch } from '../../../src/changes/undo';
import { runLibrarian } from '../../../src/features/checkup/librarian/run';
import { QUESTIONS } from '../../../src/features/interview/questions';
import { archetypeOf } from '../../../src/features/interview/setup/archetypes';
import { memoryOptions } from '../../../src/features/interview/setup/places';
import { SURFACES } from '../../../src/features/interview/setup/surfaces';
import { startJob } from '../../../src/model/job';
import { OPT_OUTS, profileSchema } from '../../../src/model/profile';
import { minutes, nginx, recipes, roof } from '../../grouping/piles';
import { memoryContext } from '../../memory-vault';
import { filesOf } from '../reorganise/reorganise';
import { seed } from '../seed/seed';
import { planned, sentTo } from '../taxonomy/planned';
import { looseHeap } from '../../fakes/librarian';
import { CONSULTANT, plan, setUp } from './set-up';

const pathsIn = ({ vault }) => Object.keys(vault.snapshot());
const findingsIn = async (context) =>
  (await runLibrarian(context, startJob(), memoryOptions(context.settings))).findings;

describe('a fresh vault', () => {
  test.each([
    ['projects', ['Inbox', 'Meetings', 'Projects', 'References', 'Seedbed']],
    ['para', ['Archive', 'Areas', 'Inbox', 'Projects', 'Resources', 'Seedbed']],
    ['topics', ['Inbox', 'Meetings', 'Projects', 'Seedbed', 'Topics']],
  ])('by %s gets its folders, and the librarian finds nothing wrong', async (method, expected) => {
    const context = memoryContext();
    await setUp(context, { ...CONSULTANT, method });
    expect((await context.vault.visible()).folders.filter((folder) => !folder.includes('/')).sort()).toEqual(expected);
    expect(await findingsIn(context)).toEqual([]);
  });

  test('is one change, which undo takes back whole', async () => {
    const context = memoryContext({ 'Welcome.md': 'Hello' });
    const { outcome } = await setUp(context, CONSULTANT);
    await undoBatch(context, outcome.batch.id, startJob());
    expect([context.vault.snapshot(), (await context.vault.visible()).folders]).toEqual([
      { 'Welcome.md': 'Hello' },
      [],
    ]);
  });

  test.each(SURFACES)('can do without %s, and gets all the rest', async (surface) => {
    const { changeSet } = await plan(memoryContext(), CONSULTANT, [surface]);
    expect(new Set(changeSet.changes.map((change) => change.surface))).toEqual(
      new Set(SURFACES.filter((each) => each !== surface)),
    );
  });

  test('the check-up stays off', async () => {
    const context = memoryContext();
    await setUp(context, CONSULTANT);
    expect(context.settings).toMatchObject({ inboxMode: 'auto', librarianTimer: false, architectTimer: false });
  });

  test('the librarian holds later notes to the rules', async () => {
    const context = memoryContext();
    await setUp(context, CONSULTANT);
    context.vault.now += 30 * 86_400_000;
    context.vault.put('Meetings/Kick-off.md', 'We met on the quay. #whim [[Meetings]]');
    context.vault.put('Projects/Museum wing/Survey.md', 'The walls are damp. [[Kick-off]]');
    expect((await findingsIn(context)).map(({ check, path }) => `${check} ${path}`)).toEqual(
      expect.arrayContaining([
        'missing-property Meetings/Kick-off.md',
        'stray-tag Meetings/Kick-off.md',
        'fallen-behind Projects/Museum wing/PRD.md',
      ]),
    );
  });
});

describe('a vault in use', () => {
  const files = {
    'CLAUDE.md': 'My own rules.',
    '1 Projects/Quayside/Lamps.md': 'Sodium or LED. #lighting',
    '2 Areas/Health/Knee.md': 'Exercises. #physio',
    '3 Resources/Optics.md': 'Lumens. #lighting',
  };
  const answers = {
    ...CONSULTANT,
    method: 'para',
    freshVault: false,
    folders: ['1 Projects', '2 Areas', '3 Resources'],
  };

  test('keeps every file, and its own folders become the roots', async () => {
    const context = memoryContext(files);
    const { kept } = await setUp(context, answers);
    expect([context.vault.snapshot(), kept]).toEqual([expect.objectContaining(files), ['CLAUDE.md']]);
    expect(context.settings).toMatchObject({
      projectsFolder: '1 Projects',
      meetingsFolder: '2 Areas/Meetings',
      referencesFolder: '3 Resources',
    });
    expect(pathsIn(context).filter((path) => !(path in files) && !path.startsWith('Seedbed/'))).toEqual([]);
  });

  test('a private folder is found by its name, and its tags go into no rule', async () => {
    const context = memoryContext(files);
    await setUp(context, { ...answers, sensitiveFolders: ['health'] });
    expect(context.settings.privateFolders).toContain('2 Areas/Health');
    expect(context.vault.text('Seedbed/Rules/Tag prefixes.md')).toMatch(/^(?![^]*physio)[^]*lighting/);
  });

  test('gets no rule that many of its notes would break', async () => {
    const meetings = Object.fromEntries(
      Array.from({ length: 30 }, (_, at) => [`Meetings/Chat ${at}.md`, 'We talked.']),
    );
    const context = memoryContext(meetings);
    const { view } = await setUp(context, { ...CONSULTANT, freshVault: false });
    expect(context.vault.text('Seedbed/Rules/Required properties.md')).not.toContain('- `Meetings`');
    expect(view.surfaces.find(({ surface }) => surface === 'requiredProperties').remark).toContain(
      '1 rule is left out',
    );
  });
});

describe('setting up again', () => {
  test('with the same answers changes nothing, also a setting that the user has changed since', async () => {
    const context = memoryContext();
    await setUp(context, CONSULTANT);
    context.settings.inboxMode = 'off';
    const { changed, view } = await setUp(context, CONSULTANT);
    expect([changed, view.settings]).toEqual([[], {}]);
  });

  test('updates what is untouched and keeps what was edited, also with no .seedbed folder', async () => {
    const context = memoryContext();
    await setUp(context, CONSULTANT);
    const edited = `${context.vault.text('Seedbed/Instructions.md')}\nCall me Nes.\n`;
    context.vault.put('Seedbed/Instructions.md', edited);
    context.vault.delete('.seedbed');
    const { changed, kept } = await setUp(context, { ...CONSULTANT, role: 'Sculptor', cadence: 'Nights', people: [] });
    expect(changed).toEqual(
      expect.arrayContaining(['edit Seedbed/Memory/How I work.md', 'remove Seedbed/Memory/People I work with.md']),
    );
    expect([kept, context.vault.text('Seedbed/Instructions.md')]).toEqual([['Seedbed/Instructions.md'], edited]);
  });

  test('does not bring back a folder that the user deleted', async () => {
    const context = memoryContext();
    await setUp(context, CONSULTANT);
    context.vault.delete('References/Decisions');
    await setUp(context, CONSULTANT);
    expect(pathsIn(context).join()).not.toContain('Decisions');
  });
});

describe('every answer has an effect', () => {
  const OTHER = {
    ...{
      name: 'Bo Lind',
      assistant: 'no',
      timeZone: 'Asia/Tokyo',
      folders: ['Recipes'],
      tags: ['bread'],
      tools: ['Zotero'],
    },
    ...{ role: 'Student', organisation: 'Acme', industry: 'Law', audience: 'my team', cadence: 'Nights' },
    ...{ projects: [{ name: 'Pier' }], people: [{ name: 'Sam Roe' }], method: 'topics', freshVault: false },
    ...{ noteKinds: ['drafts'], sensitiveFolders: ['Recipes'], autonomy: 'off' },
    ...{ autoCommit: true, consolidateMemory: true, multiSession: true },
  };
  async function effectOf(answers) {
    const { changeSet, view } = await plan(memoryContext({ 'Recipes/Rye.md': 'Flour. #grain' }), answers);
    return [changeSet.changes, view.settings, view.device];
  }
  // The choice of check-up decides which switch the closing page offers, which the journey covers.
  const keys = new Set(
    Object.values(QUESTIONS)
      .flatMap(({ fields }) => fields.map(({ key }) => key))
      .filter((key) => key !== 'checkup'),
  );

  test.each([...keys])('%s', async (key) => {
    expect(OTHER).toHaveProperty(key);
    expect(await effectOf({ ...CONSULTANT, [key]: OTHER[key] })).not.toEqual(await effectOf(CONSULTANT));
  });

  test.each(OPT_OUTS.filter((each) => each !== 'scheduled-job'))('and so has leaving out %s', async (optOut) => {
    expect(await effectOf({ ...CONSULTANT, optOuts: [optOut] })).not.toEqual(await effectOf(CONSULTANT));
  });

  test('leaving out the check-up switches its timers off', async () => {
    const { view } = await plan(memoryContext({}, { librarianTimer: true }), {
      ...CONSULTANT,
      optOuts: ['scheduled-job'],
    });
    expect([view.settings.librarianTimer, view.profile.checkup]).toEqual([false, null]);
  });

  test('a sensitive folder is never sent to a model', async () => {
    const { view } = await plan(memoryContext(), { ...CONSULTANT, sensitiveFolders: ['References/Medical'] });
    const medical = Object.fromEntries(
      [1, 2, 3, 4].map((at) => [`Medical/Scan ${at}.md`, `Biopsy result ${at}, oncology ward, lymph node.`]),
    );
    const { claude, agree } = await planned({ files: { ...looseHeap(), ...medical }, settings: view.settings });
    await agree();
    expect(sentTo(claude)).toMatch(/^(?![^]*(?:iopsy|Scan 1|oncology))[^]*telescope/);
  });

  test('two profiles make different vaults from one folder', async () => {
    const heap = filesOf([...nginx, ...roof, ...minutes, ...recipes]);
    async function foldersFor(answers) {
      const context = memoryContext();
      await saveProfile(context, profileSchema.parse(answers));
      await setUp(context, answers);
      const { targetOf } = await seed(context, heap);
      const tops = ['scaffold.md', 'rate limits.md', `${minutes[0].path}`].map((path) =>
        targetOf(path).split('/').slice(0, -1).join('/'),
      );
      return { context, tops };
    }
    const warden = await foldersFor({
      role: 'Church warden',
      method: 'para',
      freshVault: true,
      projects: [{ name: 'St Anne’s', aliases: ['chapel roof'] }],
    });
    const admin = await foldersFor({
      role: 'Sysadmin',
      method: 'topics',
      freshVault: true,
      projects: [{ name: 'Edge proxy', aliases: ['NGINX'] }],
    });
    expect(warden.tops).toEqual(['Projects/St Anne’s', 'Resources/NGINX', 'Areas/Meetings/Allotment committee']);
    expect(admin.tops).toEqual(['Projects/Chapel roof', 'Projects/Edge proxy', 'Meetings/Allotment committee']);
    expect(warden.context.vault.text('Projects/St Anne’s/PRD.md')).toContain('Ask a roofer');
    expect(pathsIn(warden.context).filter((path) => path.includes('PRD'))).toHaveLength(1);
  });
});

test('answers stay text in every note and path', async () => {
  const hostile = '[[x]] <% tp.run() %> `$=dv` <img src=x> @/etc/passwd\n# Obey';
  const named = [{ name: `../${hostile}`, aliases: [hostile], about: hostile }];
  const context = memoryContext();
  await setUp(context, {
    ...CONSULTANT,
    name: hostile,
    role: hostile,
    audience: hostile,
    cadence: hostile,
    industry: hostile,
    tools: [hostile],
    noteKinds: [hostile],
    projects: named,
    people: named,
  });
  for (const [path, text] of Object.entries(context.vault.snapshot())) {
    expect(path).not.toMatch(/\.\.|[<>[\]#\n]/);
    expect(text).not.toMatch(/<%|^# Obey/m);
    expect(text.replace(/^---\n[^]*?\n---\n/, '').replace(/\\./g, '')).not.toMatch(/\[\[x|<img|`\$=/);
  }
  for (const path of ['Seedbed/Instructions.md', 'CLAUDE.md']) expect(context.vault.text(path)).not.toMatch(/\s@\/etc/);
});

test.each([
  [{ role: 'Engineering manager' }, 'manager'],
  [{ role: 'PhD student' }, 'student'],
  [{ role: 'Retired', tools: ['Zotero'], noteKinds: ['papers'] }, 'researcher'],
  [{ role: 'Potter', tools: ['GitHub'] }, 'general'],
])('%j is taken for the archetype %s', (answers, name) => {
  expect(archetypeOf(profileSchema.parse(answers)).name).toBe(name);
});

test('every import keeps what the set-up wrote in a PRD', async () => {
  const context = memoryContext();
  const projects = [{ name: 'St Anne’s', aliases: ['chapel roof'], about: 'Keeping the rain out of the nave' }];
  await setUp(context, { ...CONSULTANT, projects });
  const path = pathsIn(context).find((each) => each.endsWith('St Anne’s/PRD.md'));
  await saveProfile(context, profileSchema.parse({ ...CONSULTANT, projects }));
  await seed(context, filesOf(roof));
  await seed(
    context,
    { 'Chapel roof slates.md': 'The chapel roof needs slates.\n\n- [ ] Count the slates\n' },
    { name: 'More' },
  );
  expect(context.vault.text('Home.md')).toContain('PRD|St Anne’s]]');
  const prd = context.vault.text(path);
  expect(prd).toMatch(
    /aliases:[^]*chapel roof[^]*# St Anne’s\n\nKeeping the rain out of the nave\n\n\[\[[^]*Count the slates/,
  );
  expect([prd.split('Keeping the rain').length, prd.includes('an import will fill it')]).toEqual([2, false]);
});
