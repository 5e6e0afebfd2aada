import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import obsidianmd from 'eslint-plugin-obsidianmd';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** From the top down. A folder imports from the floors below it, or from its own floor without a cycle. */
const FLOORS = [
  ['obsidian', 'cli', 'worker'],
  ['features'],
  ['placing', 'folder-notes', 'citing', 'formats', 'grouping', 'plan', 'changes', 'services', 'search'],
  ['notes', 'text', 'model'],
];

const inSource = (folders) => folders.map((folder) => `./src/${folder}`);
const zones = FLOORS.slice(1).map((floor, index) => ({
  target: inSource(floor),
  from: inSource(FLOORS.slice(0, index + 1).flat()),
  message: 'A folder imports only from its own floor and those below it. See docs/contributing/architecture.md.',
}));

/** The only features that a feature may import. Code that several need belongs in the engine. */
const FEATURE_IMPORTS = {
  ask: ['garden'],
  checkup: ['reorganise'],
  garden: ['seed'],
  interview: ['checkup'],
  reorganise: ['inbox', 'seed', 'taxonomy'],
  scout: ['prompts'],
  seed: ['taxonomy'],
  table: ['convert', 'garden', 'seed'],
  transcript: ['convert', 'garden', 'seed'],
};

/** `no-cycle` sees only files, and two features can import each other through different ones. */
function refuseCycles(feature, above = []) {
  if (above.includes(feature)) throw new Error(`Features import each other: ${[...above, feature].join(' → ')}.`);
  for (const imported of FEATURE_IMPORTS[feature] ?? []) refuseCycles(imported, [...above, feature]);
}

for (const feature of readdirSync(new URL('src/features', import.meta.url))) {
  refuseCycles(feature);
  zones.push({
    target: `./src/features/${feature}`,
    from: './src/features',
    except: [feature, ...(FEATURE_IMPORTS[feature] ?? [])].map((name) => `./${name}`),
    message: 'Move what both features need into the engine, or list the import in eslint.config.mjs.',
  });
}

const absentFromWorkers = [
  ...Object.keys({ ...globals.browser, ...globals.node }).filter(
    (name) => !(name in globals.worker || name in globals.builtin),
  ),
  ...['activeDocument', 'activeWindow', 'createDiv', 'createEl', 'createFragment', 'createSpan', 'createSvg', 'sleep'],
].map((name) => ({ name, message: 'This code also runs in a Web Worker, where there is no DOM and no Node.' }));

/** Obsidian's review rules. They leave the command alone, which runs on Node. */
const pluginRules = obsidianmd.configs.recommended
  .filter((config) => !config.files?.includes('package.json'))
  .map((config) => ({ ...config, basePath: 'src', ignores: ['cli/**'] }));

export default defineConfig(
  globalIgnores(['main.js', 'dist', 'release', 'demo-vault', 'contract-vault', 'sample', 'screenshots']),
  js.configs.recommended,
  {
    ignores: ['src/**'],
    extends: [tseslint.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { files: ['src/**/*.ts'], extends: [tseslint.configs.recommendedTypeChecked] },
  pluginRules,
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.js', '.json'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      // The compiler does this, and knows the types.
      'no-undef': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/obsidian/**'],
    rules: {
      'no-restricted-imports': ['error', { name: 'obsidian', message: 'Only src/obsidian talks to the app.' }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/obsidian/**', 'src/cli/**'],
    rules: {
      'no-restricted-globals': ['error', ...absentFromWorkers, { name: 'fetch', message: 'Use the Http port.' }],
      // These ask for `window`, which a worker does not have.
      'obsidianmd/no-global-this': 'off',
      'obsidianmd/prefer-window-timers': 'off',
      // The DOM that formats parse into has none of Obsidian's additions.
      'obsidianmd/prefer-create-el': 'off',
    },
  },
);
