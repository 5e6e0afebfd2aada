import { describe, expect, test } from 'vitest';
import { saveProfile } from '../../../src/changes/profile-file';
import { assist } from '../../../src/features/taxonomy/assist';
import { startJob } from '../../../src/model/job';
import { profileSchema } from '../../../src/model/profile';
import { nameSearch } from '../../../src/text/name-search';
import { looseHeap } from '../../fakes/librarian';
import { nginx, recipes, roof, strays } from '../../grouping/piles';
import { memoryContext } from '../../memory-vault';
import { GZIP, inboxOf, FOLDERS } from '../inbox/inbox';
import { filesOf, reorganise } from '../reorganise/reorganise';
import { propertiesOf, seed } from '../seed/seed';
import { folderOfNote, planned } from '../taxonomy/planned';

const HEAP = filesOf([...nginx, ...roof, ...recipes, ...strays]);
const CHAPEL = { name: 'St Anne’s repairs', aliases: ['chapel roof'] };
const homeOf = (path) => path.slice(0, path.lastIndexOf('/'));

async function knowing(answers, files = {}, settings = {}) {
  const context = memoryContext(files, settings);
  await saveProfile(context, profileSchema.parse(answers));
  return context;
}

test.each([
  ['CS 61B', 'Notes for cs-61b and CS61B.', ['cs-61b', 'CS61B']],
  ['Renée', 'Ask renee or Renée.', ['renee', 'Renée']],
  ['Art', 'Start the artwork.', []],
  ['C++ (new)', 'We chose c++ (new).', ['c++ (new)']],
  ['京都', '東京都に行く。', []],
  ['港口照明', '关于港口照明的会议', ['港口照明']],
])('“%s” is found as a whole name in “%s”', (name, text, expected) => {
  expect(nameSearch([name])(text).map((hit) => hit.text)).toEqual(expected);
});

