// Measures an import of the given folder in Chromium.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findBrowser, NO_BROWSER } from './find-browser.mjs';
import { build, ROOT, stop } from './project.mjs';

if (process.argv.length !== 3) stop('Usage: npm run bench -- <folder of notes>', 2);
// npm runs a script from the project's root, wherever it was typed.
const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) stop(`${folder} is not a folder.`, 2);
if (!findBrowser()) stop(NO_BROWSER, 2);
build(['plugin', 'styles']);

// The stand-in's launcher is TypeScript, which Node 20 cannot load, and finds its files from its own place.
const outfile = join(ROOT, 'node_modules/.cache/seedbed/open-app.mjs');
const launcher = join(ROOT, 'test/browser/open-app.ts');
const { buildSync } = await import('esbuild');
buildSync({
  entryPoints: [launcher],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  define: { 'import.meta.url': JSON.stringify(pathToFileURL(launcher).href) },
});
const { openApp } = await import(pathToFileURL(outfile).href);
const { cancelRun, wholeRun } = await import('./bench/runs.mjs');
const { report } = await import('./bench/report.mjs');

async function inFreshApp(run, earlier) {
  const app = await openApp();
  try {
    return await run(app, folder, earlier);
  } finally {
    await app.close();
  }
}

console.error('Importing…');
const whole = await inFreshApp(wholeRun);
console.error('Importing again, to cancel…');
const missed = report(whole, await inFreshApp(cancelRun, whole));
if (missed.length > 0) stop(`\nMissed: ${missed.join('; ')}.`);
console.log('\nEvery target is met.');
