import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';

const code = readFileSync(new URL('../main.js', import.meta.url), 'utf8');

// The directory's review rejects or flags each of these.
test.each([
  ['eval', /\beval\s*\(|,eval\)/g],
  ['Function constructor', /\bFunction\s*\(|new Function\b/g],
  ['script creation', /create(?:El|Element|ElementNS)\([^)]{0,60}["'`]script["'`]/gi],
])('main.js holds no %s', (_, pattern) => {
  expect([...code.matchAll(pattern)].map(({ index }) => code.slice(index - 60, index + 60))).toEqual([]);
});

test('main.js holds no lookbehind literal, which would stop it loading on iOS before 16.4', () => {
  // Told that lookbehind is unsupported, esbuild turns each such literal into a call.
  const calls = (source, allowed) =>
    transformSync(source, { supported: { 'regexp-lookbehind-assertions': allowed } }).code.split('new RegExp(').length;
  const literals = (source) => calls(source, false) - calls(source, true);
  expect([literals('x = /(?<=a)b/'), literals(code)]).toEqual([1, 0]);
});
