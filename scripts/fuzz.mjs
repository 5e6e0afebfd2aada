// Reads mutations of the samples under caps on time and memory, and names each seed that ends in an abort or a hang.
import { fork } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, install, stop } from './project.mjs';

const USAGE =
  'npm run fuzz -- [--seed 1] [--runs 2000] [--only <part of a sample’s name>] [--seconds 10] [--save <folder>]';
const HEAP_MB = 512;
/** A reader that waits for ever uses no processor time, so the clock has a cap too, this many times as long. */
const PATIENCE = 10;

function options() {
  const text = (fallback) => ({ type: 'string', default: fallback });
  try {
    const { values } = parseArgs({
      options: { seed: text('1'), runs: text('2000'), seconds: text('10'), only: text(''), save: text('') },
    });
    const [seed, runs, seconds] = [values.seed, values.runs, values.seconds].map(Number);
    if (Number.isInteger(seed) && Number.isInteger(runs) && runs > 0 && seconds > 0)
      return { ...values, seed, runs, seconds };
  } catch {
    // The usage says it all.
  }
  return stop(`Usage: ${USAGE}`, 2);
}

const { seed: first, runs, seconds, only, save } = options();
install();
const { build } = await import('esbuild');
const { caseOf, samplesNamed } = await import('./fuzz/cases.mjs');
const { watched } = await import('./fuzz/watchdog.mjs');
const samples = samplesNamed(only);
if (samples.length === 0) stop(`No sample has “${only}” in its name.`, 2);

const folder = mkdtempSync(join(tmpdir(), 'seedbed-fuzz-'));
const program = join(folder, 'reader.cjs');
await build({
  entryPoints: [join(ROOT, 'scripts/fuzz/reader.mjs')],
  outfile: program,
  bundle: true,
  platform: 'node',
  loader: { '.md': 'text' },
  logLevel: 'error',
});
const execArgv = [`--max-old-space-size=${HEAP_MB}`, '--trace-sigint'];
const reader = watched(
  () => fork(program, [String(seconds)], { execArgv, serialization: 'advanced', silent: true }),
  seconds * 1000 * PATIENCE,
);

let faults = 0;
let slowest = { ms: 0 };
for (let seed = first; seed < first + runs; seed++) {
  const { files, description } = caseOf(seed, samples);
  for (const [path, bytes] of save ? Object.entries(files) : []) {
    mkdirSync(dirname(join(save, String(seed), path)), { recursive: true });
    writeFileSync(join(save, String(seed), path), bytes);
  }
  const { fault, ms } = await reader.ask(files);
  if (ms > slowest.ms) slowest = { ms, seed };
  if (!fault) continue;
  faults++;
  console.log(`Seed ${seed}, ${description}\n${fault}`);
  console.log(`Again: npm run fuzz -- --seed ${seed} --runs 1${only && ` --only ${JSON.stringify(only)}`}\n`);
}
reader.close();
rmSync(folder, { recursive: true });
const slow =
  slowest.ms > 0 ? ` The slowest of the rest was seed ${slowest.seed}, at ${Math.round(slowest.ms)} ms.` : '';
console.log(`${runs} runs over ${samples.length} samples, ${faults} with a fault.${slow}`);
process.exitCode = faults > 0 ? 1 : 0;
