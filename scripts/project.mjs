// What the npm scripts share. It uses only Node, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export function stop(message, code = 1) {
  console.error(message);
  process.exit(code);
}

function run(program, args, options) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) stop(`Could not run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs one of the project's scripts. If that fails, this process ends with the same code. */
export const runNode = (script, args, options) => run(process.execPath, [join(ROOT, script), ...args], options);

function manifestOf(folder) {
  const path = join(ROOT, folder, 'package.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
}

/** Versions are pinned, so any difference means that the install is missing or out of date. */
export function install() {
  const wanted = Object.entries(manifestOf('.').devDependencies);
  if (wanted.every(([name, version]) => manifestOf(`node_modules/${name}`).version === version)) return;
  console.error('Installing packages…');
  // On Windows npm is a batch file, which only a shell can start. Its output would spoil that of `npm pack`.
  const options = { shell: true, stdio: ['ignore', 2, 2] };
  run('npm ci --include=dev --ignore-scripts --no-dry-run --no-global --loglevel=error', [], options);
}

/** Checks Node's version, and installs the packages if need be. */
export function prepare() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    stop(`Seedbed needs Node 20.19 or later, and this is ${process.versions.node}.`);
  install();
}

export function build(targets = []) {
  prepare();
  console.error('Building…');
  runNode('esbuild.config.mjs', targets);
}
