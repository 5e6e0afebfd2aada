import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { folderWith, visibleIn } from './run';

test('the packed command, installed elsewhere with no network, seeds a Word file and a PDF and installs the plugin', () => {
  const [home, heap, vault] = [folderWith({ 'package.json': '{}' }), folderWith(), folderWith()];
  const run = (program: string, words: string[], cwd = home) =>
    execFileSync(program, words, { cwd, encoding: 'utf8', stdio: 'pipe', env: { PATH: process.env.PATH, HOME: home } });
  // `npm pack` would build again, under the other tests' feet. A copy of what is built has no scripts.
  const built = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of manifest.files) cpSync(name, join(built, name), { recursive: true });
  const tarball = run('npm', ['pack', '--offline', built]).trim();
  run('npm', ['install', '--offline', '--no-audit', `./${tarball}`]);
  for (const name of ['documents/Kiln log.docx', 'pdf/Lantern data sheet.pdf'])
    cpSync(join('test/samples', name), join(heap, name));

  const seedbed = join(home, 'node_modules/.bin/seedbed');
  run(seedbed, ['seed', heap, '--vault', vault, '--yes']);
  run(seedbed, ['install', '--vault', vault]);
  const notes = Object.values(visibleIn(vault)).join('\n');
  expect(notes).toMatch(/source_path: .*Kiln log\.docx/);
  expect(notes).toMatch(/source_path: .*Lantern data sheet\.pdf/);
  expect(readdirSync(join(vault, '.obsidian/plugins/seedbed'))).toEqual(['main.js', 'manifest.json', 'styles.css']);
});
