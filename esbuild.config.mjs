// Builds the plugin (main.js and styles.css) and the command (dist/seedbed.mjs).
import { rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { CODE, mainJs, PAGE, STYLES, WORKER } from './scripts/bundle/options.mjs';
import { licencesOf } from './scripts/licences.mjs';

async function plugin() {
  const [page, worker] = await Promise.all(
    [PAGE, WORKER].map((options) => build({ ...options, minify: true, metafile: true })),
  );
  const licences = `/*!\n${licencesOf(page.metafile, worker.metafile).replaceAll('*/', '* /')}*/\n`;
  await writeFile('main.js', mainJs(page.outputFiles[0].text, worker.outputFiles[0].text) + licences);
}

const styles = () => build(STYLES);

async function command() {
  await rm('dist/parts', { recursive: true, force: true });
  const { metafile } = await build({
    ...CODE,
    metafile: true,
    entryPoints: { seedbed: 'src/cli/main.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    platform: 'node',
    format: 'esm',
    // Parsers load when a file needs them.
    splitting: true,
    chunkNames: 'parts/[name]-[hash]',
    banner: {
      js: "#!/usr/bin/env node\nimport { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);",
    },
  });
  await writeFile('dist/LICENCES.txt', licencesOf(metafile));
}

const targets = { plugin, styles, command };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
await Promise.all(wanted.map((name) => targets[name]()));
