// Times the inbox's first look at a vault, and then one new note at a time. The vault is in memory, as Obsidian's list
// of files is, so the time that a disk takes to read the notes is not counted.
// Usage: node scripts/bench/inbox.mjs <folder of .jsonl.gz corpora, with a {name, label, text} on each line> [notes]
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const [folder, size = 10_000] = process.argv.slice(2);
if (!folder) throw new Error('Give a folder of labelled .jsonl.gz corpora.');
const ARRIVALS = 40;
const TARGET_MS = 200;

const scratch = mkdtempSync(join(tmpdir(), 'seedbed-bench-'));
const outfile = join(scratch, 'engine.cjs');
const contents = ['src/worker/calls/inbox', 'src/worker/session', 'src/model/job', 'test/memory-vault']
  .map((file) => `export * from './${file}';`)
  .join('\n');
const stdin = { contents, resolveDir: join(import.meta.dirname, '../..') };
buildSync({ stdin, outfile, bundle: true, platform: 'node', loader: { '.md': 'text' }, logLevel: 'error' });
const { InboxCalls, Session, memoryContext, startJob } = (await import(pathToFileURL(outfile))).default;
rmSync(scratch, { recursive: true });

const notes = readdirSync(folder)
  .filter((name) => name.endsWith('.jsonl.gz'))
  .flatMap((name) =>
    gunzipSync(readFileSync(join(folder, name)))
      .toString()
      .trim()
      .split('\n'),
  )
  .map((line) => JSON.parse(line));
const arriving = notes.filter((_, at) => at % Math.ceil(notes.length / ARRIVALS) === 0);
const filed = notes.filter((note) => !arriving.includes(note));
// The corpora are repeated, each time in folders of their own, until the vault is full.
const files = Array.from({ length: Number(size) }, (_, at) => {
  const { label, name, text } = filed[at % filed.length];
  return [`Part ${Math.floor(at / filed.length)}/${label}/${name}`, text];
});
const context = memoryContext(Object.fromEntries(files));
const calls = new InboxCalls(new Session(context));

async function timed(path, text) {
  if (path) {
    context.vault.put(path, text);
    calls.inboxChanged([path]);
  }
  const start = performance.now();
  await calls.inboxItems([], startJob());
  return Math.round(performance.now() - start);
}

const times = [];
for (const { name, text } of arriving) times.push(await timed(`Inbox/${name}`, text));
const [warming, ...warm] = times;
warm.sort((a, b) => a - b);
const median = warm[warm.length >> 1];
console.log(`${size} notes: warming ${warming} ms`);
console.log(`One new note, ${warm.length} times: median ${median} ms, slowest ${warm.at(-1)} ms (target ${TARGET_MS})`);
console.log(`Nothing changed: ${await timed()} ms`);
console.log(`One filed note edited, with ${times.length} waiting: ${await timed(files[0][0], 'Edited.')} ms`);
process.exitCode = median < TARGET_MS ? 0 : 1;
