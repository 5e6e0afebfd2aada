import { expect, it } from 'vitest';
import { Lexicon } from '../../src/text/lexicon';
import { isStopWord } from '../../src/text/stop-words';
import { wordsOf } from '../../src/text/tokens';

it.each([
  ['Hello, wide-World 42!', ['hello', 'wide', 'world', '42']],
  ['Cafe\u0301 ПРИВЕТ हिन्दी', ['café', 'привет', 'हिन्दी']],
  ['我们喜欢Python和咖啡', ['我们', '喜欢', 'python', '和', '咖啡']],
  ['… 😀', []],
])('finds the words of %s', (text, words) => {
  expect(wordsOf(text)).toEqual(words);
});

it('knows stop words in several languages, and spares English words that look like them', () => {
  expect(['the', 'und', 'della', '的', 'war', 'dog', 'harbour'].filter(isStopWord)).toEqual([
    'the',
    'und',
    'della',
    '的',
  ]);
});

function scanned(text: string, lexicon = new Lexicon()): string[] {
  return Array.from(lexicon.scan(text), (word) => lexicon.words[word]);
}

it('scans unspaced text as characters and pairs', () => {
  expect(scanned('Tea红茶。茶')).toEqual(['tea', '红', '茶', '红茶', '茶']);
});

it('gives a word one number in any case, however many words there are', () => {
  const words = Array.from({ length: 9000 }, (_, index) => `word${index}`);
  const lexicon = new Lexicon();
  scanned(words.join(' '), lexicon);
  expect(scanned(words.join(' ').toUpperCase(), lexicon)).toEqual(words);
  expect(lexicon.words).toHaveLength(9000);
});

it('the lexicon keeps its place past characters of two, three and four bytes, and half of one', () => {
  expect(scanned('café € one 😀 two \ud83d three \ude00\ud83d four')).toEqual(['café', 'one', 'two', 'three', 'four']);
});
