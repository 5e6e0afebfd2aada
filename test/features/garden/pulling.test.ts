import { expect, test } from 'vitest';
import { moveNotes } from '../../../src/plan/edits';
import { splitGroup } from '../../../src/plan/reshape';
import { fakeAnthropic } from '../../fakes/anthropic';
import { stamp } from '../../fakes/connected/slack';
import { claudeAt } from '../../fakes/online';
import { bodyOf, propertiesOf } from '../seed/seed';
import { connected, engineOn, job } from './garden';

const fetches = ({ notion, google, slack }) => [
  ...notion.callsTo('/markdown'),
  ...google.callsTo('/messages/'),
  ...google.callsTo('/files/'),
  ...slack.callsTo('replies'),
];
const forget = (studio) => [studio.notion, studio.google, studio.slack].forEach(({ calls }) => calls.splice(0));

test('the survey fetches no content, and its plan follows the profile and names what it cannot reach', async () => {
  const { engine, studio, vault } = await connected({ files: { 'Work/Harbour/Ideas.md': 'Mine.' } });
  const { items, gaps, refreshes } = await engine.proposePull(job);
  expect(items).toHaveLength(10);
  expect(items).toContainEqual(
    expect.objectContaining({
      source: 'notion',
      label: 'Pages on Harbour',
      size: 3,
      unit: 'page',
      home: { type: 'project', folder: 'Work/Harbour' },
    }),
  );
  expect(items).toContainEqual(expect.objectContaining({ source: 'gmail', label: 'Threads with Priya Nair', size: 3 }));
  expect([gaps, refreshes]).toEqual([[expect.stringContaining('Granola and Linear')], null]);
  expect([fetches(studio), Object.keys(vault.snapshot())]).toEqual([[], ['Work/Harbour/Ideas.md']]);
  expect(await engine.measureScope({ ...items[0], since: Date.parse(studio.ago(7)) }, job)).toEqual({
    size: 1,
    more: true,
  });
});

test('with no profile there is still a plan, of places, meetings, channels and what is recent', async () => {
  const { engine, vault } = await connected();
  vault.delete('.seedbed');
  const { items } = await engine.proposePull(job);
  expect(items.length).toSatisfy((count) => count >= 5 && count <= 10);
  expect(items.map(({ label }) => label)).toEqual(
    expect.arrayContaining(['Meeting notes', '#general', 'Other recent threads']),
  );
});

test('a pull writes documents, threads, meetings, people, a map and decisions, each with its summary and source', async () => {
  const { pull, vault, note, pathOf } = await connected();
  const { summary } = await pull();
  for (const [path, text] of Object.entries(vault.snapshot()).filter(([each]) => !each.includes('Import of'))) {
    const properties = propertiesOf(text);
    expect(properties.summary.length, path).toSatisfy((length) => length > 0 && length <= 140);
    expect(properties['derived-from'].length, path).toBeGreaterThan(0);
  }
  expect(['bat-survey', 'design-review', 'lumen-works'].map(pathOf)).toEqual([
    'Engagements/Harbour/bat-survey.md',
    'Meetings/2026-03-08-design-review.md',
    'References/Suppliers/lumen-works.md',
  ]);
  expect(propertiesOf(note('trench-plan'))).toMatchObject({
    'part-of': '[[harbour-brief|Harbour brief]]',
    supersedes: '[[cable-plan|Cable plan]]',
  });
  expect(Object.keys(propertiesOf(note('harbour-brief')))).not.toContain('supersedes');
  expect(note('for-the-bats')).toContain('Stated in [[harbour-brief|Harbour brief]].');
  expect(bodyOf(note('Harbour map')).match(/^## .*/gm)).toEqual([
    '## Documents',
    '## Threads',
    '## Decisions',
    '## People',
  ]);
  // Jonas is only spoken of in the mail about holidays, and Sam is the user.
  expect([note('Priya Nair'), note('Jonas Weber')].map((text) => text.includes('holiday'))).toEqual([true, false]);
  expect(pathOf('Sam Okafor')).toBe(undefined);
  expect([summary.report, bodyOf(note('Seedbed/Garden')).split('## Further sources')[1].match(/^- /gm).length]).toEqual(
    ['Seedbed/Garden.md', 2],
  );
  expect((await pull()).notes).toBe(0);
});

test.each([
  [false, []],
  [true, ['weekly picks', 'You are invited', 'Build 41']],
])('with noise %s, the vault has %j', async (noise, expected) => {
  const { pull, vault } = await connected();
  await pull({ options: { noise } });
  const all = Object.values(vault.snapshot()).join();
  expect(['weekly picks', 'You are invited', 'Build 41'].filter((words) => all.includes(words))).toEqual(expected);
});

