// Times the search index, warm answers and related notes in Chromium, from Enter or the opening of a note until they show.
// Usage: node scripts/bench/ask.mjs <a .jsonl.gz file with a {name, label, text} on each line>
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { stop } from '../project.mjs';
import { installProbe } from './probe.mjs';

if (process.argv.length !== 3) stop('Give a .jsonl.gz file of notes.', 2);
const LIMIT_MS = 100;
const QUESTIONS = 60;

const lines = String(gunzipSync(readFileSync(process.argv[2])));
const notes = lines
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const pathOf = ({ label, name }) => `${label}/${name}`;
// Each question is ten words from the middle of a note.
const questions = notes
  .map(({ text }) => text.slice(text.length / 2).match(/(?:\p{L}+,? ){10}/u)?.[0])
  .filter((text, at) => text && at % Math.ceil(notes.length / QUESTIONS / 1.2) === 0);

const { openApp } = await import('./launcher.mjs');
const app = await openApp({ files: Object.fromEntries(notes.map((note) => [pathOf(note), note.text])) });
app.page.setDefaultTimeout(300_000);

function timeAnswer(input, question) {
  const result = document.querySelector('.seedbed-ask-result');
  const start = performance.now();
  input.value = question;
  input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  return new Promise((resolve) =>
    new MutationObserver(() => resolve(performance.now() - start)).observe(result, { childList: true }),
  );
}
const ask = async (question) =>
  Math.round(await app.page.locator('.seedbed-ask-form textarea').evaluate(timeAnswer, question));

async function timeRelated(path) {
  const { workspace } = window.host.app;
  const list = document.querySelector('.seedbed-related');
  let start;
  const opening = workspace.on('file-open', () => (start = performance.now()));
  const shown = new Promise((resolve) =>
    new MutationObserver(() => list.textContent.includes('Looking…') || resolve(performance.now() - start)).observe(
      list,
      { childList: true },
    ),
  );
  await workspace.openLinkText(path, '');
  workspace.offref(opening);
  return Math.round(await shown);
}
const middleAndSlow = (times) =>
  [0.5, 0.95].map((share) => times.sort((a, b) => a - b)[Math.floor(share * times.length)]);

async function firstAnswer() {
  await app.page.evaluate(installProbe);
  await app.command('ask');
  return ask(questions[0]);
}
const longestTask = () => app.page.evaluate(() => Math.max(0, ...window.probe.longTasks().map(({ ms }) => ms)));

try {
  console.log(`${notes.length} notes. The first answer, with the index built: ${await firstAnswer()} ms`);
  const times = [];
  for (const question of questions.slice(1)) times.push(await ask(question));
  const [median, slow] = middleAndSlow(times);
  console.log(`${times.length} warm answers: median ${median} ms, 95th percentile ${slow} ms (limit ${LIMIT_MS})`);
  await app.write(pathOf(notes[0]), 'Edited.');
  console.log(`After an edit: ${await ask(questions[1])} ms`);
  const indexing = await longestTask();
  const start = Date.now();
  await app.command('index-sources');
  await app.page.locator('.seedbed-catalogue .seedbed-row').first().waitFor();
  const longest = await longestTask();
  console.log(`The catalogue: ${Date.now() - start} ms`);
  console.log(
    `The longest task on the main thread: ${indexing || 'under 50'} ms until then, ${longest || 'under 50'} ms in all (limit ${LIMIT_MS})`,
  );
  await app.screenshot('bench-catalogue');
  await app.restart();
  console.log(`The first answer after a restart: ${await firstAnswer()} ms`);
  const lists = [];
  for (const note of notes.filter((_, at) => at % Math.ceil(notes.length / QUESTIONS) === 1))
    lists.push(await app.page.evaluate(timeRelated, pathOf(note)));
  console.log(`The first related notes: ${lists.shift()} ms`);
  const [usual, slowList] = middleAndSlow(lists);
  console.log(`${lists.length} more: median ${usual} ms, 95th percentile ${slowList} ms (limit ${LIMIT_MS})`);
  process.exitCode = slow < LIMIT_MS && slowList < LIMIT_MS && longest < LIMIT_MS ? 0 : 1;
} finally {
  await app.close();
}
