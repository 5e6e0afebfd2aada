import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputFile } from '../../../src/formats/input-file';
import { TRANSCRIPTS } from '../../../src/formats/transcripts/list';
import { read, storedFiles } from '../read';
import { docx, noteOf, srt, turnsOf, vtt } from './cases';

const TALK = 'Ana Reyes: Did you call?\nBo Lund: I did.\nAna Reyes: What did they say?\nBo Lund: We can come.\n';
const NAMES = TRANSCRIPTS.map((format) => format.name);
const sample = (name) => readFileSync(`test/samples/transcripts/${name}`);

test.each([
  [
    'dal.txt',
    'Serves: 4\nPrep: 10 minutes.\nMethod: Do you rinse them? I do.\nMethod: Then we simmer.\nTip: Salt late.\nTip: Stir.',
  ],
  ['books.txt', 'Novel: Emma\nWriter: Austen\nNovel: Kim\nWriter: Kipling\n'],
  ['films.txt', 'Film: Up\nVerdict: I cried.\nFilm: Heat\nVerdict: We loved it.\n'],
  ['server.txt', '10:00:01 INFO: Started.\n10:00:02 WARN: Disk is low.\n10:00:03 INFO: Done.\n10:00:04 WARN: Again.\n'],
  ['units.txt', '10:00:01 Cache: Warmed.\n10:00:02 Router: Ready.\n10:00:03 Cache: Flushed.\n10:00:04 Router: Idle.\n'],
  ['tabs.txt', '10:00:01\tINFO:\tStarted\n10:00:02\tINFO:\tDone\n'],
  ['faq.txt', 'Q: Can I park?\nA: You can.\nQ: Do I pay?\nA: You do.\n'],
  ['agenda.txt', 'Welcome  9:00\nCoffee in the hall.\n\nKeynote  9:30\nIn the main room.\n'],
  ['album.txt', 'Blue Morning  0:45\nLong Road  3:10\nHome Again  4:02\n'],
  ['tools.txt', 'We compared Otter.ai and Fireflies.ai today.\nAna: prefers the first\n'],
  ['shortlist.txt', 'Fireflies.ai\nPrice: 10 a month\n'],
  ['minutes.txt', `Minutes\n\n## Roof\n${TALK}`],
  ['talk.md', TALK],
  ['about captions.md', vtt('Ana Reyes: Hello.')],
  ['diary.md', '# 📝 Notes\n\nMar 4, 2026\n\n## Ferry\n\n### Summary\n\nAna: fine\n'],
  ['post.json', '{"title": "Hello", "body": "A post."}'],
  ['event.json', '{"title": "Lunch", "attendees": ["Ana"]}'],
  ['episodes.json', '{"episodes": [{"title": "One", "transcript": "Hello."}]}'],
  ['rows.jsonl', '{"title": "One", "transcript": "a"}\n{"title": "Two", "transcript": "b"}\n'],
  ['letter.docx', docx('Dear Ana,', 'Time: 10:30')],
])('%s is no transcript', async (name, content) => {
  const { documents, attachments } = await read({ [name]: content });
  expect(documents.filter(({ format }) => NAMES.includes(format))).toEqual([]);
  expect(documents.length + attachments.length).toBeGreaterThan(0);
});

test.each([
  ['zoom-transcript', vtt('Ana Reyes: Hello.')],
  ['teams-transcript', vtt('<v Ana Reyes>Hello.</v>')],
  ['srt', srt('Hello.')],
  ['otter', 'Ana Reyes  0:07\nHello.\n\nSpeaker 2  1:02:33\nGoodbye.\n'],
  ['otter', 'Hello, with no names or times.\n\nTranscribed by https://otter.ai\n'],
  ['fireflies', sample('fireflies-download.json')],
  ['granola', sample('ferry.granola.json')],
  ['gemini', sample('gemini.md')],
  ['transcript', TALK],
])('pasted text is known as %s by its content', async (format, content) => {
  expect((await noteOf('Pasted transcript.txt', content)).format).toBe(format);
  expect((await noteOf('Pasted transcript.txt', content, { format: 'transcript' })).properties.source_format).toBe(
    format,
  );
});

test.each([
  ['otter-vtt', vtt('Ana Reyes: Hello.'), 'otter'],
  ['zoom-transcript', '15:05:12 Ana Reyes: Hello.\n', 'zoom-transcript'],
  ['fireflies', srt('Ana Reyes: Hello.'), 'fireflies'],
  ['granola', '{"title": "Call", "body": "Ana Reyes: Hello."}', 'granola'],
  ['gemini', 'Ana Reyes: Hello.\n', 'gemini'],
  ['teams', 'Ana Reyes   0:07\nHello.\n', 'teams-transcript'],
])('the format %s is used when it is named', async (format, content, name) => {
  const note = await noteOf('call.dat', content, { format });
  expect(note.properties).toMatchObject({ source_format: name, participants: ['Ana Reyes'] });
});

