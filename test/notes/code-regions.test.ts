import { parser } from '@lezer/markdown';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withoutCode } from '../../src/notes/code-regions';

const BLOCKS = [
  'Plain LINK',
  'A `LINK` and ``a ` LINK`` then LINK',
  'An escaped \\`LINK and `code\\` LINK',
  '```\nLINK\n```',
  '````md\n```\nLINK\n```\nLINK\n````',
  '~~~\nLINK\n```\nLINK\n~~~',
  '> quoted LINK\n> ```\n> LINK\n> ```\n> LINK',
  '> ```\n> never closed LINK',
  '- item LINK\n\n  ```\n  LINK\n  ```\n- `open LINK\n- LINK close`',
  '1. item\n\n    continued LINK\n\t- nested LINK',
  'Before code\n\n    LINK\n\tLINK',
  'A paragraph\n    that goes on LINK',
  '# Heading `LINK\nLINK` after',
  '```not a fence``` LINK',
  'Span `over\ntwo LINK` lines',
];

test('code is found where a full CommonMark parser finds it', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...BLOCKS), { minLength: 1, maxLength: 5 }), (blocks) => {
      const note = blocks.join('\n\n');
      const tree = parser.parse(note);
      const places = Array.from(note.matchAll(/LINK/g), (match) => match.index);
      const expected = places.filter((at) => !/Code/.test(tree.resolveInner(at + 1).name));
      expect(Array.from(withoutCode(note).matchAll(/LINK/g), (match) => match.index)).toEqual(expected);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test('a fence closes in a note with Windows line endings', () => {
  expect(withoutCode('```\r\na\r\n```\r\nb').trim()).toBe('b');
});
