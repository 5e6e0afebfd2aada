// The changes that the build makes to libraries, as esbuild plugins.
import { readFile } from 'node:fs/promises';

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

/** Modules of libraries that evaluate code or cannot run in the app, and what stands in for each. */
const STAND_INS = [
  // mammoth is handed an open package, and never writes one. Its zip library creates script elements.
  [/mammoth\/(lib|browser)\/unzip\.js$/, 'exports.openZip = ({ file }) => Promise.resolve(file);'],
  [/node_modules\/jszip\/|mammoth\/lib\/xml\/writer\.js$/, 'module.exports = {};'],
  // underscore calls `Function` to compile templates and to find the global object.
  [/underscore\/underscore[\w-]*\.c?js$/, "export * from './modules/index.js';"],
  [/underscore\/modules\/template\.js$/, 'export default undefined;'],
  [/underscore\/modules\/_setup\.js$/, (code) => code.replace("Function('return this')()", 'globalThis')],
  // A lookbehind would stop the whole plugin from loading on iOS before 16.4. This finds the same paths.
  [/@anthropic-ai\/sdk\/internal\/utils\/path\.mjs$/, (code) => code.replace('(?<=^|\\/)', '(?:^|\\/)')],
  // zod tries the `Function` constructor, to learn whether it may compile its checks.
  [
    /zod\/v4\/core\/util\.js$/,
    (code) => code.replace(/const F = Function;\s+new F\(""\);\s+return true;/, 'return false;'),
  ],
  // This parser has a lookbehind too, and linkedom reads no style sheet here.
  [/node_modules\/cssomnom\//, 'export const parse = undefined;'],
  // linkedom would ask for the native `canvas` package, and draws nothing here.
  [/linkedom\/commonjs\/canvas\.cjs$/, "module.exports = require('./canvas-shim.cjs');"],
];

const replaceModules = {
  name: 'replace-modules',
  setup(bundler) {
    bundler.onLoad({ filter: /mammoth|jszip|underscore|zod|cssomnom|linkedom|anthropic/ }, async ({ path }) => {
      const standIn = STAND_INS.find(([pattern]) => pattern.test(path.replaceAll('\\', '/')))?.[1];
      if (!standIn) return null;
      return { contents: typeof standIn === 'string' ? standIn : standIn(await readFile(path, 'utf8')) };
    });
  },
};

export const libraryChanges = [tameGrayMatter, replaceModules];
