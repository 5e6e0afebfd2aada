import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';

const file = readFileSync(new URL('../main.js', import.meta.url), 'utf8');

/** The engine is a comment in main.js, and is checked as the code that it becomes. */
const engine = /function seedbedEngine\(\)\{\/\*([^]*?)\*\//.exec(file)[1].replaceAll('*@@/', '*/');
const code = `${file}\n{${engine}}`;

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

test('main.js is under 2.5 MB, and asks for no module at load but Obsidian’s', () => {
  expect(Buffer.byteLength(file)).toBeLessThan(2_500_000);
  expect([
    ...new Set(file.slice(0, file.indexOf('function seedbedEngine')).match(/(?<![.\w])require\("[^"]*"\)/g)),
  ]).toEqual(['require("obsidian")']);
});

test('main.js carries the licences of what it bundles, in the page and in the worker', () => {
  const notices = file.slice(file.lastIndexOf('/*!\n===== Seedbed'));
  for (const name of ['d3-hierarchy', 'mammoth', 'fflate', 'zod']) {
    expect(notices).toContain(`${name} `);
    expect(notices).toContain(readFileSync(`node_modules/${name}/LICENSE`, 'utf8').replaceAll('\r', '').trim());
  }
});

test('the versions are in step', () => {
  const [manifest, ours, versions] = ['manifest', 'package', 'versions'].map((name) =>
    JSON.parse(readFileSync(`${name}.json`, 'utf8')),
  );
  expect([ours.version, versions[manifest.version]]).toEqual([manifest.version, manifest.minAppVersion]);
});
