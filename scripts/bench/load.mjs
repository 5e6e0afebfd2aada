// Times the plugin's load in Chromium: compiling main.js, running it, and `onload`. Each round has a new browser.
import { openApp } from './launcher.mjs';

const LIMIT_MS = 100;
const ROUNDS = 9;

const times = [];
for (let round = 0; round < ROUNDS; round++) {
  const app = await openApp({ settleMs: 2000 });
  times.push(await app.page.evaluate(() => performance.getEntriesByName('plugin load')[0].duration));
  await app.close();
}
const [least, median, most] = [0, (ROUNDS - 1) / 2, ROUNDS - 1].map((at) =>
  Math.round(times.sort((a, b) => a - b)[at]),
);
console.log(`Loading takes ${median} ms (median of ${ROUNDS}, from ${least} to ${most}; limit ${LIMIT_MS}).`);
process.exitCode = median < LIMIT_MS ? 0 : 1;
