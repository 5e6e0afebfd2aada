import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { expect, test } from 'vitest';

const parse = (code: string) => ts.createSourceFile('code.js', code, ts.ScriptTarget.Latest, true);

const file = readFileSync(new URL('../main.js', import.meta.url), 'utf8');
const page = parse(file);
const workerString = page.statements
  .filter(ts.isVariableStatement)
  .flatMap(({ declarationList }) => [...declarationList.declarations])
  .find(({ name }) => name.getText() === 'SEEDBED_WORKER_CODE').initializer;
/** The worker is a string in main.js, and is checked as the code that it becomes. */
const worker = parse(workerString.text);
const BOTH = [
  ['page', page],
  ['worker', worker],
];

function nodesIn(tree: ts.Node, wanted: (node: ts.Node) => boolean) {
  const found: ts.Node[] = [];
  (function visit(node) {
    if (wanted(node)) found.push(node);
    ts.forEachChild(node, visit);
  })(tree);
  return found;
}

/** The name that is read in `name`, `object.name` or `object['name']`. */
function nameRead(node: ts.Node) {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression))
    return node.argumentExpression.text;
  return ts.isIdentifier(node) && (node.parent.name !== node || ts.isShorthandPropertyAssignment(node.parent))
    ? node.text
    : undefined;
}

/** Each place that calls `eval` or `Function`, or hands one on, to be called under another name. */
const evaluationsIn = (tree: ts.SourceFile) =>
  nodesIn(tree, (node) => {
    if (!['eval', 'Function'].includes(nameRead(node))) return false;
    const { parent } = node;
    return nameRead(parent) !== 'prototype' && parent.operatorToken?.kind !== ts.SyntaxKind.InstanceOfKeyword;
  }).map(({ pos, end }) => tree.text.slice(Math.max(0, pos - 60), end + 60));

// The directory's review rejects or flags these.
test.each(BOTH)('the %s calls neither eval nor Function, and creates no script', (_, tree) => {
  expect(tree.parseDiagnostics).toEqual([]);
  expect(evaluationsIn(tree)).toEqual([]);
  expect(tree.text.match(/create(?:El|Element|ElementNS)\([^)]{0,60}["'`]script["'`]/gi)).toBeNull();
});

test('nothing needs DecompressionStream, which iOS lacks before 16.4', () => {
  expect(file.includes('DecompressionStream')).toBe(false);
});

test.each([
  'eval(text)',
  '(0, eval)(text)',
  'eval?.(text)',
  'self.eval(text)',
  'globalThis["eval"](text)',
  'texts.map(eval)',
  '`${eval(text)}`',
  'Function(text)()',
  'new Function(text)',
  'Function.call(null, text)',
  'let F = Function; new F(text)',
])('the check catches %s', (code) => {
  expect(evaluationsIn(parse(`function later(text) { ${code} }`))).toHaveLength(1);
});

test('the check lets the words pass where nothing is evaluated', () => {
  const code = '/eval(x)/.test("new Function(x)"); /* eval(x) */ f instanceof Function; Function.prototype.call;';
  expect(evaluationsIn(parse(code))).toEqual([]);
});

test('the worker is one plain string, with the scout’s patterns spelt out', () => {
  expect(ts.isStringLiteral(workerString)).toBe(true);
  const patterns = nodesIn(worker, ts.isRegularExpressionLiteral).map(({ text }) => text);
  expect(patterns.filter((text) => text.includes('eval|Function|AsyncFunction'))).toHaveLength(1);
});

test.each(BOTH)('the %s holds no lookbehind literal, which would stop it loading on iOS before 16.4', (_, tree) => {
  // Told that lookbehind is unsupported, esbuild turns each such literal into a call.
  const calls = (source, allowed) =>
    transformSync(source, { supported: { 'regexp-lookbehind-assertions': allowed } }).code.split('new RegExp(').length;
  const literals = (source) => calls(source, false) - calls(source, true);
  expect([literals('x = /(?<=a)b/'), literals(tree.text)]).toEqual([1, 0]);
});

test('main.js is under 3.5 MB, and asks for no module at load but Obsidian’s', () => {
  expect(Buffer.byteLength(file)).toBeLessThan(3_500_000);
  const calls = nodesIn(page, (node) => ts.isCallExpression(node) && node.expression.text === 'require');
  expect([...new Set(calls.map((call) => call.getText()))]).toEqual(['require("obsidian")']);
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