describe('projects', () => {
  test('notes that use an alias get the project’s name, and the others are grouped as before', async () => {
    const [plain, guided] = [
      await seed(memoryContext(), HEAP),
      await seed(await knowing({ projects: [CHAPEL] }), HEAP),
    ];
    for (const { path } of roof) expect(homeOf(guided.targetOf(path))).toBe('Engagements/St Anne’s repairs');
    for (const { path } of [...nginx, ...recipes, ...strays]) expect(guided.targetOf(path)).toBe(plain.targetOf(path));
  });

  test('a project that no note names changes nothing', async () => {
    const { plan } = await seed(await knowing({ projects: [{ name: 'Moon base' }] }), HEAP);
    expect(plan).toEqual((await seed(memoryContext(), HEAP)).plan);
  });

  test('one note that states its project is enough, and a passing mention is not', async () => {
    const files = {
      ...HEAP,
      'Costs.md': '---\nproject: "[[Moon base]]"\n---\nAirlocks are dear.',
      'scones.md': `${HEAP['scones.md']} I took some to the Moon base party.`,
    };
    const { targetOf } = await seed(await knowing({ projects: [{ name: 'Moon base' }] }), files);
    expect(targetOf('Costs.md')).toBe('Engagements/Moon base/Costs.md');
    expect(homeOf(targetOf('scones.md'))).toBe(homeOf(targetOf('crumble.md')));
    expect(targetOf('scones.md')).toMatch(/^References\//);
  });

  test('a name in every note’s footer gathers nothing', async () => {
    const files = Object.fromEntries(
      Object.entries(looseHeap()).map(([path, text]) => [path, `${text}\nExported from Acme Hub.\n`]),
    );
    const { plan } = await seed(await knowing({ projects: [{ name: 'Acme Hub' }] }), files);
    expect(plan.groups.map(({ label }) => label)).not.toContain('Acme Hub');
  });

  test('a project’s notes join the folder that the vault has for it', async () => {
    const context = await knowing(
      { projects: [CHAPEL] },
      { 'Work/01 Chapel roof/Contacts.md': 'The verger has the key.' },
    );
    const { targetOf } = await seed(context, HEAP);
    expect(targetOf('scaffold.md')).toBe('Work/01 Chapel roof/scaffold.md');
  });

  test('a name with signs that no path may have stays one folder', async () => {
    const { targetOf } = await seed(await knowing({ projects: [{ ...CHAPEL, name: '../Roof: A/B' }] }), HEAP);
    expect(targetOf('scaffold.md')).toMatch(/^Engagements\/[^./:][^/:]*\/scaffold\.md$/);
  });

  test('reorganising gathers them too', async () => {
    const { targetOf } = await reorganise(await knowing({ projects: [CHAPEL] }, HEAP));
    for (const { path } of roof) expect(homeOf(targetOf(path))).toBe('Engagements/St Anne’s repairs');
  });

  test('a model cannot rename one', async () => {
    const value = { projects: [{ name: 'Hut', aliases: ['Shed'] }] };
    const { context, restart } = await planned();
    await saveProfile(context, profileSchema.parse(value));
    const seeding = await restart();
    const offline = await seeding.propose({ regroup: false }, startJob());
    const plan = await assist(offline, await seeding.material(startJob()), 'plan', startJob());
    expect(['Shed 1.md', 'Sky 1.md'].map((path) => folderOfNote(plan, path))).toEqual([
      'Engagements/Hut',
      'References/Stargazing',
    ]);
  });

  test('a damaged profile is named, and the import goes on', async () => {
    const { plan, outcome } = await seed(memoryContext({ '.seedbed/user-manifest.json': '{ torn' }), HEAP);
    expect([plan.warnings.join(), outcome.kind]).toEqual([expect.stringContaining('user-manifest.json'), 'applied']);
  });
});

describe('the inbox', () => {
  test('suggests a project that has no notes yet, and a name alone is never sure', async () => {
    const files = { ...FOLDERS, 'Inbox/Moon base budget.md': 'Airlocks are dear.' };
    const inbox = inboxOf(await knowing({ projects: [{ name: 'Moon base' }] }, files));
    expect(await inbox.items()).toMatchObject([
      { folder: 'Engagements/Moon base', isNewFolder: true, sure: false, reason: 'It names your project “Moon base”.' },
    ]);
  });

  test('asks about a note that is sure of one folder and names another project, once the profile has it', async () => {
    const inbox = inboxOf(memoryContext({ ...FOLDERS, 'Inbox/Gzip.md': `---\nproject: Moon base\n---\n${GZIP}` }));
    expect(await inbox.items()).toMatchObject([{ folder: 'Servers', sure: true }]);
    await saveProfile(inbox.context, profileSchema.parse({ projects: [{ name: 'Moon base' }] }));
    const [{ folder, sure, alternatives }] = await inbox.items();
    expect([folder, sure, alternatives[0]]).toEqual(['Servers', false, 'Engagements/Moon base']);
  });

  test('takes no note out of a private folder for its project', async () => {
    const files = { ...FOLDERS, 'Inbox/Secret/Moon base budget.md': 'Airlocks are dear.' };
    const context = await knowing({ projects: [{ name: 'Moon base' }] }, files, { privateFolders: ['Inbox/Secret'] });
    expect(await inboxOf(context).items()).toMatchObject([{ folder: null }]);
  });
});

describe('speakers', () => {
  const people = [{ name: 'Priya Nair' }, { name: 'Tomas Reis', aliases: ['Tom'] }];
  const vtt = (...speakers) =>
    `WEBVTT\n\n${speakers.map((name, at) => `00:00:0${at}.000 --> 00:00:0${at + 1}.000\n<v ${name}>Point ${at}.</v>\n`).join('\n')}`;
  async function participants(answers, ...speakers) {
    const { textOf } = await seed(await knowing(answers), { 'Call.vtt': vtt(...speakers) });
    return propertiesOf(textOf('Call.vtt')).participants;
  }

  test('a first name or an alias becomes a link to the full name, and “Me” is the user', async () => {
    expect(await participants({ name: 'Ada Quill', people }, 'Priya', 'Tom', 'Me', 'Sam')).toEqual([
      '[[Priya Nair]]',
      '[[Tomas Reis]]',
      'Ada Quill',
      'Sam',
    ]);
  });

  test('a first name that two people could have is left alone', async () => {
    expect(await participants({ people }, 'Priya', 'Priya Shah')).toEqual(['Priya', 'Priya Shah']);
    expect(await participants({ people: [...people, { name: 'Priya Shah' }] }, 'Priya', 'Sam')).toEqual([
      'Priya',
      'Sam',
    ]);
  });

  test('nobody is linked after the opt-out', async () => {
    expect(await participants({ people, optOuts: ['people'] }, 'Priya', 'Tom')).toEqual(['Priya', 'Tom']);
  });

  test('a transcript that is filed from the inbox is linked too', async () => {
    const inbox = inboxOf(await knowing({ people }, { ...FOLDERS, 'Inbox/Call.vtt': vtt('Priya', 'Sam') }));
    const { summary } = await inbox.file({ 'Inbox/Call.vtt': 'Roof' });
    const { path } = summary.changes.find(({ kind }) => kind === 'create');
    expect(propertiesOf(inbox.vault.text(path)).participants).toEqual(['[[Priya Nair]]', 'Sam']);
  });
});
