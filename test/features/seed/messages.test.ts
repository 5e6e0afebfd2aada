import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryContext } from '../../memory-vault';
import { mailbox, MARCH, slackExport, slackSaid } from './exports';
import { bodyOf, notesIn, propertiesOf, seed } from './seed';

/** Imports each source in turn, and gives the one note that there then is. */
async function after(...sources) {
  const context = memoryContext();
  for (const source of sources) await seed(context, source);
  expect((await seed(context, sources.at(-1))).changeSet.changes).toEqual([]);
  const notes = Object.values(notesIn(context.vault)).filter((text) => propertiesOf(text).source_path);
  expect(notes).toHaveLength(1);
  return notes[0];
}
const slack = (...exports) => after(...exports.map((zip, at) => ({ [`Studio Slack export Week ${at}.zip`]: zip })));

test('a later export that lacks the first days leaves them in the note, with their people and date', async () => {
  const note = await slack(slackExport(MARCH), slackExport([...MARCH.slice(2), slackSaid('28T09:00', 'U1', 'Fired')]));
  expect(bodyOf(note)).toBe(
    '## 2026-03-02\n\n**Ann Lee** 12:00\nGate code is 4471\n\n**Bo Berg** 12:01\nok\n\n' +
      '## 2026-03-20\n\n**Ann Lee** 12:00\nGlaze order placed\n\nok\n\n## 2026-03-28\n\n**Ann Lee** 09:00\nFired\n',
  );
  expect(propertiesOf(note)).toMatchObject({ created: '2026-03-02T12:00', participants: ['Ann Lee', 'Bo Berg'] });
});

test.each([true, false])('two exports side by side give one note (the first came alone before: %s)', async (twice) => {
  const first = { 'export.zip': slackExport(MARCH.slice(0, 3)) };
  const both = { ...first, 'export (1).zip': slackExport([...MARCH.slice(2), slackSaid('28T09:00', 'U1', 'Fired')]) };
  const note = await after(...(twice ? [first] : []), both);
  expect(bodyOf(note).match(/Gate code|^ok|Glaze|Fired/gm)).toEqual(['Gate code', 'ok', 'Glaze', 'ok', 'Fired']);
  expect(propertiesOf(note).created).toBe('2026-03-02T12:00');
});

test('a new display name repeats no message, and an edit leaves the former words folded below', async () => {
  const edited = [MARCH[0], { ...MARCH[2], text: 'Cancelled' }, { ...MARCH[3], text: 'ok, thanks' }];
  const body = bodyOf(await slack(slackExport(MARCH), slackExport(edited, { U1: 'Ann Berg' })));
  expect(body.match(/Gate code|Glaze order|Cancelled/g)).toEqual(['Gate code', 'Cancelled', 'Glaze order']);
  expect(body).toContain('> [!note]- Before it was changed\n> **Ann Lee** 12:00\n> Glaze order placed');
});

test('whatever each export holds, every message stands once, in order and under its own writer', async () => {
  const messages = Array.from({ length: 9 }, (_, at) => {
    const thread = at === 5 || at === 6 ? { thread_ts: slackSaid('02T12:04', '', '').ts } : {};
    return slackSaid(`0${at < 6 ? 2 : 3}T12:0${at}`, at % 4 === 1 ? 'U2' : 'U1', `said${at}`, thread);
  });
  const exports = fc.array(fc.subarray(messages, { minLength: 1 }), { minLength: 2, maxLength: 3 });
  const holds = async (all) => {
    let writer;
    const found = bodyOf(await slack(...all.map((some) => slackExport(some))))
      .split('\n')
      .flatMap((line) => {
        writer = /\*\*(\w+)/.exec(line)?.[1] ?? writer;
        return /said\d/.test(line) ? `${writer} ${/said\d/.exec(line)[0]}` : [];
      });
    const expected = messages.filter((message) => all.flat().includes(message));
    expect(found).toEqual(expected.map(({ user, text }) => `${user === 'U1' ? 'Ann' : 'Bo'} ${text}`));
  };
  await fc.assert(fc.asyncProperty(exports, holds), { seed: 16, numRuns: 40 });
});

test('a mailbox that has lost a mail leaves it in its thread', async () => {
  const note = await after(
    { 'Inbox.mbox': mailbox([[1, 'ann', 'Is the kiln free?']]) },
    { 'All mail.mbox': mailbox([[2, 'bo', 'From the ninth.']]) },
  );
  expect(bodyOf(note).match(/^## .*|Is the kiln free|From the ninth/gm)).toEqual([
    '## ann, 2026-03-01 10:00',
    'Is the kiln free',
    '## bo, 2026-03-02 10:00',
    'From the ninth',
  ]);
});

const chatGpt = (turns) => {
  const node = ([id, text], at) => ({
    parent: turns[at - 1]?.[0],
    message: {
      id,
      author: { role: at % 2 ? 'assistant' : 'user' },
      create_time: 1772452800 + id,
      content: { content_type: 'text', parts: [text] },
    },
  });
  const mapping = Object.fromEntries(turns.map((turn, at) => [turn[0], node(turn, at)]));
  const text = JSON.stringify([{ title: 'Cones', create_time: 1772452800, mapping, conversation_id: 'c1' }]);
  return text.replace(/"(parent|id)":(\d+)/g, '"$1":"$2"');
};
const claude = (turns) => {
  const chat_messages = turns.map(([id, text], at) => ({
    ...{ uuid: `m${id}`, text, sender: at % 2 ? 'assistant' : 'human' },
    created_at: new Date((1772452800 + id) * 1000).toISOString(),
  }));
  return JSON.stringify([{ uuid: 'c1', name: 'Cones', created_at: '2026-03-02T12:00:00Z', chat_messages }]);
};

test.each([
  ['ChatGPT', chatGpt],
  ['Claude', claude],
])('an answer that %s has since generated again stays before the new one', async (name, exportOf) => {
  const asked = [1, 'Which cone?'];
  const note = await after(
    { 'March/conversations.json': exportOf([asked, [2, 'Cone six.']]) },
    { 'April/conversations.json': exportOf([asked, [3, 'Cone ten.'], [4, 'Which cone?']]) },
  );
  expect(bodyOf(note)).toBe(`## You\n\nWhich cone?\n\n## ${name}\n\nCone six.\n\nCone ten.\n\n## You\n\nWhich cone?\n`);
});
