import { expect, test } from 'vitest';
import { OFFICE } from '../features/ask/vault';
import { folderWith, seedbed, visibleIn } from './run';

test('it answers one question a line in JSON, and writes no note', () => {
  const vault = folderWith(OFFICE);
  const input = 'What may a hotel cost?\r\n\nWho wrote Middlemarch?\n';
  const lines = seedbed(['ask', '--vault', vault, '--json'], { input }).stdout.trim().split('\n');
  const quote = OFFICE['Policies/Travel.md'].trim();
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    {
      question: 'What may a hotel cost?',
      answer: `${quote} [1]`,
      confidence: 'High',
      sources: [{ path: 'Policies/Travel.md', heading: '', quote }],
    },
    { question: 'Who wrote Middlemarch?', answer: null, confidence: null, sources: [], closest: [] },
  ]);
  expect(visibleIn(vault)).toEqual(OFFICE);
});

test('a question as an argument gets its sources by line, and a folder that is missing is bad input', () => {
  const words = ['ask', 'How often is compost turned?', '--vault', folderWith(OFFICE)];
  expect(seedbed(words).stdout).toContain('[1] Garden/Compost.md:1');
  expect(seedbed([...words, '--in', 'Nowhere'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('“Nowhere”'),
  });
});
