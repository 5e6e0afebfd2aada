import { expect, test } from 'vitest';
import { statedDecisions } from '../../../src/features/garden/decisions';
import { stamp } from '../../fakes/connected/slack';
import released from '../../released/pulled.json';
import { propertiesOf } from '../seed/seed';
import { connected, job } from './garden';

const profile = (value) => ({
  '.seedbed/user-manifest.json': JSON.stringify({ format: 'user-manifest', version: 1, value }),
});
const none = () => false;

test('with six projects, what is not shown is named, and looking for more gives the rest once', async () => {
  const names = ['Atlas', 'Borealis', 'Cinder', 'Dune', 'Ember', 'Fathom'];
  const { engine, studio } = await connected({ files: profile({ projects: names.map((name) => ({ name })) }) });
  const messages = [{ ts: stamp(studio.ago(2)), user: 'U2', text: 'Hello.' }];
  for (const [at, name] of [...names, 'ext-bigcustomer'].entries()) {
    studio.pages.push({ id: `p${at}`, title: `${name} brief`, edited: studio.ago(3), markdown: 'Words.' });
    studio.channels.push({ id: `CX${at}`, name: name.toLowerCase(), messages });
  }
  const looks = [await engine.proposePull(job)];
  expect(looks[0].unseen).toEqual(expect.arrayContaining(['Pages on Fathom', '#ext-bigcustomer']));
  while (looks.at(-1).unseen.length > 0) looks.push(await engine.lookForMore(job));
  const labels = looks.flatMap(({ items }) => items.map(({ source, label }) => `${source} ${label}`));
  expect(labels).toEqual(expect.arrayContaining(['notion Pages on Fathom', 'slack #fathom', 'slack #ext-bigcustomer']));
  expect(new Set(labels).size).toBe(labels.length);
  expect(looks[1].items.filter(({ wanted }) => wanted)).toEqual([]);
});

test('every tool of the profile that cannot be reached is a gap', async () => {
  const { engine } = await connected({
    files: profile({ tools: ['Obsidian', 'Slack', 'GitHub', 'Discord', 'Readwise'] }),
  });
  expect((await engine.proposePull(job)).gaps).toEqual([
    expect.stringContaining('connect to Readwise, GitHub and Discord.'),
  ]);
});

test('each source can be browsed, and searched by a name or an address', async () => {
  const { engine, studio } = await connected();
  studio.files.push({
    id: 'f-tom',
    name: "Tom's drawings",
    type: 'folder',
    parent: 'f-harbour',
    edited: studio.ago(9),
  });
  studio.mails[0].labels = ['Label_Clients/Quay', 'UNREAD'];
  await engine.proposePull(job);
  const found = async (source, words) => (await engine.findToPull(source, words, job)).items.map(({ label }) => label);
  expect(await found('notion', '')).toEqual([
    'Harbour brief',
    'Studio standup',
    'Suppliers',
    'Harbour brief › Cable plan',
    'Harbour brief › Trench plan',
  ]);
  expect(await found('notion', 'fjord')).toEqual(['Suppliers › Fjord Lamps']);
  expect(await found('notion', 'https://www.notion.so/team/db-suppliers?v=1')).toEqual(['Suppliers']);
  expect(await found('drive', "tom's")).toEqual(["Harbour › Tom's drawings"]);
  expect(await found('drive', 'https://drive.google.com/drive/u/0/folders/f-harbour')).toEqual(['Harbour']);
  expect(await found('gmail', '')).toEqual(['Label “Clients/Quay”', 'Label “Inbox”', 'Label “Sent”']);
  expect(await found('gmail', 'quay')).toEqual(['Label “Clients/Quay”', 'Search for “quay”']);
  expect(await found('slack', '#gen')).toEqual(['#general']);
  expect(await found('slack', 'priya')).toEqual(['Direct messages with Priya Nair']);
});

test.each([[false], [true]])(
  'a page comes with all under it, also in columns (the listing is cut: %s)',
  async (isCut) => {
    const { pull, studio, vault } = await connected();
    const page = (id, parent, more = {}) => ({
      id,
      title: id,
      parent,
      edited: studio.ago(900),
      markdown: `About ${id}.`,
      ...more,
    });
    studio.pages.push(page('Wiki'), page('Left', 'Wiki', { inColumn: true }), page('Deep', 'Left'), page('Other'));
    studio.pages.push(page('Tools', 'Wiki', { inColumn: true, columns: { Name: 'title' } }), page('Drill', 'Tools'));
    studio.notion.state.isCut = isCut;
    await pull({ keep: none, add: [['notion', 'Wiki']] });
    expect(Object.keys(vault.snapshot()).filter((path) => !path.startsWith('Seedbed'))).toEqual(
      ['deep', 'drill', 'left', 'tools', 'wiki'].map((name) => `References/Wiki/${name}.md`),
    );
  },
);

test('a Drive folder brings its sub-folders and its other files, and says what has no text', async () => {
  const { pull, studio, note, vault } = await connected();
  const file = (id, name, type, parent, content = undefined) => ({
    id,
    name,
    type,
    parent,
    content,
    edited: studio.ago(700),
  });
  studio.files.push(
    file('top', 'Archive', 'folder', undefined),
    file('sub', '2019', 'folder', 'top'),
    file('a', 'Old rates.html', 'text/html', 'sub', '<html><body><p>A day cost 400 euros.</p></body></html>'),
    file('b', 'Crane.png', 'image/png', 'sub', new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 1])),
    file('c', 'Feedback', 'form', 'top'),
  );
  const { skipped } = await pull({ keep: none, add: [['drive', 'Archive']] });
  expect(note('References/Archive/old-rates')).toContain('A day cost 400 euros.');
  expect([note('References/Archive/crane'), vault.paths()]).toEqual([
    expect.stringContaining('![[crane.png]]'),
    expect.arrayContaining([expect.stringMatching(/\/crane\.png$/)]),
  ]);
  expect(skipped).toMatchObject([{ path: 'Google Drive/Feedback', reason: expect.stringContaining('no text') }]);
});

