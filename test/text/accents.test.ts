import { expect, test } from 'vitest';
import { folded, withoutAccents } from '../../src/text/accents';

test.each([
  ['Renée', 'Renee'],
  ['Rene\u0301e', 'Renee'],
  ['Αθήνα', 'Αθηνα'],
  ['Пётр', 'Петр'],
  ['שָׁלוֹם', 'שלום'],
  ['Андрей', 'Андрей'],
  ['Київ', 'Київ'],
  ['がっこう', 'がっこう'],
  ['회의', '회의'],
])('%s without accents is %s', (text, bare) => expect(withoutAccents(text)).toBe(bare));

test('a folded word has one form of each letter, and keeps Vietnamese tones', () => {
  expect(['Straße', 'Новый', 'Bạn'].map(folded)).toEqual(['strasse', 'новыи', 'bạn']);
});
