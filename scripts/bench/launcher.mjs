// Builds the plugin, and gives the function that opens it in Chromium and the stand-in.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findBrowser, NO_BROWSER } from '../find-browser.mjs';
import { build, ROOT, stop } from '../project.mjs';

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
export const { openApp } = await import(pathToFileURL(outfile).href);
