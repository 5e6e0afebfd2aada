import { expect, test } from 'vitest';
import { defaultSettings } from '../../src/model/settings';
import { isPrivate, isPrivateInSource } from '../../src/services/privacy';
import { excerptOf, redact, redactAll } from '../../src/services/redact';

// Built from parts, so that no scanner takes this file for a leak.
const TAIL = 'Ab1Cd2Ef3Gh4Ij5Kl6Mn7Op8';

test.each([
  [`Use ${'sk-'}ant-api03-${TAIL} here`, 'Use [redacted] here'],
  [`${'gh'}p_${TAIL}`, '[redacted]'],
  [`${'xox'}b-12-${TAIL}`, '[redacted]'],
  [`${'AK'}IA${'ABCD1234'.repeat(2)}`, '[redacted]'],
  [`a\n-----BEGIN RSA ${'PRIVATE'} KEY-----\n${TAIL}`, 'a\n[redacted]'],
  [`-H "Authorization: Bearer ${TAIL}"`, '-H "Authorization: Bearer [redacted]"'],
  ['postgres://app:s3cret@db/main', 'postgres://app:[redacted]@db/main'],
  ['**Wi-Fi password:** correct horse\nNext', '**Wi-Fi password:** [redacted]\nNext'],
  ['export DB_PASSWORD=abc', 'export DB_PASSWORD=[redacted]'],
  ['"apiKey": "abc",', '"apiKey": [redacted]'],
  ['| PIN | 4821 |', '| PIN | [redacted]'],
  ['The password is tulip42 now', 'The password is [redacted] now'],
  ['密码：一二三', '密码：[redacted]'],
  ['Card 4111 1111 1111 1111.', 'Card [redacted].'],
  ['4111 1111 1111 1111 12/28', '[redacted] 12/28'],
  ['2223 0031 2200 3222', '[redacted]'],
  ['DB_PASS=abc', 'DB_PASS=[redacted]'],
  ['Password for the router: tulip', 'Password for the router: [redacted]'],
  ['**Password:**\ntulip42\nNext', '**Password:**\n[redacted]\nNext'],
  ['mysql --password tulip -v', 'mysql --password [redacted] -v'],
  ['ftp://me:p@ss@host/a', 'ftp://me:[redacted]@host/a'],
  ['https://host/a?sig=abc&b=1', 'https://host/a?sig=[redacted]&b=1'],
  [
    '| Site | Password |\n|-|-|\n| Bank | a\\|b |\n\n| a | b |',
    '| Site | Password |\n|-|-|\n| Bank | [redacted] |\n\n| a | b |',
  ],
])('%s is struck out, and only once', (text, left) => {
  expect(redact(text)).toEqual({ text: left, count: 1 });
  expect(redact(left)).toEqual({ text: left, count: 0 });
});

test.each([
  'The password is stored as a hash.',
  'Order 4111 1111 1111 1112 on 2026-03-04',
  'Spin: up',
  'sk-learn-is-a-library-for-python',
  'https://example.org:8080/a@b',
])('%s stays', (text) => {
  expect(redact(text).text).toBe(text);
});

test('a key that an excerpt would cut in two is struck out whole', () => {
  expect(excerptOf(`Key ${'sk-'}${TAIL}`, 16)).toBe('Key [redacted]');
});

test('a value in data is struck out by the name of its property', () => {
  expect(redactAll([{ password: 'tulip', title: 'Bank' }])).toEqual([{ password: '[redacted]', title: 'Bank' }]);
});

test('a private folder holds everything below it, and any folder of its name in an import', () => {
  const settings = { ...defaultSettings(), privateFolders: ['Life/Health/', ''] };
  const paths = ['life/health/2020/a.md', 'Life/Health food/a.md', 'Old/Health/a.md', 'Health.md'];
  expect(paths.map((path) => isPrivate(settings, path))).toEqual([true, false, false, false]);
  expect(paths.map((path) => isPrivateInSource(settings, path))).toEqual([true, false, true, false]);
});
