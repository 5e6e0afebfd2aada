import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { folderOf, HEAP, toPlan } from './steps';

const PLUGIN = '.obsidian/plugins/seedbed';
const SETTINGS = '{ "mine": true }';
const PATIENCE = { interval: 200, timeout: 60_000 };

/** A copy of the project, whose files a test may edit. */
function projectCopy() {
  const project = folderOf({ 'main.js': 'released', 'styles.css': 'released' });
  for (const name of ['src', 'templates', 'scripts', 'manifest.json', 'package.json', 'tsconfig.json'])
    cpSync(name, join(project, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'), 'junction');
  return project;
}

/** The source line that a script's own map gives for the first place where it holds this text. */
function sourceLineOf(code: string, text: string) {
  const payload = JSON.parse(Buffer.from(/^\/\/# sourceMappingURL=.*?,(.*)$/m.exec(code)[1], 'base64').toString());
  const before = code.slice(0, code.indexOf(text)).split('\n');
  const { originalSource, originalLine } = new SourceMap(payload).findEntry(before.length - 1, before.at(-1).length);
  return [originalSource, payload.sourcesContent[payload.sources.indexOf(originalSource)].split('\n')[originalLine]];
}

test('each change reaches the vault, a syntax error is survived, and the build runs and maps to its source', async () => {
  const project = projectCopy();
  const vault = folderOf({ [`${PLUGIN}/data.json`]: SETTINGS });
  const plugin = join(vault, PLUGIN);
  const copied = (name) => readFileSync(join(plugin, name), 'utf8');
  const arrives = (name, text) => expect.poll(() => copied(name).includes(text), PATIENCE).toBe(true);
  const add = (path, text) => appendFileSync(join(project, path), text);
  const dev = spawn(process.execPath, ['scripts/dev.mjs', '.'], { cwd: project, env: { INIT_CWD: vault } });
  const ended = once(dev, 'exit');
  onTestFinished(async () => void (dev.kill(), await ended));
  let said = '';
  for (const stream of [dev.stdout, dev.stderr]) stream.on('data', (text) => (said += text));
  await expect.poll(() => said, PATIENCE).toContain('Copied');
  expect(readdirSync(plugin)).toEqual(['.hotreload', 'data.json', 'main.js', 'manifest.json', 'styles.css']);

  const good = copied('main.js');
  add('src/worker/entry.ts', 'self.edited =');
  await expect.poll(() => said, PATIENCE).toContain('The worker did not build');
  expect(said).toContain('src/worker/entry.ts');
  expect(copied('main.js') === good).toBe(true);

  add('src/worker/entry.ts', " 'in the worker';\n");
  add('src/obsidian/main.ts', "self.edited = 'in the page';\n");
  add('src/obsidian/styles/plan.css', '.edited { color: red }');
  const manifest = JSON.stringify({ ...JSON.parse(copied('manifest.json')), name: 'Edited' });
  writeFileSync(join(project, 'manifest.json'), manifest);
  await arrives('main.js', 'in the worker');
  await arrives('main.js', 'in the page');
  await arrives('styles.css', '.edited');
  await arrives('manifest.json', manifest);
  add('templates/prd.md', 'An edited template');
  await arrives('main.js', 'An edited template');

  const page = copied('main.js');
  const worker = JSON.parse(/^const SEEDBED_WORKER_CODE = (.*);$/m.exec(page)[1]);
  expect(sourceLineOf(page, 'self.edited')).toEqual(['src/obsidian/main.ts', "self.edited = 'in the page';"]);
  expect(sourceLineOf(worker, 'self.edited')).toEqual(['src/worker/entry.ts', "self.edited = 'in the worker';"]);
  expect(copied('data.json')).toBe(SETTINGS);
  for (const name of ['main.js', 'styles.css']) expect(readFileSync(join(project, name), 'utf8')).toBe('released');

  const app = await openApp({ plugin });
  await toPlan(app, folderOf(HEAP));
  expect(await app.page.workers()[0].evaluate(() => self.edited)).toBe('in the worker');
}, 180_000);

test('a missing or wrong vault is refused with the reason, and nothing is written', () => {
  const home = folderOf({ 'Notes/A.md': 'Text' });
  mkdirSync(join(home, 'Linked/.obsidian/plugins'), { recursive: true });
  symlinkSync(resolve('.'), join(home, 'Linked', PLUGIN), 'junction');
  for (const [words, reason] of [
    [[], 'Usage: npm run dev -- <vault>'],
    [['Nowhere'], `${join(home, 'Nowhere')} does not exist`],
    [['Notes'], `${join(home, 'Notes')} is not a vault`],
    [['Notes/A.md'], 'A.md is not a vault'],
    [['Linked'], 'is this project'],
  ]) {
    const options = { env: { INIT_CWD: home }, encoding: 'utf8', timeout: 20_000 };
    const { status, stderr } = spawnSync(process.execPath, ['scripts/dev.mjs', ...words], options);
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
  }
  expect([readdirSync(home), readdirSync(join(home, 'Notes'))]).toEqual([['Linked', 'Notes'], ['A.md']]);
});