test('a refresh fetches only what changed, keeps the user’s edits, and adds its line', async () => {
  const { pull, studio, vault, note, pathOf } = await connected();
  await pull();
  const before = Object.keys(vault.snapshot());
  const mine = `${note('Priya Nair').replace(/^summary:.*/m, 'summary: My partner')}\n## Mine\n\nLikes tea.\n`;
  vault.delete('People/Priya Nair.md');
  vault.put('Team/Priya.md', mine);
  vault.delete('People/Jonas Weber.md');
  vault.put(pathOf('cable-plan'), `${note('cable-plan')}My own remark.\n`);
  for (const page of studio.pages.slice(0, 2))
    Object.assign(page, { edited: studio.ago(1), markdown: `${page.markdown}\nRevised.` });
  studio.mails.push({ ...studio.mails[0], id: 'm9', sent: studio.ago(1), body: 'The digger is booked.' });
  studio.mails.push({ ...studio.mails[2], id: 'm10', thread: 't9', subject: 'Keys', sent: studio.ago(1) });
  studio.channels[0].messages.push({
    ts: stamp(studio.ago(1)),
    thread_ts: stamp(studio.ago(9)),
    user: 'U3',
    text: 'A late reply.',
  });
  forget(studio);

  const { proposal } = await pull();
  expect(proposal.refreshes).toBe(vault.now);
  expect(
    [
      ...new Set(
        fetches(studio).map(({ route }) =>
          route
            .replace(/\/markdown$/, '')
            .split('/')
            .at(-1),
        ),
      ),
    ].sort(),
  ).toEqual(['brief', 'conversations.replies', 'm1', 'm10', 'm2', 'm9', 'old-plan']);
  expect(Object.keys(vault.snapshot()).filter((path) => !before.includes(path))).toEqual([
    'References/Mail/Priya Nair/2026-03-13-keys.md',
    'Seedbed/2026-03-14 Import of Garden 2.md',
    'Seedbed/Conflicts/cable-plan (new version).md',
    'Team/Priya.md',
  ]);
  expect(note('harbour-brief')).toContain('Revised.');
  expect(note('cable-plan')).toContain('My own remark.');
  expect(note('harbour-permits')).toMatch(/permits for the quay[^]*digger is booked/);
  expect(note('proj-harbour-2026-03-02')).toContain('A late reply.');
  expect(bodyOf(note('Team/Priya'))).toBe(
    bodyOf(mine).replace('\n\n## Mine', '\n- 2026-03-13: [[2026-03-13-keys|Keys]] (thread)\n\n## Mine'),
  );
  expect(propertiesOf(note('Team/Priya')).summary).toBe('My partner');
  expect(note('Seedbed/Garden').match(/\d+ new notes? and \d+ changed/g)).toEqual([
    '14 new notes and 0 changed',
    '1 new note and 4 changed',
  ]);
});

test('a pull that is aborted, fails or is undone moves no cursor', async () => {
  const { pull, engine, vault } = await connected();
  const { notes } = await pull({ apply: false });
  vault.injectFault({ call: 'rename', path: 'Engagements' });
  const failed = await pull();
  expect([failed.notes, failed.outcome.kind]).toEqual([notes, 'failed']);
  await engine.undo(failed.outcome.batch.id, job);
  const applied = await pull();
  expect([applied.notes, applied.proposal.refreshes]).toEqual([notes, null]);
  await engine.undo(applied.outcome.batch.id, job);
  expect(vault.snapshot()).toEqual({});
  expect((await pull()).summary.changes).toHaveLength(applied.summary.changes.length);
});

test('a plan outlasts a restart with no request, and its folders hold for later notes', async () => {
  const { pull, context, studio, pathOf } = await connected();
  const edit = (plan) => splitGroup(moveNotes(plan, ['gmail/t2'], 'unclassified'), ['gmail/t2'], 'Letters');
  const { plan } = await pull({ apply: false, edit });
  forget(studio);
  const restarted = engineOn(context);
  await restarted.resumePull();
  await restarted.prepare(plan, { regroup: false }, job);
  await restarted.apply(job);
  expect(studio.notion.calls).toEqual([]);
  studio.mails.push({ ...studio.mails[2], id: 'm10', thread: 't9', subject: 'Keys' });
  await pull();
  expect(pathOf('keys')).toBe('References/Letters/2026-03-10-keys.md');
});

test('on a second device, which has no record of pulls, nothing is written twice', async () => {
  const first = await connected();
  await first.pull();
  const second = await connected({ files: first.vault.snapshot() });
  expect((await second.pull()).summary.changes).toEqual([]);
});

test('a model finds further decisions, only with a real quote, and never sees what is private', async () => {
  const claude = await fakeAnthropic(({ data }) => ({
    decisions: JSON.stringify(data).includes('buried')
      ? [
          {
            text: 'The cable goes underground.',
            citations: [{ passage: 1, quote: 'The cable is buried in a trench' }],
          },
          { text: 'Everyone gets a rise.', citations: [{ passage: 1, quote: 'everyone gets a rise' }] },
        ]
      : [],
  }));
  const { pull, note, pathOf } = await connected({
    settings: { ...claudeAt(claude), privateFolders: ['References/Mail'] },
  });
  await pull({ keep: () => true, withModel: true, confidential: ['drive/fees'] });
  expect(bodyOf(note('the-cable-goes-underground'))).toContain('> The cable is buried in a trench');
  expect([pathOf('gets-a-rise'), pathOf('for-the-bats')]).toEqual([undefined, expect.any(String)]);
  expect(JSON.stringify(claude.asked)).not.toMatch(/leave in spring|nine per cent|away in August/);
});

test('a refresh keeps the messages that Slack and Gmail have forgotten', async () => {
  const { pull, studio, vault } = await connected();
  await pull();
  const [mail] = studio.mails.splice(0, 1);
  studio.mails.push({ ...mail, id: 'm9', sent: studio.ago(1), body: 'The digger is booked.' });
  const { messages } = studio.channels[0];
  const said = messages.find((message) => message.user && !message.thread_ts);
  messages.splice(messages.indexOf(said), 1, { ts: `${said.ts.slice(0, -1)}9`, user: 'U3', text: 'Said later.' });
  await pull();
  const threads = Object.entries<string>(vault.snapshot()).filter(
    ([path, text]) => !path.startsWith('.') && /^source_path: (slack|gmail)\//m.test(text),
  );
  const bodyWith = (text) => threads.map(([, note]) => note.split('\n---\n')[1]).find((body) => body.includes(text));
  expect(bodyWith('The digger is booked.').match(/The permits for the quay|We agreed to start/g)).toHaveLength(2);
  expect(bodyWith('Said later.')).toContain(said.text.slice(0, 12));
});
