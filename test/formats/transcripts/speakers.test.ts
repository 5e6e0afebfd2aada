import { expect, test } from 'vitest';
import { read } from '../read';
import { noteOf, turnsOf, vtt } from './cases';

const talk = (other, say = (name, words) => `${name}: ${words}`) => [
  say('Sam Khan', 'Shall we sign?'),
  say(other, 'No, I refuse.'),
  say('Sam Khan', 'Then I will.'),
  say(other, 'That is against the rules.'),
];

test.each([
  ['Maria José de la Cruz García', 'Maria José de la Cruz García'],
  ['Ana Sofia dos Santos Pereira Gomes Lima', 'Ana Sofia dos Santos Pereira Gomes Lima'],
  ['John Smith, Head of Sales, Acme', 'John Smith'],
  ['Ines Varga, Director of Research and Development, Northern Europe, Harbour Lighting Group', 'Ines Varga'],
  ['Ines Varga / Acme', 'Ines Varga'],
  ['My Nguyen', 'My Nguyen'],
  ['Bank of Harbour Town', 'Bank of Harbour Town'],
  ['3rd Floor Room #2', '3rd Floor Room #2'],
])('%s is a speaker, in captions and in plain text', async (label, person) => {
  const bracketed = talk(label, (name, words) => `[${name}] ${words}`).join('\n');
  for (const [name, text] of Object.entries({
    'a.vtt': vtt(...talk(label)),
    'a.txt': talk(label).join('\n'),
    'b.txt': bracketed,
  })) {
    const note = await noteOf(name, text);
    expect(note.properties.participants).toEqual(['Sam Khan', label]);
    expect(note.people).toEqual(['Sam Khan', person]);
    expect(turnsOf(note)).toHaveLength(4);
  }
});

test.each(['Maria José de la Cruz García', 'Bank of Harbour Town'])('%s need speak only once', async (label) => {
  const note = await noteOf('a.vtt', vtt(...talk(label).slice(0, 3)));
  expect(note.properties.participants).toEqual(['Sam Khan', label]);
});

test('a phrase that keeps standing where names do is a speaker, and a sentence is not', async () => {
  const participants = async (label) => (await noteOf('a.vtt', vtt(...talk(label)))).properties.participants;
  expect(await participants('ana from the sales team')).toEqual(['Sam Khan', 'ana from the sales team']);
  for (const words of ['The problem is this', 'Step 1 of 3', '> > Jack'])
    expect(await participants(words)).toEqual(['Sam Khan']);
});

test.each([
  '[Alice] Shall we start?\n[Bob] The release is late.\n[Alice] By how much?\n[Bob] Two weeks.',
  'Alice: Shall we start?\nBob: Yes, the release is late.\nAlice: By how much?\nBob: Two weeks.',
])('%j is a transcript', async (text) => {
  expect((await noteOf('a.txt', text)).properties.participants).toEqual(['Alice', 'Bob']);
});

test.each([
  '[Server] Started.\n[Client] Connected.\n[Server] Sent 3 files.\n[Client] Closed.',
  '[Added] You can export.\n[Fixed] A crash.\n[Added] A dark theme.',
  'Paid: Yes.\nSigned: No.\nPaid: No.\nSigned: Yes.',
])('%j is no transcript', async (log) => {
  expect((await noteOf('a.txt', log)).properties.participants).toBeUndefined();
});

test('captions whose cues have titles are attached', async () => {
  const heap = await read({ 'a.vtt': 'WEBVTT\n\nOpening words\n00:00.000 --> 00:02.000\nHello.\n' });
  expect(heap.attachments.map(({ path }) => path)).toEqual(['a.vtt']);
});
