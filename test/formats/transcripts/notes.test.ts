import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from '../read';
import { noteOf, srt, turnsOf, vtt } from './cases';

const HELLO = vtt('Ana Reyes: Hello.');

test.each([
  ['2026-04-21-DDX-Standup.vtt', '2026-04-21 DDX Standup'],
  ['meeting-2026-03-05.vtt', '2026-03-05 meeting'],
  ['On-call review 5 March 2026.vtt', '2026-03-05 On-call review'],
  ['Kiln planning - 2026_11_03 15_05 CET - Transcript.vtt', '2026-11-03 Kiln planning'],
  ['Kiln planning-20261103_150500-Meeting Recording.vtt', '2026-11-03 Kiln planning'],
  ['2026-11-03 15.05.00 Kiln planning/GMT20261103-140500_Recording.transcript.vtt', '2026-11-03 Kiln planning'],
  ['Pasted transcript.txt', '2019-05-06 Meeting Note'],
])('%s is called “%s”', async (name, title) => {
  expect((await noteOf(name, HELLO)).title).toBe(title);
});

test('the user’s title and date win', async () => {
  const note = await noteOf('2026-04-21 Standup.vtt', HELLO, { title: 'Design #review', date: '2026-03-04' });
  expect(note).toMatchObject({ title: '2026-03-04 Design #review', date: '2026-03-04', remarks: [] });
  expect(note.markdown).toMatch(/^# Design \\#review\n/);
});

test('a date that reads two ways is taken month first, with a remark, and its line stays', async () => {
  const note = await noteOf('call.txt', 'Date: 03/04/2026\n\nAna Reyes: Hello.', { format: 'transcript' });
  expect(note.date).toBe('2026-03-04');
  expect(note.remarks[0]).toContain('other way round');
  expect(note.markdown).toContain('Date: 03/04/2026');
});

test('a title line that holds a date is still the title', async () => {
  const note = await noteOf('x.txt', 'Standup 4 March 2026\n\nAna Reyes: Hello.', { format: 'transcript' });
  expect(note.title).toBe('2026-03-04 Standup');
});

test.each([
  ['SPEAKER_02', 'Speaker 2'],
  ['ANA REYES', 'Ana Reyes'],
  ['Reyes, Ana', 'Ana Reyes'],
  ['Ana Reyes, CEO', 'Ana Reyes, CEO'],
  ['Ana  Reyes (she/her)', 'Ana Reyes'],
  ['Pierre-Olivier', 'Pierre-Olivier'],
  ['AJ', 'AJ'],
  ['田中', '田中'],
])('the speaker %s is written %s', async (label, name) => {
  expect((await noteOf('a.vtt', vtt(`${label}: Hello.`))).properties.participants).toEqual([name]);
});

test.each([
  'The plan is this: we wait.',
  'Remember: we wait.',
  'Small problem: we wait.',
  'See https://example.org at 10:30.',
])('“%s” makes no speaker', async (words) => {
  const labelled = Array.from({ length: 9 }, () => 'Ana Reyes: Hello.');
  for (const file of [vtt(...labelled, words), srt('Ana Reyes: Hello.', words), srt('Hello.', words)]) {
    const note = await noteOf('a.txt', file);
    expect(note.properties.participants.filter((name) => name !== 'Ana Reyes')).toEqual([]);
    expect(note.markdown).toContain(words);
  }
});

test('a first name is another person if the full name comes back', async () => {
  const note = await noteOf('a.srt', srt('Ana Reyes: One.', 'Ana: Two.', 'Ana Reyes: Three.'));
  expect(note.people).toEqual(['Ana Reyes', 'Ana']);
});

test('what is said stays text, and the topic has neither labels nor times', async () => {
  const note = await noteOf('a.vtt', vtt('Ana Reyes: See [[x]], #x, &lt;b&gt;, <div> and a | b.'));
  expect(turnsOf(note)).toEqual([String.raw`[00:00:00] Ana Reyes: See \[\[x]], \#x, \<b>, \<div> and a \| b.`]);
  expect(note.topic).toBe('See [[x]], #x, <b>, <div> and a | b.');
});

test('a monologue breaks into paragraphs, each with its time', async () => {
  const sentence = `Ana Reyes: ${'word '.repeat(39)}end.`;
  const turns = turnsOf(await noteOf('a.vtt', vtt(...Array(8).fill(sentence))));
  expect(turns.map((turn) => turn.slice(0, 21))).toEqual(['[00:00:00] Ana Reyes:', '[00:00:16] Ana Reyes:']);
});

test('captions that roll up give each line once', async () => {
  const file = vtt('the<00:00:01.000><c> tide</c>', 'the tide', 'the tide\nis<00:00:09.000><c> out</c>');
  expect(turnsOf(await noteOf('a.vtt', file))).toEqual(['[00:00:00] the tide is out']);
});

test('a spoken number is not taken for a cue’s counter', async () => {
  expect(turnsOf(await noteOf('a.srt', srt('How many?', '12', 'And now?', '14')))).toEqual([
    '[00:00:00] How many? 12 And now? 14',
  ]);
});

const PEOPLE = ['Ana Reyes', 'Jean-Luc Ménard', 'Speaker 3'];
const stamp = (at) => `00:00:${String(at * 4).padStart(2, '0')}`;
const each = (write) => (turns) => turns.map((turn, at) => write(turn, stamp(at))).join('\n');
const LAYOUTS = {
  zoom: (turns) => vtt(...turns.map(({ who, said }) => `${who}: ${said}`)),
  teams: (turns) => vtt(...turns.map(({ who, said }) => `<v ${who}>${said}</v>`)),
  srt: (turns) => srt(...turns.map(({ who, said }) => `${who}: ${said}`)),
  meet: (turns) => vtt(...turns.map(({ who, said }) => `(${who})\n${said}`)),
  otter: each(({ who, said }, time) => `${who}  ${time}\n${said}\n`),
  captions: each(({ who, said }, time) => `[${who}] ${time}\n${said}\n`),
  'time first': each(({ who, said }, time) => `[${time}] ${who}: ${said}`),
  'name first': each(({ who, said }, time) => `${who} (${time}): ${said}`),
  fireflies: (turns) =>
    JSON.stringify(turns.map(({ who, said }, at) => ({ sentence: said, startTime: stamp(at), speaker_name: who }))),
};
const speech = fc.array(fc.constantFrom('we', 'tide', 'is this:', 'café', '10:30', '42', 'why?', '潮'), {
  maxLength: 6,
});
const talk = fc.array(
  fc.record({ who: fc.constantFrom(...PEOPLE), said: speech.map((some) => ['so', ...some, 'then.'].join(' ')) }),
  {
    minLength: 1,
    maxLength: 8,
  },
);

test.each(Object.keys(LAYOUTS))('any talk laid out as %s keeps its words, speakers and times', async (layout) => {
  const property = fc.asyncProperty(talk, fc.constantFrom('\n', '\r\n', '\r'), async (turns, ending) => {
    const expected = [];
    turns.forEach(({ who, said }, at) => {
      if (who === turns[at - 1]?.who) expected.push(`${expected.pop()} ${said}`);
      else expected.push(`[${stamp(at)}] ${who}: ${said}`);
    });
    const file = `\ufeff${LAYOUTS[layout](turns)}`.replaceAll('\n', ending);
    expect(turnsOf(await noteOf('a.txt', file, { format: 'transcript' }))).toEqual(expected);
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test('no jumble of a transcript’s pieces fails without a plain reason', async () => {
  const pieces = [
    'WEBVTT',
    '1',
    '00:00:01.000 --> 00:00:02.000',
    '<v ',
    'Ana Reyes',
    ': ',
    '  0:07',
    '\n',
    '\n\n',
    '📝 Notes',
    'Summary',
    '(',
    ')',
    '[',
    '00:05:00',
    '\t',
    '&#99999999;',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 20 }).map((some) => some.join(''));
  const keys = fc.constantFrom('title', 'transcript', 'sentences', 'date', 'cache', 'docs', 'messages', 'attendees');
  const json = fc.dictionary(keys, fc.jsonValue({ maxDepth: 2 })).map((value) => JSON.stringify(value));
  const formats = fc.constantFrom('transcript', 'gemini', 'granola', 'fireflies', 'teams', 'zoom-chat', 'llm-export');
  const property = fc.asyncProperty(fc.oneof(texts, json), formats, async (text, format) => {
    const { documents, attachments } = await read({ 'a.txt': text }, { format });
    expect(documents.length + attachments.length).toBeGreaterThan(0);
    expect(JSON.stringify([documents, attachments])).not.toMatch(/could not be read|NaN|undefined/);
  });
  await fc.assert(property, { seed: 3, numRuns: 500 });
});

test('fixed spaces and colour codes do not hide a speaker', async () => {
  const note = await noteOf('a.srt', srt('\u001b[32mAna\u00a0Reyes:\u00a0Hello.\u001b[0m'));
  expect(turnsOf(note)).toEqual(['[00:00:00] Ana Reyes: Hello.']);
});

test('JSON with a trailing comma is repaired, with a remark', async () => {
  const note = await noteOf('a.json', '{"title": "Call", "date": "2026-03-04", "transcript": "Ana Reyes: Hello.",}');
  expect(turnsOf(note)).toEqual(['Ana Reyes: Hello.']);
  expect(note.remarks).toEqual(['It is not valid JSON, and was repaired to be read.']);
});
