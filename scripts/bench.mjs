// Measures an import of the given folder in Chromium.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { stop } from './project.mjs';

if (process.argv.length !== 3) stop('Usage: npm run bench -- <folder of notes>', 2);
// npm runs a script from the project's root, wherever it was typed.
const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) stop(`${folder} is not a folder.`, 2);
const { openApp } = await import('./bench/launcher.mjs');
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
