import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FreePaths, folderFault, safeFolderName, safeName, slugOf } from '../../src/notes/names';

test.each([
  ['Budget #2', 'Budget 2'],
  ['Plan: Q3?', 'Plan - Q3'],
  ['Misc.', 'Misc'],
  ['CON', 'CON_'],
  ['nul.backup', 'nul_.backup'],
  ['[draft]', '(draft)'],
  ['C# tips', 'C♯ tips'],
  ['../../etc', '-..-etc'],
  ['.hidden', 'hidden'],
  ['a\nb\u00a0c', 'a b c'],
  ['50%% off', '50% off'],
  ['???', 'Untitled'],
])('the title %j is named %j', (title, name) => {
  expect(safeName(title)).toBe(name);
});

test('any title gives a name that every system and a wikilink accept', () => {
  const awkward = fc.constantFrom(
    '.',
    ' ',
    '#',
    '%',
    ':',
    '/',
    'con',
    '?',
    '[',
    '漢',
    '👩‍👩‍👧',
    'e\u0301',
    '\ud83d',
    'a'.repeat(90),
  );
  fc.assert(
    fc.property(fc.array(awkward, { maxLength: 60 }), (parts) => {
      const path = new FreePaths([], []).claim('Notes', parts.join(''), 'md');
      const name = path.slice('Notes/'.length);
      expect(name).not.toMatch(/[/\\:*?"<>|#^[\]]|%%|^[. ]|[. ]\.md$|^con\./i);
      expect(Buffer.byteLength(name)).toBeLessThanOrEqual(240);
      expect(path.length).toBeLessThanOrEqual(160);
      expect(name.isWellFormed()).toBe(true);
      expect(folderFault(safeFolderName(parts.join('')))).toBeNull();
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('120 Chinese characters are cut to whole characters within 240 bytes', () => {
  expect(new FreePaths([], []).claim('', '漢'.repeat(120), 'md')).toBe(`${'漢'.repeat(79)}.md`);
});

test('names that differ only in case or in composition are numbered', () => {
  const free = new FreePaths(['A/Roadmap.md'], ['A']);
  expect(free.claim('a', 'roadmap', 'md')).toBe('A/roadmap 2.md');
  expect([free.claim('A', 'caf\u00e9', 'md'), free.claim('A', 'cafe\u0301', 'md')]).toEqual([
    'A/café.md',
    'A/café 2.md',
  ]);
});

test('a file where a folder is needed is named in the error', () => {
  expect(() => new FreePaths(['Inbox'], []).claim('inbox/Old', 'Note', 'md')).toThrow('“inbox” is a file');
});

test.each(['', '../Out', '/etc', 'C:/Users', 'A/.git', 'A//B', 'A\\..\\B', 'Plan: Q3'])('%j is no folder', (path) => {
  expect(folderFault(path)).toEqual(expect.any(String));
});

test('a slug keeps the letters of any script', () => {
  expect([slugOf('Parking receipt (2)'), slugOf('Café: 東京')]).toEqual(['parking-receipt-2', 'café-東京']);
});
