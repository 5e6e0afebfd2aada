// Builds the plugin (main.js, with the engine inlined, and styles.css) and the command (dist/seedbed.mjs).
import { readFile, rm } from 'node:fs/promises';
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
      return { contents: `const Buffer = { from: (text) => text };\n${await readFile(path, 'utf8')}` };
    });
  },
};

/** Modules of libraries that are never called or need a change, and what stands in for each. */
const STAND_INS = [
  // mammoth is handed an open package, and never writes one. Its zip library creates script elements.
  [/mammoth\/(lib|browser)\/unzip\.js$/, 'exports.openZip = ({ file }) => Promise.resolve(file);'],
  [/node_modules\/jszip\/|mammoth\/lib\/xml\/writer\.js$/, 'module.exports = {};'],
  // Office files are XML, which has five entities.
  [/xmldom\/lib\/entities\.js$/, `exports.XML_ENTITIES = { amp: '&', apos: "'", gt: '>', lt: '<', quot: '"' };`],
  // underscore calls `Function` to compile templates and to find the global object.
  [/underscore\/underscore[\w-]*\.c?js$/, "export * from './modules/index.js';"],
  [/underscore\/modules\/template\.js$/, 'export default undefined;'],
  [/underscore\/modules\/_setup\.js$/, (code) => code.replace("Function('return this')()", 'globalThis')],
  // A lookbehind would stop the whole plugin from loading on iOS before 16.4. This finds the same paths.
  [/@anthropic-ai\/sdk\/internal\/utils\/path\.mjs$/, (code) => code.replace('(?<=^|\\/)', '(?:^|\\/)')],
  // linkedom reads no style sheet and draws nothing here.
  [/node_modules\/cssomnom\//, 'export const parse = undefined;'],
  [/linkedom\/commonjs\/canvas\.cjs$/, "module.exports = require('./canvas-shim.cjs');"],
  [
    /htmlparser2\/dist\/esm\/index\.js$/,
    "export { Parser } from './Parser.js'; export { default as Tokenizer } from './Tokenizer.js';",
  ],
];

const trimLibraries = {
  name: 'trim-libraries',
  setup(bundler) {
    bundler.onLoad(
      { filter: /mammoth|jszip|xmldom|underscore|cssomnom|linkedom|htmlparser2|anthropic/ },
      async ({ path }) => {
        const standIn = STAND_INS.find(([pattern]) => pattern.test(path.replaceAll('\\', '/')))?.[1];
        if (!standIn) return null;
        return { contents: typeof standIn === 'string' ? standIn : standIn(await readFile(path, 'utf8')) };
      },
    );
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
        plugins: [tameGrayMatter, trimLibraries],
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
    plugins: [inlineEngine, tameGrayMatter, trimLibraries],
  },
  styles: {
    bundle: true,
    entryPoints: ['src/obsidian/styles/index.css'],
    outfile: 'styles.css',
    banner: { css: '/* Built from src/obsidian/styles. Edit the files there. */' },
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
    plugins: [tameGrayMatter, trimLibraries],
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
if (wanted.includes('command')) await rm('dist/parts', { recursive: true, force: true });
await Promise.all(wanted.map((name) => build(targets[name])));
