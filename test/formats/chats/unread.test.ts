import { expect, test } from 'vitest';
import { read } from '../read';

const LEFT_OUT = 'Left out, as Seedbed cannot read or show them:';
const mark = (...fields) => `\ue200${fields.join('\ue202')}\ue201`;
const answer = (said, metadata = {}) => ({ author: { role: 'assistant' }, content: { parts: [said] }, metadata });
const chatGpt = (...messages) => {
  const mapping = Object.fromEntries(messages.map((message, at) => [at, { parent: String(at - 1), message }]));
  return read({ 'c.json': JSON.stringify([{ id: 'c', title: 'Cones', create_time: 1551780000, mapping }]) });
};
const formula = mark('genui', '{"math_block_widget_v9":{"content":"s=\\\\frac{w}{d}"}}');
const video = mark('video', 'Firing', 'turn0youtube1');
const weather = mark('forecast', 'turn0forecast0');

test.each([
  [`See ${mark('url', 'the chart', 'https://example.org/a')}.`, [], 'See [the chart](https://example.org/a).'],
  [`See ${mark('url', 'this', 'javascript:run()')}.`, [], 'See this.'],
  [`So:\n\n${formula}\n\nDone.`, [], 'So:\n\n$$s=\\frac{w}{d}$$\n\nDone.'],
  [`So ${formula} holds.`, [], 'So $s=\\frac{w}{d}$ holds.'],
  [`So it is ${formula}`, [], 'So it is $s=\\frac{w}{d}$'],
  [weather, [{ matched_text: weather, alt: 'Rain, 9 °C' }], 'Rain, 9 °C'],
  [
    video,
    [{ matched_text: video, url: 'https://example.org/v', title: 'V' }],
    '[Firing](https://example.org/v)\n\n**Sources:**\n\n- [V](https://example.org/v)',
  ],
  [
    `Hot. ${mark('cite', 'turn0search0')}`,
    [
      { items: [{ url: 'https://example.org/1', supporting_websites: [{ url: 'https://example.org/2' }] }] },
      { type: 'file', name: 'cones.pdf' },
    ],
    'Hot.\n\n**Sources:**\n\n- <https://example.org/1>\n- <https://example.org/2>\n- cones.pdf',
  ],
])('the mark in %j is kept as what it stands for', async (said, content_references, shown) => {
  const { documents } = await chatGpt(answer(said, { content_references }));
  expect(documents).toMatchObject([{ markdown: `## ChatGPT\n\n${shown}\n`, remarks: [] }]);
});

test('marks, parts and messages that ChatGPT’s note cannot show are counted', async () => {
  const { documents, skipped } = await chatGpt(
    answer(`Look. ${weather} ${mark('genui', '{"clock":{}}')} ${mark('cite', 'turn0search0')}`),
    answer({ content_type: 'audio_asset_pointer' }),
    { author: { role: 'assistant' }, content: { content_type: 'poll', choices: ['A'] } },
    { author: { role: 'assistant' }, content: { content_type: 'letter', text: 'Dear Ines' } },
    { author: { role: 'assistant' }, content: { content_type: 'thoughts' } },
    { content: 'No author' },
  );
  expect(documents[0].markdown).toBe('## ChatGPT\n\nLook.\n\nDear Ines\n');
  expect(documents[0].remarks).toEqual([
    `${LEFT_OUT} 1 damaged message, 2 marks (forecast, genui), 1 citation, 1 part (audio_asset_pointer) and 1 message (poll).`,
  ]);
  expect(skipped).toMatchObject([{ reason: expect.stringContaining('1 step of reasoning') }]);
});

test('Claude’s unknown blocks are kept or counted, and a damaged message does not break the branch', async () => {
  const content = [{ type: 'voice_note', text: 'Fire it.' }, { type: 'image' }, { type: 'thinking' }];
  const chat_messages = [
    { uuid: 'a', sender: 'human', text: 'When?' },
    { uuid: 'b', parent_message_uuid: 'a' },
    { uuid: 'c', parent_message_uuid: 'b', sender: 'assistant', content },
  ];
  const { documents, skipped } = await read({ 'c.json': JSON.stringify([{ uuid: 'c', chat_messages }]) });
  expect(documents).toMatchObject([
    {
      markdown: '## You\n\nWhen?\n\n## Claude\n\nFire it.\n',
      remarks: [`${LEFT_OUT} 1 damaged message and 1 block (image).`],
    },
  ]);
  expect(skipped).toMatchObject([{ reason: expect.stringContaining('1 step of reasoning') }]);
});

test('Slack’s blocks are kept once, beside a text or without one, and the rest is counted', async () => {
  const section = (text) => ({ type: 'section', text: { type: 'mrkdwn', text } });
  const rich = (...elements) => ({ type: 'rich_text', elements: [{ type: 'rich_text_section', elements }] });
  const day = [
    { text: 'Kiln alert', blocks: [section('Kiln alert'), section('It is too hot'), { type: 'call' }] },
    { text: '', blocks: [rich({ type: 'text', text: 'See ' }, { url: 'https://example.org/a', text: 'this' })] },
    { text: '*Done*', blocks: [rich({ type: 'text', text: 'Done now' })], attachments: [{ blocks: [section('Log')] }] },
    { text: 'When was this?', ts: 'never' },
  ].map((message, at) => ({ type: 'message', user: 'U1', ts: `155178000${at}.000100`, ...message }));
  const { documents, skipped } = await read({ '2019-03-05.json': JSON.stringify(day) });
  expect(documents[0].markdown.replace(/^[^]*?\d:\d\d\n/, '')).toBe(
    'Kiln alert\nIt is too hot\n\nSee [this](https://example.org/a)\n\n**Done**\n\n> Log\n',
  );
  expect(skipped).toMatchObject([{ reason: `${LEFT_OUT} 1 block (call) and 1 damaged message.` }]);
});
