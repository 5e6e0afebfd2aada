import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const markdownAsText = {
  name: 'markdown-as-text',
  transform: (text, id) => (id.endsWith('.md') ? `export default ${JSON.stringify(text)};` : null),
};

/** These have a DOM, or replace globals. */
const APART = ['test/{obsidian,vault-contract}/*.test.ts'];

export default defineConfig({
  plugins: [markdownAsText],
  // The `obsidian` package holds only types.
  resolve: { alias: { obsidian: fileURLToPath(new URL('test/host/obsidian.ts', import.meta.url)) } },
  test: {
    projects: [
      { extends: true, test: { name: 'apart', include: APART } },
      // Loading the engine anew for each of the other files would take longer than their tests.
      { extends: true, test: { name: 'together', include: ['test/**/*.test.ts'], exclude: APART, isolate: false } },
    ],
    // The samples' expected notes hold local days and times.
    env: { TZ: 'UTC' },
    // Journeys mostly wait for their browser, so no core is kept free.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
