import { expect, test } from 'vitest';
import { STORAGE, text } from '../../fakes/connected/notion';
import { stamp } from '../../fakes/connected/slack';
import { MADE_UP_KEY } from '../../fakes/connected/studio';
import { bodyOf, propertiesOf } from '../seed/seed';
import { connected, job } from './garden';

const picture = (mark) => Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, mark);
const signed = (name) => `${STORAGE}/w/${name}?X-Amz-Signature=0a1b2c`;
const only = (start) => ({ keep: ({ label }) => label.startsWith(start) });
const adding = (...item) => ({ keep: () => false, add: [item] });
const HARBOUR = only('Pages on Harbour');
const ID = '1f2e3d4c-5b6a-8020-9c8d-7e6f5a4b3c22';
const BARE = ID.replaceAll('-', '');

test('an attachment that Notion names only by its block comes, and so does a picture with any caption', async () => {
  const { pull, studio, note } = await connected();
  const inBlock = (id, name) =>
    `file://${encodeURIComponent(JSON.stringify({ source: `attachment:${ID}:${name}`, permissionRecord: { table: 'block', id } }))}`;
  Object.assign(studio.pages[0], {
    markdown: [
      `<file src="${inBlock('b1', 'Site plan.dwg')}"></file>`,
      `<file src="${inBlock('gone', 'old.zip')}"></file>`,
      `![Run \`ls\`](${signed('a.png')})`,
      `![By [Ana](https://ana.example)](${signed('b(1).png')})`,
      '<unknown url="https://www.notion.so/brief#b2" alt="tweet"/>',
    ].join('\n'),
    blocks: { b1: { file: { file: { url: signed('plan') } } }, b2: { embed: { url: 'https://posts.example/1' } } },
    files: { '/w/plan': picture(0), '/w/a.png': picture(1), '/w/b(1).png': picture(2) },
  });
  await pull(HARBOUR);
  expect(bodyOf(note('harbour-brief')).trim().split(/\n+/)).toEqual([
    '[[site-plan.dwg|Site plan.dwg]]',
    '*File: old.zip*',
    "![[a.png|Run 'ls']]",
    '![[b-1.png]]',
    'By Ana (`https://ana.example`)',
    '`https://posts.example/1`',
  ]);
  expect(note('Import of Garden')).toContain('“old.zip” did not come. Notion gives no address for it.');
});

test('a picture whose address had expired comes with the next pull', async () => {
  const { pull, studio, note } = await connected();
  Object.assign(studio.pages[0], { markdown: `![](${signed('a.png')})`, files: { '/w/a.png': picture(1) } });
  studio.notion.instead.push(['/w/a.png', { status: 403, body: '<Error>Request has expired</Error>' }]);
  await pull(HARBOUR);
  await pull();
  expect(bodyOf(note('harbour-brief'))).toBe('![[a.png]]\n');
});

test('every form of a page’s address leads to its note, never as an embed, and other addresses stay apart', async () => {
  const { pull, studio, note } = await connected();
  const peek = `https://www.notion.so/acme/${'a'.repeat(32)}?v=1&p=${BARE}&pm=s`;
  const forms = ['A1', 'B2'].map((id) => `https://docs.google.com/forms/d/e/${id}/viewform`);
  const parts = ['one', 'two'].map((part) => `https://docs.google.com/document/d/x/edit#heading=${part}`);
  studio.pages.push({ id: ID, title: 'Lamps', parent: 'brief', edited: studio.ago(1), markdown: 'Forty.' });
  studio.pages[0].markdown = [
    `We have written it all down in https://notion.so/acme/Lamps-${BARE} for the crew.`,
    `Done!<mention-page url="https://app.notion.com/p/${BARE}"/>(Mine.md)`,
    `[\`row\`](${peek})`,
    ...forms,
    ...parts,
  ].join('\n');
  const { plan } = await pull({ ...adding('notion', peek, 'Lamps'), apply: false });
  expect(plan.notes.map(({ path }) => path)).toEqual([`notion/${ID}`]);
  await pull(HARBOUR);
  expect(bodyOf(note('harbour-brief')).trim().split(/\n+/)).toEqual([
    'We have written it all down in [[lamps|Lamps]] for the crew.',
    'Done\\![[lamps|Lamps]]\\(Mine.md)',
    '[[lamps|row]]',
    ...[...forms, ...parts].map((address) => expect.stringContaining(`\`${address}\``)),
  ]);
  expect(propertiesOf(note('harbour-brief')).summary).toBe(
    'We have written it all down in a linked page for the crew.',
  );
});

