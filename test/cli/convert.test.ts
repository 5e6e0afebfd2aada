import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bodyOf, propertiesOf } from '../features/seed/seed';
import { column, pdfOf } from '../formats/pdf-file';
import { folderWith, seedbed } from './run';

const convert = (name, content, ...flags) =>
  seedbed(['convert', join(folderWith({ [name]: content }), name), ...flags]);

test('a transcript’s source is told, and the format, title and date can be given', () => {
  const { stdout, stderr } = convert(
    'call.txt',
    'Ana: Hello.\nBen: Hi.',
    '--format',
    'transcript',
    '--title',
    'Re: "Plan"',
    '--date',
    '2026-03-04',
  );
  expect(stderr).toContain('Detected source:');
  expect(propertiesOf(stdout)).toMatchObject({
    title: 'Re: "Plan"',
    date: '2026-03-04',
    participants: ['Ana', 'Ben'],
    source_path: 'call.txt',
  });
});

test('the built command reads a PDF', () => {
  expect(bodyOf(convert('a.pdf', pdfOf([column(['Quay lanterns'], 60, 100)])).stdout)).toBe('Quay lanterns\n');
});

test('--json gives a table’s dataset, with its values undamaged', () => {
  const { datasets } = JSON.parse(convert('a.csv', 'Zip Code,Count\n01234,2\n99501,3\n', '--json').stdout);
  expect(datasets[0].records).toEqual([
    { zip_code: '01234', count: 2 },
    { zip_code: '99501', count: 3 },
  ]);
});

test.each([
  ['a.docx', 'PK cut off', [], /a\.docx gives no note\. It is cut off/],
  ['a.md', 'Text', ['--format', 'lotus'], /no format “lotus”.*markdown/],
  ['a.md', 'Text', ['--date', '2026-02-30'], /is not a date/],
])('%s with %j and %j is refused, and no note is printed', (name, content, flags, message) => {
  expect(convert(name, content, ...flags)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
