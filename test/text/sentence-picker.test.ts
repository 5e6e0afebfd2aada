import { expect, test } from 'vitest';
import { rootReader, SentencePicker } from '../../src/text/sentence-picker';

const [plan, log] = [{}, {}];
const sentences = [
  ['The roofer repairs the chapel roof.', plan, 2],
  ['Roofers repaired chapel roofs.', log, 1],
  ['Slates for the chapel come from Wales.', plan, 1],
  ['Lunch was soup and bread.', log, 0.1],
].map(([text, source, worth]) => ({ text, source, worth, roots: rootReader()(text) }));
const picked = (...limits) =>
  new SentencePicker(sentences, 'Chapel').take(sentences, ...limits).map((each) => sentences.indexOf(each));

test('a sentence that repeats another in other forms of its words is passed over', () =>
  expect(picked(2)).toEqual([0, 2]));

test('a note gives no more sentences than it may', () => expect(picked(3, 1)).toEqual([0, 3]));
