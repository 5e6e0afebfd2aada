// What `npm run build` and `npm run dev` both tell esbuild.
import { ROOT } from '../project.mjs';
import { libraryChanges } from './libraries.mjs';

const common = { absWorkingDir: ROOT, bundle: true, logLevel: 'warning' };

export const CODE = { ...common, target: 'es2022', loader: { '.md': 'text' }, plugins: libraryChanges };

const forBrowser = { ...CODE, platform: 'browser', legalComments: 'none', write: false };

export const PAGE = { ...forBrowser, entryPoints: ['src/obsidian/main.ts'], format: 'cjs', external: ['obsidian'] };

export const WORKER = { ...forBrowser, entryPoints: ['src/worker/entry.ts'], format: 'iife', conditions: ['worker'] };

export const STYLES = {
  ...common,
  entryPoints: ['src/obsidian/styles/index.css'],
  outfile: 'styles.css',
  banner: { css: '/* Built from src/obsidian/styles. Edit the files there. */' },
};

/** An install fetches only main.js, so the worker's code is a string in it, after the page's code. */
export const mainJs = (page, worker) =>
  `${page}// The code of Seedbed's Web Worker, built from src/worker/entry.ts.\nconst SEEDBED_WORKER_CODE = ${JSON.stringify(worker)};\n`;
