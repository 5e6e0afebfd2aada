import { expect, test } from 'vitest';
import { decodeText } from '../../src/text/decode';

const TEXT = 'Le café où nous déjeunons coûte très cher.\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16 BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
])('%s is read for certain', (_, bytes) => {
  expect(decodeText(bytes)).toMatchObject({ text: TEXT, guessed: false });
});

test('a Windows code page is read, curly quotes included, and is known to be a guess', () => {
  const bytes = Buffer.concat([Buffer.from(TEXT, 'latin1'), Buffer.from([0x93, 0x80, 0x94])]);
  expect(decodeText(bytes)).toEqual({ text: `${TEXT}“€”`, encoding: 'windows-1252', guessed: true });
});

test('a picture is not text', () => {
  expect(
    decodeText(Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489', 'hex')),
  ).toBeNull();
});

test.each([
  ['名前,住所', '96bc914f2c8f5a8f8a'],
  ['姓名,城市', 'd0d5c3fb2cb3c7cad0'],
  ['姓名,城市', 'a96da6572cabb0a5ab'],
  ['이름,서울 주소', 'c0ccb8a72cbcadbfef20c1d6bcd2'],
  ['“Hello” “there”', '9348656c6c6f942093746865726594'],
])('a few words in a code page are read as %s', (text, hex) => {
  expect(decodeText(Buffer.from(hex, 'hex')).text).toBe(text);
});

test('one stray byte spoils nothing else', () => {
  expect(decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.from([0xff])]))).toMatchObject({
    text: `${TEXT}\ufffd`,
    guessed: true,
  });
  expect(decodeText(Buffer.from(`${TEXT}\0`)).text).toBe(TEXT);
});

test.each([
  ['Москва', 'cceef1eae2e0'],
  ['姓名城市', 'd0d5c3fbb3c7cad0'],
  ['é', 'e9'],
])('%s is read in the middle of English text', (word, hex) => {
  const english = 'We met in the office on the first day of the week, and then we all went to ';
  expect(decodeText(Buffer.concat([Buffer.from(english), Buffer.from(hex, 'hex')])).text).toBe(english + word);
});
