import { expect, it } from 'vitest';
import { sentencesOf, shortened } from '../../src/text/sentences';

it.each([
  [['It works.', 'Does it?', 'Yes!']],
  [['Dr. Lee met J. Smith at 3.30, e.g. Monday.', '"It failed."', 'Nobody knew']],
  [['Apples, pears etc. are fruit.', 'Это правда.']],
])('splits %j where a reader would', (sentences) => expect(sentencesOf(sentences.join(' '))).toEqual(sentences));

it('splits Chinese, which has no spaces', () =>
  expect(sentencesOf('先煮面。再加汤！')).toEqual(['先煮面。', '再加汤！']));

it('shortens at a word, and never inside a character', () => {
  expect(shortened('one two three, four', 16)).toBe('one two three…');
  expect(shortened('😀😀😀', 4)).toBe('😀…');
});
