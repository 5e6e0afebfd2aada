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
