import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { STORAGE, text } from '../../fakes/connected/notion';
import { SLACK_TOKEN, stamp } from '../../fakes/connected/slack';
import { MADE_UP_KEY } from '../../fakes/connected/studio';
import { bodyOf, propertiesOf } from '../seed/seed';
import { connected } from './garden';

const picture = (size, mark = 1) =>
  new Uint8Array(size).fill(mark, 8).map((byte, at) => [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10][at] ?? byte);
const attached = (vault) =>
  Object.keys(vault.snapshot()).flatMap((path) => (path.endsWith('.md') ? [] : path.split('/').at(-1)));
const only = (start) => ({ keep: ({ label }) => label.startsWith(start) });

test('a starred question comes with its answer, and with a later one, but not with a draft', async () => {
  const { pull, studio, note } = await connected();
  const mail = (id, body, days, labels = ['INBOX']) => ({
    ...studio.mails[2],
    id,
    thread: 'q',
    subject: 'Discount',
    body,
    labels,
    sent: studio.ago(days),
  });
  studio.mails.push(
    mail('q1', 'May we offer ten per cent?', 9, ['STARRED']),
    mail('q2', 'No, we may not.', 8),
    mail('q3', 'Unsent.', 7, ['DRAFT']),
  );
  await pull({ keep: () => false, add: [['gmail', 'is:starred', 'Search']] });
  expect(note('discount')).toMatch(/ten per cent[^]*No, we may not/);
  studio.mails.push(mail('q4', 'Five is fine.', 1));
  await pull();
  expect(note('discount').match(/Five is fine|Unsent/g)).toEqual(['Five is fine']);
});

test('when Gmail allows only 100 reads a minute, a pull waits out the minute, slows down, and brings all', async () => {
  const { pull, studio, context, vault } = await connected();
  for (let at = 0; at < 400; at++)
    studio.mails.push({ ...studio.mails[0], id: `n${at}`, thread: `n${at >> 3}`, body: `Number ${at}.` });
  context.network.wait = async (ms) => void (context.waits.push(ms), (vault.now += ms));
  Object.assign(studio.google.quota, { reads: 100, now: () => vault.now });
  const { warnings } = await pull(only('Threads on Harbour'));
  expect([
    warnings,
    new Set(
      Object.values(vault.snapshot())
        .join()
        .match(/Number \d+\./g),
    ).size,
  ]).toEqual([[], 400]);
  expect(studio.google.callsTo('/messages/').length).toBeLessThan(407);
});

test('Notion’s mentions have names, its bookmarks addresses, and its links lead to the pages that were pulled', async () => {
  const { pull, studio, note, vault, pathOf } = await connected();
  const at = (id) => `https://www.notion.so/${id}`;
  Object.assign(studio.pages[0], {
    markdown: [
      '- [ ] <mention-user url="user://u2"/> to order the cable',
      `- <mention-page url="${at('newplan')}"/>`,
      `- <mention-page url="${at('s1')}"/> and <mention-page url="${at('hidden')}"/>`,
      `<unknown url="${at('brief')}#b1" alt="bookmark"/>`,
      `<table header-row="true"><tr><td>Plan</td></tr><tr><td>[the old one](${at('oldplan')}?pvs=4)</td></tr></table>`,
      `\`${at('newplan')}\` and \\[\\[page/newplan\\]\\]`,
    ].join('\n'),
    blocks: { b1: { bookmark: { url: 'https://lamps.example/guide', caption: text('A guide') } } },
  });
  await pull(only('Pages on Harbour'));
  expect(bodyOf(note('harbour-brief')).split(/\n+/)).toEqual([
    '- [ ] @Priya Nair to order the cable',
    '- [[trench-plan|Trench plan]]',
    `- Lumen Works (\`${at('s1')}\`) and A page (\`${at('hidden')}\`)`,
    'A guide (`https://lamps.example/guide`)',
    '| Plan |',
    '| --- |',
    '| [[cable-plan\\|the old one]] |',
    `\`${at('newplan')}\` and \\[\\[page/newplan\\]\\]`,
    '',
  ]);

  await vault.rename(pathOf('trench-plan'), 'Digging.md');
  studio.channels[0].messages.push({ ts: stamp(studio.ago(1)), user: 'U2', text: `Read <${at('newplan')}> first.` });
  await pull({ add: [['slack', 'proj-harbour']] });
  expect(note('proj-harbour-2026-03-09')).toContain('Read [[Digging|Trench plan]] first.');
});

