// Builds the plugin (main.js, with the engine inlined, and styles.css) and the command (dist/seedbed.mjs).
import { readFile, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { licencesOf } from './scripts/licences.mjs';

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

/** Lets the page leave out the schemas that only the engine uses, which it would otherwise build at start-up. */
const dropUnusedSchemas = {
  name: 'drop-unused-schemas',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(/\bz\.\w+\(/g, '/* @__PURE__ */ $&'),
      loader: 'ts',
    }));
  },
};

const common = { bundle: true, target: 'es2022', loader: { '.md': 'text' }, logLevel: 'warning', metafile: true };
const forBrowser = { ...common, platform: 'browser', minify: true, legalComments: 'none', write: false };

/**
 * An install fetches only main.js, so the worker's code travels in it. It is a comment there, which the app skips at
 * start-up: as code it would take 100 ms to parse, and as a string 30 ms. `worker/thread.ts` takes it out again.
 */
function asComment(engine) {
  if (engine.includes('*@@/')) throw new Error('The engine holds the mark that stands for the end of a comment.');
  return `// The code of Seedbed's Web Worker.\nfunction seedbedEngine(){/*${engine.replaceAll('*/', '*@@/')}*/}\n`;
}

async function plugin() {
  const [page, engine] = await Promise.all([
    build({
      ...forBrowser,
      entryPoints: ['src/obsidian/main.ts'],
      format: 'cjs',
      external: ['obsidian'],
      plugins: [dropUnusedSchemas],
      // As literals, these would all be compiled at start-up.
      supported: { 'regexp-unicode-property-escapes': false },
    }),
    build({
      ...forBrowser,
      entryPoints: ['src/worker/entry.ts'],
      format: 'iife',
      globalName: 'entry',
      conditions: ['worker'],
      plugins: [tameGrayMatter, trimLibraries],
    }),
  ]);
  const licences = `/*!\n${licencesOf(page.metafile, engine.metafile).replaceAll('*/', '* /')}*/\n`;
  await writeFile('main.js', page.outputFiles[0].text + asComment(engine.outputFiles[0].text) + licences);
}

const styles = () =>
  build({
    bundle: true,
    entryPoints: ['src/obsidian/styles/index.css'],
    outfile: 'styles.css',
    banner: { css: '/* Built from src/obsidian/styles. Edit the files there. */' },
  });

async function command() {
  await rm('dist/parts', { recursive: true, force: true });
  const { metafile } = await build({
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
  });
  await writeFile('dist/LICENCES.txt', licencesOf(metafile));
}

const targets = { plugin, styles, command };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
await Promise.all(wanted.map((name) => targets[name]()));