test('a row’s values hold no secret, link or order to publish, and a rollup names its pages', async () => {
  const { pull, studio, note } = await connected();
  Object.assign(studio.pages.find(({ id }) => id === 's1').properties, {
    PIN: { type: 'number', number: 482193 },
    'Password (admin)': { type: 'rich_text', rich_text: text('Tulip2026') },
    Site: { type: 'url', url: 'https://lumen.example' },
    publish: { type: 'checkbox', checkbox: true },
    Rivals: { type: 'rollup', rollup: { type: 'array', array: [{ type: 'relation', relation: [{ id: 's2' }] }] } },
    Depot: { type: 'place', place: { lat: 1, lon: 2, name: null, address: '1 Quay St' } },
  });
  await pull(only('Pages in'));
  expect(propertiesOf(note('lumen-works'))).toMatchObject({
    ...{ PIN: '[redacted]', 'Password (admin)': '[redacted]', Site: '`https://lumen.example`' },
    ...{ 'Notion publish': true, Rivals: ['[[brightside|Brightside]]'], Depot: '1 Quay St' },
  });
});

test('a mail’s subject is no link in any property, and a file that is left out keeps a readable name', async () => {
  const { pull, studio, note } = await connected();
  Object.assign(studio.mails[2], { subject: '[[Mine]]', body: 'Look.', files: { 'Site #1.png': picture(1) } });
  await pull({ ...adding('gmail', 'from:priya', 'Search'), options: { files: false } });
  expect(propertiesOf(note('mine'))).toMatchObject({ subject: '[ [Mine]]', aliases: ['[ [Mine]]'] });
  expect([note('mine').includes('[[Mine'), note('mine')]).toEqual([false, expect.stringContaining('- Site _1.png')]);
});

test('a row that is marked by a value is held, and held rows bring their Base', async () => {
  const { pull, studio, note } = await connected();
  const [table, ...rows] = studio.pages.slice(-4);
  table.columns.Confidential = 'checkbox';
  for (const row of rows) row.properties.Confidential = { type: 'checkbox', checkbox: true };
  rows[2].properties = { Sharing: { type: 'select', select: { name: 'Strictly confidential' } } };
  const { held } = await pull({ ...only('Pages in'), confidential: ['notion/s1'] });
  expect(held.map(({ path }) => path).sort()).toEqual(['notion/s1', 'notion/s2', 'notion/s3']);
  expect(propertiesOf(note('lumen-works'))['part-of']).toBe('[[suppliers|Suppliers]]');
});

test.each([
  [0, 1],
  [1, 2],
])('where an item is limited to %i, a page that another item lists too still comes', async (limit, notes) => {
  const { engine } = await connected();
  const { items: proposed, options } = await engine.proposePull(job);
  const items = [proposed.find(HARBOUR.keep), (await engine.findToPull('notion', 'Cable', job)).items[0]];
  await engine.listPull({ items, options, directMessages: false }, job);
  await engine.fetchPull([limit, null], false, job);
  expect((await engine.finishPull([])).notes).toBe(notes);
});

test('a Drive folder brings the folders that its shortcuts lead to, and names a shortcut that leads nowhere', async () => {
  const { pull, studio, note } = await connected();
  const file = (id, type, more) => ({ id, name: id, type, edited: studio.ago(1), ...more });
  studio.files.push(
    file('Top', 'folder'),
    file('Far', 'folder'),
    file('Treasure', 'document', { parent: 'Far', content: 'It is here.' }),
    file('There', 'shortcut', { parent: 'Top', target: 'Far' }),
    file('Back', 'shortcut', { parent: 'Far', target: 'Top' }),
    file('Dead', 'shortcut', { parent: 'Top', target: 'nowhere' }),
  );
  const { skipped } = await pull(adding('drive', 'Top'));
  expect(bodyOf(note('treasure'))).toBe('It is here.\n');
  expect(skipped).toMatchObject([{ path: 'Google Drive/Dead', reason: expect.stringContaining('shortcut') }]);
});

test('a text file with a secret is left out whatever its size and encoding', async () => {
  const { pull, studio, note } = await connected();
  const line = `KEY=${MADE_UP_KEY}`;
  studio.mails[0].files = {
    'long.log': 'A line of the log.\n'.repeat(60_000) + line,
    'wide.reg': Buffer.from(`\ufeff${line}`, 'utf16le'),
    'old.cfg': Buffer.from(`café\n${line}`, 'latin1'),
  };
  await pull(only('Threads on Harbour'));
  expect(new Set(note('Import of Garden').match(/\w+(?=” did not come. It holds a secret)/g))).toEqual(
    new Set(['log', 'reg', 'cfg']),
  );
});

test('a week’s summary stays true when Slack has forgotten part of it', async () => {
  const { pull, studio, note } = await connected();
  const { messages } = studio.channels[0];
  const say = (days) => messages.push({ ts: stamp(studio.ago(days)), user: 'U2', text: `Day ${days}.` });
  [4, 3].forEach(say);
  await pull(only('#proj'));
  studio.slack.state.hiddenBefore = Number(stamp(studio.ago(3)));
  say(2);
  await pull();
  const week = note('proj-harbour-2026-03-09');
  expect([propertiesOf(week).summary, week.match(/Day \d/g).length]).toEqual([
    'Messages in proj-harbour in the week of 2026-03-09.',
    3,
  ]);
});
