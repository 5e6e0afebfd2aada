import { expect, test } from 'vitest';
import { CitationChecker } from '../../../src/citing/checking';
import { passagesOf } from '../../../src/search/passages';

test('a claim whose quote starts inside a number is not confirmed', () => {
  const text = 'Pay within 130 days of delivery.';
  const source = { id: 'Terms.md', kind: 'note', title: 'Terms', location: '', modified: 0 };
  const checker = new CitationChecker([{ source, text, seen: text, passage: passagesOf(text, text)[0] }], 0);
  const claim = (days) => ({ text: `It takes ${days}.`, citations: [{ passage: 1, quote: `${days} of delivery` }] });
  expect(checker.check([claim('30 days'), claim('130 days')])).toEqual([
    { text: 'It takes 130 days.', citations: [0] },
  ]);
  expect(checker.unconfirmed).toEqual(['It takes 30 days.']);
});
