import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const markdownAsText = {
  name: 'markdown-as-text',
  transform: (text, id) => (id.endsWith('.md') ? `export default ${JSON.stringify(text)};` : null),
};

export default defineConfig({
  plugins: [markdownAsText],
  // The `obsidian` package holds only types.
  resolve: { alias: { obsidian: fileURLToPath(new URL('test/host/obsidian.ts', import.meta.url)) } },
  test: {
    include: ['test/**/*.test.ts'],
    // The samples' expected notes hold local days and times.
    env: { TZ: 'UTC' },
    // Journeys mostly wait for their browser, so no core is kept free.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
