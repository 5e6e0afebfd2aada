import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync, symlinkSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, folderWith, seedbed, visibleIn } from './run';

const NAMES = ['Leek', 'Pea', 'Onion', 'Bean', 'Lentil', 'Carrot'].map((name) => `${name} soup.md`);
const HEAP = Object.fromEntries(NAMES.map((name) => [`Soups/${name}`, `Simmer the ${name} in stock.`]));
const MINE = { 'Mine.md': 'My own note.' };

function setUp() {
  const vault = folderWith(MINE);
  const flags = ['--vault', vault, '--yes'];
  return { vault, seed: ['seed', folderWith(HEAP), ...flags], undo: ['undo', ...flags] };
}
const soupsIn = (vault) => Object.keys(visibleIn(vault)).filter((path) => /soup[^/]*\.md$/.test(path));

/** Starts the command, which runs `trouble` in place of its third and later renames of a note. */
function start(words, trouble) {
  const hook = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module';
    const { renameSync } = fs; let count = 0;
    const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
    fs.renameSync = (...paths) => {
      if (paths.some((path) => path.endsWith('soup.md')) && ++count >= 3) { fs.writeSync(3, '!'); ${trouble} }
      renameSync(...paths);
    };
    syncBuiltinESMExports();`;
  const hookUrl = pathToFileURL(join(folderWith({ 'hook.mjs': hook }), 'hook.mjs')).href;
  const child = spawn(process.execPath, ['--import', hookUrl, COMMAND, ...words], {
    env: {},
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended, midway: once(child.stdio[3], 'data') };
}

async function killMidway(words, vault) {
  const { child, midway, ended } = start(words, 'pause(60_000);');
  await midway;
  child.kill('SIGKILL');
  expect((await ended).signal).toBe('SIGKILL');
  // The dead run's claim goes on growing, so a run that waited to see it lapse would be refused.
  const locks = join(vault, '.seedbed/locks');
  const claim = openSync(join(locks, readdirSync(locks)[0]), 'a');
  const renewing = setInterval(() => writeSync(claim, '\n'), 20);
  onTestFinished(() => (clearInterval(renewing), closeSync(claim)));
}

test('after a kill in the middle of an apply, running again finishes it', async () => {
  const { vault, seed } = setUp();
  await killMidway(seed, vault);
  expect(soupsIn(vault)).toHaveLength(2);
  expect(await start(seed, '').ended).toMatchObject({ status: 0, stderr: expect.stringContaining('Finished it.') });
  const texts = soupsIn(vault).map((path) => visibleIn(vault)[path]);
  expect(texts).toHaveLength(6);
  for (const text of Object.values(HEAP)) expect(texts.join()).toContain(text);
  expect(readdirSync(join(vault, '.seedbed/locks'))).toEqual([]);
});

test('after a kill in the middle of an apply, undo rolls it back', async () => {
  const { vault, seed, undo } = setUp();
  await killMidway(seed, vault);
  expect((await start(undo, '').ended).status).toBe(0);
  expect([readdirSync(vault), visibleIn(vault)]).toEqual([['.seedbed', 'Mine.md'], MINE]);
});

test('after a kill in the middle of an undo, undo goes on', async () => {
  const { vault, seed, undo } = setUp();
  seedbed(seed);
  await killMidway(undo, vault);
  expect(soupsIn(vault)).toHaveLength(4);
  expect((await start(undo, '').ended).status).toBe(0);
  expect([readdirSync(vault), visibleIn(vault)]).toEqual([['.seedbed', 'Mine.md'], MINE]);
});

test('a full disk names the note, and running again finishes', async () => {
  const { vault, seed } = setUp();
  const { status, stderr } = await start(seed, `throw new Error('ENOSPC: no space left on device');`).ended;
  expect(status).not.toBe(0);
  expect(stderr).toMatch(/soup\.md”: the disk is full[^]*again to finish/);
  expect([seedbed(seed).status, soupsIn(vault).length]).toEqual([0, 6]);
});

test('a second run is refused while the first is writing', async () => {
  const { vault, seed, undo } = setUp();
  const signals = folderWith();
  const locks = JSON.stringify(join(vault, '.seedbed/locks'));
  // A run that is held in one call cannot renew its claim, so the hook does.
  const first = start(
    seed,
    `while (fs.readdirSync(${JSON.stringify(signals)}).length === 0) {
      globalThis.claim ??= ${locks} + '/' + fs.readdirSync(${locks})[0];
      fs.appendFileSync(claim, JSON.stringify({ ...JSON.parse(fs.readFileSync(claim, 'utf8').split('\\n')[0]), at: Date.now() }) + '\\n');
      pause(50);
    }`,
  );
  await first.midway;
  expect(seedbed(undo).stderr).toContain('already changing this vault');
  writeFileSync(join(signals, 'go'), '');
  expect([(await first.ended).status, soupsIn(vault).length]).toEqual([0, 6]);
});

test('unreadable state is named and left alone, and undo does not skip to an earlier change', () => {
  const { vault, seed, undo } = setUp();
  seedbed(seed);
  const seeded = visibleIn(vault);
  const [id] = readdirSync(join(vault, '.seedbed/batches'));
  for (const [name, words] of [
    [`batches/${id}/journal.jsonl`, undo],
    [`batches/${id}/batch.jsonl`, undo],
    ['left-out.json', seed],
    ['ledger.jsonl', seed],
  ]) {
    const file = join(vault, '.seedbed', name);
    writeFileSync(file, 'nonsense\n');
    const { status, stderr } = seedbed(words);
    expect(status).not.toBe(0);
    expect(stderr).toContain(`${name}” in your vault is damaged`);
    expect([readFileSync(file, 'utf8'), visibleIn(vault)]).toEqual(['nonsense\n', seeded]);
    if (name === 'left-out.json') writeFileSync(file, '{"format":"left-out","version":1,"value":[]}');
  }
});

test('nothing is written through a linked folder that leaves the vault, and the attempt rolls back', () => {
  const { vault, seed, undo } = setUp();
  const outside = folderWith();
  symlinkSync(outside, join(vault, 'Seedbed'));
  expect(seedbed(seed).stderr).toContain('behind a link');
  expect(seedbed(undo).status).toBe(0);
  expect([readdirSync(outside), readdirSync(vault)]).toEqual([[], ['.seedbed', 'Mine.md', 'Seedbed']]);
});

test('after a kill before a second import has written, undo says so and stops, once', async () => {
  const { vault, seed, undo } = setUp();
  seedbed(seed);
  const seeded = visibleIn(vault);
  const second = ['seed', folderWith({ 'Tea.md': 'Steep it.' }), '--vault', vault, '--yes'];
  const child = spawn(process.execPath, [COMMAND, ...second], { env: {}, stdio: ['ignore', 'ignore', 'pipe'] });
  // Its first words come once it has listed the folder, and before it plans.
  await once(child.stderr, 'data');
  child.kill('SIGKILL');
  await once(child, 'close');
  expect(seedbed(undo).stdout).toContain('it changed nothing');
  expect(visibleIn(vault)).toEqual(seeded);
  seedbed(undo);
  expect(visibleIn(vault)).toEqual(MINE);
});
