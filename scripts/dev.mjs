// Builds the plugin into a vault, with source maps, and again at each change. It writes nothing in the project.
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { mainJs, PAGE, STYLES, WORKER } from './bundle/options.mjs';
import { prepare, ROOT, stop } from './project.mjs';

const USAGE = 'Usage: npm run dev -- <vault>';

const isFolder = (path) => existsSync(path) && statSync(path).isDirectory();

function pluginFolderIn(vault) {
  if (!existsSync(vault)) stop(`${vault} does not exist. Name the folder of a vault.`, 2);
  if (!isFolder(join(vault, '.obsidian')))
    stop(`${vault} is not a vault: it has no .obsidian folder. Name a folder that Obsidian has opened as a vault.`, 2);
  const folder = join(vault, '.obsidian', 'plugins', 'seedbed');
  if (existsSync(folder) && realpathSync(folder) === realpathSync(ROOT))
    stop(`${folder} is this project, whose main.js and styles.css would be replaced. Name another vault.`, 2);
  return folder;
}

const given = process.argv.slice(2);
if (given.includes('--help') || given.includes('-h')) {
  console.log(USAGE);
  process.exit(0);
}
if (given.length !== 1 || !given[0]) stop(`Name one vault to copy the plugin into.\n${USAGE}`, 2);
// npm runs scripts in the project's folder, but the user's path starts where they typed the command.
const folder = pluginFolderIn(resolve(process.env.INIT_CWD ?? '.', given[0]));

/** Writes a file if it differs, and says whether it did. By a rename, so that the app never loads half of one. */
function update(name, text) {
  const path = join(folder, name);
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return false;
  writeFileSync(`${path}.tmp`, text);
  renameSync(`${path}.tmp`, path);
  return true;
}

const PARTS = {
  page: { ...PAGE, sourcemap: 'inline' },
  worker: { ...WORKER, sourcemap: 'inline', footer: { js: '//# sourceURL=seedbed-worker.js' } },
  styles: { ...STYLES, sourcemap: 'inline' },
  // esbuild only watches and parses it. The file itself is copied.
  manifest: { absWorkingDir: ROOT, entryPoints: ['manifest.json'] },
};
/** The latest text of each part, or null while it has an error. */
const built = {};

function copyToVault() {
  if (!Object.keys(PARTS).every((part) => built[part])) return;
  const files = {
    'manifest.json': readFileSync(join(ROOT, 'manifest.json'), 'utf8'),
    'styles.css': built.styles,
    'main.js': mainJs(built.page, built.worker),
    // The Hot Reload plugin reloads the plugins that have this file.
    '.hotreload': '',
  };
  try {
    mkdirSync(folder, { recursive: true });
    const changed = Object.keys(files).filter((name) => update(name, files[name]));
    console.log(changed.length > 0 ? `Copied ${changed.join(', ')}.` : 'The vault is up to date.');
  } catch (error) {
    stop(`The plugin cannot be copied to ${folder}: ${error.message}`);
  }
}

const copying = (part) => ({
  name: 'copy-to-vault',
  setup(bundler) {
    bundler.onEnd(({ errors, outputFiles }) => {
      built[part] = errors.length > 0 ? null : outputFiles[0].text;
      if (built[part]) copyToVault();
      else console.error(`The ${part} did not build. Nothing is copied until that is corrected.`);
    });
  },
});

prepare();
const { context } = await import('esbuild');
console.log(`Building into ${folder}, and watching for changes. Press Ctrl+C to stop.`);
for (const [part, options] of Object.entries(PARTS)) {
  const plugins = [...(options.plugins ?? []), copying(part)];
  await (await context({ ...options, plugins, write: false, logLevel: 'warning' })).watch();
}
