import { readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, seedbed, visibleIn } from './run';

const FILES = { 'Leek soup.md': 'Simmer the leeks.', 'Pea soup.md': 'Simmer the peas, as for [[Leek soup]].' };
const auditOf = (vault) =>
  readFileSync(join(vault, '.seedbed/audit.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('the sample is seeded, a second run changes nothing, and undo empties the vault', () => {
  const vault = folderWith();
  const first = seedbed(['seed', 'sample', '--vault', vault, '--yes', '--json']);
  const { status, files, report } = JSON.parse(first.stdout);
  const written = visibleIn(vault);
  expect([first.status, status]).toEqual([0, 'applied']);
  expect(Object.keys(written)).toEqual(expect.arrayContaining([report, ...files.flatMap((file) => file.target ?? [])]));
  expect(Object.keys(written).filter((path) => path.endsWith('/PRD.md')).length).toBeGreaterThanOrEqual(2);
  const applied = auditOf(vault).filter((record) => record.action === 'apply');
  expect(applied.map((record) => record.target_path)).toEqual(expect.arrayContaining(Object.keys(written)));

  expect(seedbed(['seed', 'sample', '--vault', vault, '--yes']).stdout).toContain('nothing new');
  expect(visibleIn(vault)).toEqual(written);
  expect(seedbed(['undo', '--vault', vault, '--yes']).status).toBe(0);
  expect(readdirSync(vault)).toEqual(['.seedbed']);
});

test.each([
  ['s\n', 0, 'skip'],
  ['what?\nb\n', 1, 'abort'],
  ['', 1, 'abort'],
])('the answer %j writes nothing, exits with %i and is logged', (input, code, action) => {
  const vault = folderWith();
  expect(seedbed(['seed', folderWith(FILES), '--vault', vault], { input }).status).toBe(code);
  expect(visibleIn(vault)).toEqual({});
  expect(auditOf(vault).at(-1).action).toBe(action);
});

test('the plan is edited in an editor, and the diff shown, before one apply', () => {
  const vault = folderWith();
  const script = `import fs from 'node:fs'; const file = process.argv[2];
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/proposed_path: .*/, 'proposed_path: Kitchen'));`;
  const env = { EDITOR: `"${process.execPath}" "${join(folderWith({ 'edit.mjs': script }), 'edit.mjs')}"` };
  const { stdout } = seedbed(['seed', folderWith(FILES), '--vault', vault], { input: 'e\nd\na\n', env });
  expect(stdout).toMatch(/Your edits[^]*=== New: Kitchen\/Leek soup\.md[^]*Simmer the leeks[^]*Why these tags/);
  expect(visibleIn(vault)).toHaveProperty(['Kitchen/Pea soup.md']);
});

test('a saved plan with a mistake is refused by its line, and applies once it is mended', () => {
  const [source, vault] = [folderWith(FILES), folderWith()];
  const planned = seedbed(['seed', source, '--vault', vault, '--plan-only', '--json']);
  expect(JSON.parse(planned.stdout).schema_version).toBe('import-plan/1');
  const file = join(vault, '.seedbed/import-plan.md');
  const plan = readFileSync(file, 'utf8');
  const runWith = (folder) => {
    writeFileSync(file, plan.replace(/proposed_path: .*/, `proposed_path: ${folder}`));
    return seedbed(['seed', source, '--vault', vault, '--plan', file, '--yes']);
  };
  const line = plan.split('\n').findIndex((text) => text.startsWith('proposed_path')) + 1;
  expect(runWith('../Out')).toMatchObject({ status: 2, stderr: expect.stringContaining(`import-plan.md:${line}:`) });
  expect(visibleIn(vault)).toEqual({});
  expect(runWith('Kitchen').status).toBe(0);
  expect(visibleIn(vault)).toHaveProperty(['Kitchen/Leek soup.md']);
});

test('links out of the folder are not followed, and a vault inside it is not imported', () => {
  const source = folderWith({ ...FILES, 'Vault/Mine.md': 'Mine' });
  const outside = folderWith({ 'Secret.md': 'Secret' });
  symlinkSync(outside, join(source, 'Out'));
  symlinkSync(join(outside, 'Secret.md'), join(source, 'Link.md'));
  const { files } = JSON.parse(seedbed(['seed', source, '--vault', join(source, 'Vault'), '--yes', '--json']).stdout);
  expect(files.filter((file) => file.outcome === 'ignored').map((file) => file.path)).toEqual([
    'Link.md',
    'Out',
    'Vault/',
  ]);
});

test('a folder inside the vault is only read, and its links to the rest of the vault still work', () => {
  const own = { 'Heap/Note.md': '[home](../Home.md) [[Other]]', 'Heap/Other.md': '[[Note]]', 'Home.md': 'Home' };
  const vault = folderWith(own);
  const { files } = JSON.parse(seedbed(['seed', join(vault, 'Heap'), '--vault', vault, '--yes', '--json']).stdout);
  expect(visibleIn(vault)).toMatchObject(own);
  expect(visibleIn(vault)[files[0].target]).toContain('[home](../../Home.md)');
});

test('the plugin’s settings hold for the command', () => {
  const vault = folderWith({ '.obsidian/plugins/seedbed/data.json': '{"version":1,"referencesFolder":"Library"}' });
  expect(seedbed(['seed', folderWith(FILES), '--vault', vault, '--plan-only']).stdout).toContain('Library/');
});

test.each([
  [['seed'], 'Give the folder to import'],
  [['seed', 'sample'], '--vault'],
  [['seed', 'no-such-folder', '--vault', 'x'], 'no folder at no-such-folder'],
  [['seed', 'package.json', '--vault', 'x'], 'is a file'],
  [['seed', 'sample', '--fast'], '--fast'],
  [['undo', '--vault', 'no-such-vault'], 'no vault at no-such-vault'],
  [['plant'], 'no command “plant”'],
])('%j is bad input', (words, message) => {
  expect(seedbed(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('install copies the plugin and keeps its settings', () => {
  const vault = folderWith({ '.obsidian/plugins/seedbed/data.json': '{}' });
  expect(seedbed(['install', '--vault', vault]).status).toBe(0);
  expect(readdirSync(join(vault, '.obsidian/plugins/seedbed'))).toEqual([
    'data.json',
    'main.js',
    'manifest.json',
    'styles.css',
  ]);
});

test('a moved folder replaces nothing until --same-source says so, and then the losses come first', () => {
  const vault = folderWith();
  seedbed(['seed', folderWith({ ...FILES, 'Stock.md': 'Boil the bones for a day.' }), '--vault', vault, '--yes']);
  const moved = ['seed', folderWith({ ...FILES, 'Stock.md': 'Buy it.' }), '--vault', vault];
  const unasked = JSON.parse(seedbed([...moved, '--json'], { input: 's\n' }).stdout);
  expect([unasked.question, unasked.loses_text]).toEqual([expect.stringContaining('2 notes are the same'), []]);
  expect(seedbed([...moved, '--same-source', 'perhaps']).status).toBe(2);
  expect(seedbed([...moved, '--same-source', 'yes', '--yes']).stdout).toMatch(
    /^Notes that lose text\n .*Stock.md: It loses all of its text. The old text is kept in Seedbed\/Earlier versions/,
  );
});
