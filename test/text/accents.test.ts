import { expect, test } from 'vitest';
import { folded, withoutAccents } from '../../src/text/accents';
import { nameKey } from '../../src/text/name-search';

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

test('the keys of names stay as garden notes have stored them', () => {
  expect(['Renée Roy', 'Пётр', 'Пе\u0308тр', 'أحمد'].map(nameKey)).toEqual(['reneeroy', 'пётр', 'пётр', 'أحمد']);
});
