import { expect, test } from 'vitest';
import { findQuote, isLongEnough } from '../../src/text/quotes';

function quoted(quote, text) {
  const found = findQuote(quote, text);
  return found && text.slice(found.start, found.end);
}

test.each([
  ['30 days of delivery', 'Pay within 130 days of delivery.'],
  ['within 13', 'Pay within 130 days.'],
  ['5 million users', 'We have 2.5 million users.'],
  ['a budget of 10', 'It has a budget of 10,000.'],
  ['30天内付款', '请在130天内付款。'],
  ['三十天内付款', '请在一百三十天内付款。'],
  ['safe to drink', 'It is unsafe to drink.'],
  ['the key [redacted] opens it', `The key ${'and '.repeat(60)}opens it.`],
  ['[redacted]', 'Anything.'],
])('“%s” is not in “%s”', (quote, text) => expect(quoted(quote, text)).toBe(null));

test.each([
  ['30 days', 'Not 130 days but 30 days.', '30 days'],
  ['a dry roof, by may', 'We want a **dry**\nroof by May.', 'a **dry**\nroof by May'],
  ['café opens', 'The cafe\u0301 opens.', 'cafe\u0301 opens'],
  ['130天内付款', '请在 130 天内付款。', '130 天内付款'],
  ['민수', '민수는 왔다', '민수'],
  ['PIN is [redacted] for now', 'The PIN is 4821 for now.', 'PIN is 4821 for now'],
])('“%s” is in “%s”', (quote, text, found) => expect(quoted(quote, text)).toBe(found));

test('a quote of a few letters is no evidence', () => {
  expect(['it is', 'is [redacted]', 'dry roofs', '屋顶瓦片'].map(isLongEnough)).toEqual([false, false, true, true]);
});
