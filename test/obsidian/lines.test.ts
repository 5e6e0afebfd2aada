import { expect, test } from 'vitest';
import { foldUnchanged, linesOf } from '../../src/obsidian/diff/lines';

const same = (text) => ({ kind: 'same', text });
const added = (text) => ({ kind: 'added', text });
const removed = (text) => ({ kind: 'removed', text });

test('a changed word marks only its own line, whatever the line ending', () => {
  expect(linesOf([same('one\r\ntwo '), removed('cats'), added('dogs'), same('\n\n'), added('new\n')])).toEqual([
    { kind: 'same', pieces: [same('one')] },
    { kind: 'changed', pieces: [same('two '), removed('cats'), added('dogs')] },
    { kind: 'same', pieces: [] },
    { kind: 'added', pieces: [added('new')] },
  ]);
});

test('a very long line comes in parts, with no character cut or lost', () => {
  const text = `a${'🌱'.repeat(20_000)}`;
  const parts = linesOf([added(text)]).map(({ pieces }) => pieces[0].text);
  expect(parts.length).toBeGreaterThan(1);
  expect(parts.every((part) => part.isWellFormed())).toBe(true);
  expect(parts.join('')).toBe(text);
});

test('unchanged lines fold away, but for three on each side of a change', () => {
  const stretches = foldUnchanged(linesOf([same('x\n'.repeat(10)), added('y\n'), same('x\n'.repeat(20))]));
  expect(stretches.map((each) => each.lines?.length ?? each.pieces[0].text).join(' ')).toBe('7 x x x y x x x 17');
});
