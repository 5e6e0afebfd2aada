import fc from 'fast-check';
import { expect, test } from 'vitest';
import { previewOf, summarise } from '../../src/changes/preview';
import { mixedChanges } from './mixed-batch';

const pieces = (before, after) => previewOf({ kind: 'edit', path: 'a.md', why: '', before, after }).pieces;
const marked = (before, after) =>
  pieces(before, after)
    .map(({ kind, text }) => ({ same: text, added: `{+${text}}`, removed: `{-${text}}` })[kind])
    .join('');
const without = (all, left) => all.flatMap(({ kind, text }) => (kind === left ? [] : text)).join('');

test('whole words are marked, and characters where a script has no spaces', () => {
  expect(marked('# A\nSee [[cat]] now.\n', '# A\nSee [[Pets/cart]] now.\nMore\n')).toBe(
    '# A\nSee [[{-cat}{+Pets/cart}]] now.\n{+More\n}',
  );
  expect(marked('今日は晴れ🌱', '今日は曇れ🌲')).toBe('今日は{-晴}{+曇}れ{-🌱}{+🌲}');
});

test('two changes far apart in a long note are still shown by word', () => {
  const body = Array.from({ length: 20_000 }, (_, at) => `line ${at}\n\n`).join('');
  const changed = pieces(`a b\n${body}y z\n`, `a c\n${body}x z\n`).filter(({ kind }) => kind !== 'same');
  expect(changed.map(({ text }) => text)).toEqual(['b', 'c', 'y', 'x']);
});

test('the pieces always add up to both texts', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b ', '\n', '\r\n', '🌱', '晴'), maxLength: 30 });
  const long = (word) => Array.from({ length: 70_000 }, (_, at) => `${word}${at}\n`).join('');
  fc.assert(
    fc.property(text, text, (before, after) => {
      const all = pieces(before, after);
      expect([without(all, 'added'), without(all, 'removed')]).toEqual([before, after]);
    }),
    { seed: 1, examples: [[long('a'), long('b')]] },
  );
});

test('a summary holds no contents, and an attachment is previewed by its size', () => {
  const set = mixedChanges();
  expect(structuredClone(summarise(set)).changes.slice(1, 3)).toEqual([
    { kind: 'create', path: 'Old/one.md', why: 'A reason.' },
    { kind: 'move', path: 'Old/two.md', from: 'Old/one.md', why: 'A reason.' },
  ]);
  expect(previewOf(set.changes.at(-1))).toEqual({ kind: 'file', size: 3 });
});