test('a database’s rows have properties, its note is a Base of them, and a change of one value is brought', async () => {
  const { pull, studio, note } = await connected();
  const row = studio.pages.find(({ id }) => id === 's1');
  Object.assign(row.properties, {
    Owner: { type: 'people', people: [{ object: 'user', id: 'u2' }] },
    Due: { type: 'date', date: { start: '2026-04-01T09:30:00.000+02:00', end: null } },
    Paid: { type: 'checkbox', checkbox: false },
    Tags: { type: 'multi_select', multi_select: [{ name: 'Long lead' }] },
    Summary: { type: 'rich_text', rich_text: text('See [[Mine]]') },
    Rivals: { type: 'relation', relation: [{ id: 's2' }, { id: 'brief' }] },
  });
  await pull(only('Pages in'));
  expect(propertiesOf(note('lumen-works'))).toMatchObject({
    ...{
      Country: 'Norway',
      Price: 120,
      Owner: ['Priya Nair'],
      Due: '2026-04-01T09:30',
      Paid: false,
      tags: ['long-lead'],
    },
    ...{
      'Notion Summary': 'See [ [Mine]]',
      Rivals: ['[[brightside|Brightside]]', 'Harbour brief'],
      'part-of': '[[suppliers|Suppliers]]',
    },
  });
  expect(parse(note('References/Suppliers/suppliers').split(/```(?:base)?/)[1]).views).toMatchObject([
    { filters: { and: ['note["part-of"] == this'] }, order: ['file.name', 'note.Country', 'note.Price'] },
  ]);
  Object.assign(row, { edited: studio.ago(1) }).properties.Price.number = 130;
  await pull();
  expect(propertiesOf(note('lumen-works'))).toMatchObject({ Price: 130, 'part-of': '[[suppliers|Suppliers]]' });
});

test('where Notion may not give names, no id stands for one, and the report says how to get them', async () => {
  const { pull, studio, note } = await connected();
  studio.notion.state.namesAllowed = false;
  studio.pages[0].markdown = 'Ask <mention-user url="user://u2"/>.';
  await pull(only('Pages on Harbour'));
  expect([bodyOf(note('harbour-brief')), note('Import of Garden')]).toEqual([
    'Ask @someone.\n',
    expect.stringContaining('read user information'),
  ]);
});

test('Notion’s own files come with no token and within the limit, and one on another site is only named', async () => {
  const { pull, studio, note, vault } = await connected();
  const signed = (name) => `${STORAGE}/w/${name}?X-Amz-Signature=0a1b2c`;
  Object.assign(studio.pages[0], {
    markdown: `![The quay](${signed('Quay%20view.png')})\n<pdf src="${signed('lease.pdf')}">Lease</pdf>\n![Map](${signed('map.png')})\n![Logo](https://other.example/a.png)`,
    files: { '/w/Quay%20view.png': picture(50), '/w/lease.pdf': picture(60, 0), '/w/map.png': picture(10_000_100) },
  });
  await pull(only('Pages on Harbour'));
  expect(bodyOf(note('harbour-brief'))).toBe(
    '![[quay-view.png|The quay]]\n\n[[lease.pdf|Lease]]\n\n*Picture: Map*\n\nLogo (`https://other.example/a.png`)\n',
  );
  expect([attached(vault), note('Import of Garden')]).toEqual([
    ['lease.pdf', 'quay-view.png'],
    expect.stringContaining('“map.png” did not come. It is over 10'),
  ]);
  expect(studio.notion.callsTo('/w/').map(({ headers }) => headers.authorization)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('Slack’s channels and guests have names, and its token goes only to its own files', async () => {
  const { pull, studio, note, vault } = await connected();
  const files = [
    { name: 'image.png', size: 40, url_private: 'https://files.slack.com/files-pri/T1-F1/image.png' },
    { name: 'image.png', size: 41, url_private: 'https://files.slack.com/files-pri/T1-F2/image.png' },
    { name: 'Plan', is_external: true, url_private: 'https://files.slack.com.other.example/plan' },
  ];
  studio.slack.state.files = { '/files-pri/T1-F1/image.png': picture(40), '/files-pri/T1-F2/image.png': picture(41) };
  studio.channels[0].messages.push({
    ts: stamp(studio.ago(1)),
    user: 'W7',
    text: 'Moved from <#C2> and <#C404|>.',
    files,
  });
  studio.slack.state.mayReadFiles = false;
  await pull(only('#proj'));
  expect([attached(vault), note('Import of Garden')]).toEqual([
    [],
    expect.stringContaining('Add the scope files:read'),
  ]);
  studio.slack.state.mayReadFiles = true;
  await pull();
  expect(bodyOf(note('proj-harbour-2026-03-09'))).toMatch(
    /\*\*Olu Bankole\*\*.*\nMoved from \\#general and \\#private-channel\.\n\n!\[\[image\.png\]\]\n!\[\[image 2\.png\]\]\n\*\*File:\*\* Plan\n$/,
  );
  const asked = studio.slack.calls.filter(({ method }) => method === 'GET');
  expect(new Set(asked.map(({ route, headers }) => `${route.split('/')[1]} ${headers.authorization}`))).toEqual(
    new Set([`files-pri Bearer ${SLACK_TOKEN}`]),
  );
});

test.each([
  [true, ['notes.md.txt', 'site.png']],
  [false, []],
])('with attachments %s, a mail brings %j, and never one that holds a secret', async (files, expected) => {
  const { pull, studio, vault, note } = await connected();
  studio.mails[0].files = { 'Site.PNG': picture(30), '../notes.md': '# Theirs', 'prod.env': `KEY=${MADE_UP_KEY}` };
  await pull({ ...only('Threads on Harbour'), options: { files } });
  expect([attached(vault), note('harbour-permits')]).toEqual([expected, expect.stringContaining('- prod.env')]);
});

test('a Doc’s pictures become attachments, and one that is too large to export comes as plain text', async () => {
  const { pull, studio, note, vault } = await connected();
  const data = Buffer.from(picture(3_000_000)).toString('base64');
  const doc = { type: 'document', parent: 'f-harbour', edited: studio.ago(1) };
  studio.files.push(
    {
      ...doc,
      id: 'd1',
      name: 'Mock-ups',
      content: `Two heads.\n\n![][image1]\n\n[image1]: <data:image/png;base64,${data}>\n`,
    },
    { ...doc, id: 'd2', name: 'Photo log', plain: 'The posts went up on Monday.' },
  );
  await pull(only('Files on Harbour'));
  expect([bodyOf(note('mock-ups')), attached(vault)]).toEqual([
    'Two heads.\n\n![[mock-ups-1.png]]\n',
    ['mock-ups-1.png'],
  ]);
  expect([note('photo-log'), note('Import of Garden')]).toEqual([
    expect.stringContaining('went up on Monday'),
    expect.stringContaining('came as plain text'),
  ]);
});

test.each([[''], ['\n# 📖 Transcript\n\n### 00:00:05\n\n**Priya Nair:** Hello.\n']])(
  'Gemini’s summary is its own, and not who was invited',
  async (transcript) => {
    const { pull, studio, note } = await connected();
    const summary = 'The group compared two lamp heads.';
    studio.files.at(-1).content =
      `# 📝 Notes\n\nMar 8, 2026\n\n## Design review\n\nInvited [Priya Nair](mailto:p@n.example) and everyone else from the studio.\n\n### Summary\n\n${summary}\n${transcript}`;
    await pull({ keep: ({ source, about }) => source === 'drive' && about === 'meetings' });
    expect(propertiesOf(note('design-review')).summary).toBe(summary);
  },
);