test('any text, Word file or Markdown note is read as a transcript on request', async () => {
  const asked = { format: 'transcript' };
  const memo = await noteOf('memo.txt', 'Buy rope.\nThen call.\n\nThat is all.', asked);
  expect(turnsOf(memo)).toEqual(['Buy rope.\nThen call.', 'That is all.']);
  expect(memo.properties.attendees).toEqual([]);
  expect(turnsOf(await noteOf('empty.txt', '', asked))).toEqual(['_(empty transcript body)_']);
  expect((await noteOf('call.docx', docx(...TALK.split('\n')), asked)).people).toEqual(['Ana Reyes', 'Bo Lund']);
  expect(turnsOf(await noteOf('pair.txt', 'A: Ready?\nB: Yes.\nA: Go.', asked))).toEqual([
    'A: Ready?',
    'B: Yes.',
    'A: Go.',
  ]);
  const own = `---\ntags: [calls]\n---\n# The call\n\n**Ana Reyes:** Did *you* call?\n`;
  expect(await noteOf('x.md', own, asked)).toMatchObject({
    markdown: own,
    people: ['Ana Reyes'],
    title: '2019-05-06 The call',
  });
});

test('a PDF is read as a transcript on request, and a scan or a locked one says so', async () => {
  const file = await InputFile.open(storedFiles({ 'call.pdf': '%PDF-1.4' })[0]);
  const from = (pdf) =>
    TRANSCRIPTS.at(-1).read(file, { pdf: () => Promise.resolve(pdf), choices: { format: 'transcript' } });
  const page = (lines) => ({
    width: 600,
    height: 800,
    runs: lines.map((text, at) => ({ text, x: 50, y: 200 + at * 14, width: 200, size: 11, font: 'a' })),
  });
  const { notes, keepOriginal } = await from({
    kind: 'pages',
    pages: [page(['Ana Reyes: Did you', 'call?']), page(['Bo Lund: I did.'])],
  });
  expect(turnsOf(notes[0])).toEqual(['Ana Reyes: Did you call?', 'Bo Lund: I did.']);
  expect(keepOriginal).toBe(true);
  await expect(from({ kind: 'pages', pages: [page([])] })).rejects.toThrow('scan');
  await expect(from({ kind: 'locked' })).rejects.toThrow('password');
});

test.each(['fireflies-download.json', 'fireflies-api.json', 'granola-note.json', 'cache-v3.json', 'model-chat.json'])(
  'a cut-off %s is attached, and says so',
  async (name) => {
    const { documents, attachments } = await read({ [name]: sample(name).subarray(0, -40) });
    expect(documents).toEqual([]);
    expect(attachments[0].remarks).toEqual(['It is cut off. Export it again.']);
  },
);

test.each(['2', '2\n00:00:0', '2\n00:00:04.000 --', '2\n00:00:04.000 --> 00:00:08.000\n'])(
  'captions that stop at %j keep what came before, and say that they are cut off',
  async (tail) => {
    const { documents, attachments } = await read({ 'a.vtt': `${vtt('Ana Reyes: Hello.')}\n${tail}` });
    expect(turnsOf(documents[0])).toEqual(['[00:00:00] Ana Reyes: Hello.']);
    expect(documents[0].remarks[0]).toContain('cut off');
    expect(attachments).toHaveLength(1);
  },
);

test('captions are attached only beside their recording, or when they hold comments', async () => {
  const attached = async (files) => (await read(files)).attachments.map(({ path }) => path);
  expect(await attached({ 'a.srt': srt('Hello.') })).toEqual([]);
  expect(await attached({ 'a.en.srt': srt('Hello.'), 'a.mp4': '\0' })).toEqual(['a.en.srt', 'a.mp4']);
  expect(await attached({ 'a.vtt': `${vtt('Hello.')}\nNOTE check this name\n` })).toEqual(['a.vtt']);
});

test('of a recording’s two caption files, the one that names speakers is imported', async () => {
  const { documents, skipped } = await read({
    'a.cc.vtt': vtt('Ana Reyes: Hello.'),
    'a.transcript.vtt': vtt('Hello.'),
  });
  expect(documents.map(({ path }) => path)).toEqual(['a.cc.vtt']);
  expect(skipped).toMatchObject([{ path: 'a.transcript.vtt', outcome: 'ignored' }]);
});

test('a Granola meeting keeps its hash when another is added, and a broken one stops nothing', async () => {
  const one = { id: 'a', title: 'Standup', created_at: '2026-03-04T09:00:00Z', notes_plain: 'Rope' };
  const before = await read({ 'g.json': JSON.stringify({ docs: [one] }) });
  const after = await read({
    'g.json': JSON.stringify({ docs: [7, { ...one, id: 'b' }, { ...one, updated_at: '2026-05-01' }] }),
  });
  expect(after.documents[0]).toMatchObject({ path: 'g.json/a', hash: before.documents[0].hash });
  expect(after.skipped).toMatchObject([{ outcome: 'failed' }]);
});

test('accents stored apart from their letters change nothing', async () => {
  const text = sample('call with the harbour master.txt').toString().normalize('NFD');
  expect((await noteOf('call.txt', text)).properties.participants).toEqual(['Renée Okoro', 'Speaker 2']);
});