test('a label or a search brings what an earlier pull took for a newsletter, and is refreshed', async () => {
  const { pull, studio, pathOf } = await connected();
  studio.mails[3].labels = ['Label_Trade press'];
  await pull();
  expect(pathOf('harbour-lights-of-the-world')).toBe(undefined);
  const { proposal } = await pull({
    keep: none,
    add: [
      ['gmail', 'trade', 'Label'],
      ['gmail', 'from:porter', 'Search'],
    ],
  });
  expect([proposal.refreshes === null, pathOf('harbour-lights-of-the-world')]).toEqual([
    false,
    expect.stringContaining('References/Mail/Trade press/'),
  ]);
  studio.mails.push({
    ...studio.mails[2],
    id: 'k',
    thread: 'k',
    from: 'Lou <porter@quay.example>',
    subject: 'Gate',
    sent: studio.ago(400),
  });
  await pull();
  expect(pathOf('-gate')).toBeDefined();
});

test.each([['World atlas of coffee'], ['The World Atlas of Coffee']])(
  'a project takes the pages that are about it, and not “%s”',
  async (title) => {
    const { pull, studio, vault, pathOf } = await connected({ files: profile({ projects: [{ name: 'Atlas' }] }) });
    const page = (id, name, markdown) => ({ id, title: name, edited: studio.ago(4), markdown });
    studio.pages.push(
      page('a1', 'Atlas plan', 'Atlas moves the billing database to the new cluster by June.'),
      page('a2', 'Risks', 'The main risk for Atlas is downtime. If Atlas slips, billing stays on the old cluster.'),
      page('a3', title, 'Ethiopian beans taste of flowers. A grinder matters more than the brewer.'),
      page(
        'a4',
        'Holiday',
        'We walked in the hills, and I did not think of Atlas once in those two weeks of rain and wind.',
      ),
    );
    studio.files.push({
      id: 'a5',
      name: 'Rollback',
      type: 'document',
      edited: studio.ago(3),
      content: 'If Atlas fails we restore the billing database. Jonas leads Atlas that night.',
    });
    const keep = ({ label }) => /(?:Pages|Files) on Atlas/.test(label);
    const { skipped } = await pull({ keep });
    expect(Object.keys(vault.snapshot()).filter((path) => !path.startsWith('Seedbed'))).toEqual(
      ['Atlas map', 'atlas-plan', 'risks', 'rollback'].map((name) => `Engagements/Atlas/${name}.md`),
    );
    expect(skipped).toEqual([
      { path: `Notion/${title}`, outcome: 'ignored', reason: 'It has the word, but is not about Atlas.' },
    ]);

    studio.notion.calls.splice(0);
    await pull();
    expect(studio.notion.callsTo('/markdown')).toEqual([]);
    await pull({ add: [['notion', 'Holiday']] });
    expect(pathOf('holiday')).toBe('References/Holiday/holiday.md');
  },
);

test('fifty threads that all name the project are all the project’s', async () => {
  const { pull, studio, vault } = await connected();
  for (let at = 0; at < 50; at++)
    studio.mails.push({ ...studio.mails[0], id: `h${at}`, thread: `h${at}`, subject: `Harbour order ${at}` });
  await pull({ keep: ({ label }) => label === 'Threads on Harbour' });
  expect(vault.paths().filter((path) => /^Engagements\/Harbour\/.*order/.test(path))).toHaveLength(50);
});

test.each([
  ['We decided to go for lunch at the new place.', false],
  ['We agreed to meet for drinks after the site visit.', false],
  ['I decided to take the scenic route back today.', false],
  ['I decided to take it for a test run on site.', false],
  ['We decided to eat at the Thai place at 12.', false],
  ['We decided to watch the match at 8.', false],
  ['We decided to go with Postgres.', true],
  ['We decided to do a run of 500 units.', true],
  ['We agreed to ship the birthday reminder feature.', true],
  ['We decided to postpone the launch until spring.', true],
  ['We agreed to paint the lamp posts green.', true],
  ['We decided to drop soup from the lunch menu.', true],
  ['## Decisions\n\n- Warm white everywhere', true],
])('%j is a decision about the work: %s', (text, expected) => {
  expect(statedDecisions('Lamps on the quay', `The site visit went well.\n\n${text}\n`, []).length).toBe(
    Number(expected),
  );
});

test('pulls that version 1 stored go on: its waiting plan is applied, and its rows gain properties and a Base', async () => {
  const { engine, pull, note } = await connected({ files: released });
  await engine.resumePull();
  await engine.prepare(await engine.propose({}, job), {}, job);
  await engine.apply(job);
  expect(note('harbour-keys')).toContain('The keys are with the porter.');
  const { proposal, summary } = await pull();
  expect(proposal.items.map(({ label }) => label)).toEqual(['Pages in “Suppliers”', 'Threads on Harbour']);
  expect(propertiesOf(note('References/Suppliers/fjord-lamps'))).toMatchObject({
    Price: 95,
    'part-of': '[[suppliers|Suppliers]]',
  });
  expect(note('harbour-permits').match(/^The permits|^We agreed|Before it was/gm)).toEqual([
    'The permits',
    'We agreed',
  ]);
  expect(summary.warnings).toEqual([expect.stringContaining('1 secret')]);
});
