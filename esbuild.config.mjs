// Builds the plugin (main.js, with the engine inlined) and the command (dist/seedbed.mjs).
import { build } from 'esbuild';

/** gray-matter wants Node, and evaluates `---js` blocks. Without these two modules it does neither. */
const tameGrayMatter = {
  name: 'tame-gray-matter',
  setup(bundler) {
    bundler.onResolve({ filter: /^(fs|\.\/(lib\/)?engines)$/ }, ({ importer }) =>
      importer.includes('gray-matter') ? { path: 'empty', namespace: 'tamed' } : null,
    );
    bundler.onLoad({ filter: /./, namespace: 'tamed' }, () => ({ contents: 'module.exports = {};' }));
    bundler.onLoad({ filter: /gray-matter[/\\]lib[/\\]utils\.js$/ }, async ({ path }) => {
      const { readFile } = await import('node:fs/promises');
      return { contents: `const Buffer = { from: (text) => text };\n${await readFile(path, 'utf8')}` };
    });
  },
};

const common = { bundle: true, target: 'es2022', loader: { '.md': 'text' }, logLevel: 'warning' };
const forBrowser = { ...common, platform: 'browser', minify: true, legalComments: 'none' };

/**
 * An install fetches only main.js, so the engine is bundled into one function there. A worker runs the function's
 * text, and where no worker can start the page calls the function itself: one copy serves both, with no `eval`.
 */
const inlineEngine = {
  name: 'inline-engine',
  setup(bundler) {
    bundler.onResolve({ filter: /^inline:engine$/ }, () => ({ path: 'engine', namespace: 'inline' }));
    bundler.onLoad({ filter: /./, namespace: 'inline' }, async () => {
      const { outputFiles } = await build({
        ...forBrowser,
        entryPoints: ['src/worker/entry.ts'],
        format: 'iife',
        globalName: 'entry',
        conditions: ['worker'],
        plugins: [tameGrayMatter],
        write: false,
      });
      return { contents: `export default function (port) {${outputFiles[0].text}\nentry.serve(port);}` };
    });
  },
};

const targets = {
  plugin: {
    ...forBrowser,
    entryPoints: ['src/obsidian/main.ts'],
    outfile: 'main.js',
    format: 'cjs',
    external: ['obsidian', 'electron', 'node:*'],
    supported: { 'dynamic-import': false },
    plugins: [inlineEngine, tameGrayMatter],
  },
  command: {
    ...common,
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
    plugins: [tameGrayMatter],
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
await Promise.all(wanted.map((name) => build(targets[name])));
