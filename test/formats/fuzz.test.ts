import { spawn, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { caseOf, samplesNamed } from '../../scripts/fuzz/cases.mjs';
import { watched } from '../../scripts/fuzz/watchdog.mjs';

test('no mutation of a sample aborts or hangs its reader', { timeout: 300_000 }, () => {
  const args = ['scripts/fuzz.mjs', '--runs', '400', '--seconds', '20'];
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout).toMatch(/^400 runs over \d+ samples, 0 with a fault\./);
  expect(status).toBe(0);
});

test('a seed always gives the same files, and the next seed others', () => {
  const samples = samplesNamed('.docx');
  expect(caseOf(7, samples)).toEqual(caseOf(7, samples));
  expect(caseOf(8, samples).files).not.toEqual(caseOf(7, samples).files);
});

test.each([
  ['for (;;);', 500, 'It hangs.'],
  ['process.exit(1)', 50_000, 'It aborts.'],
])('the watchdog reports a reader that runs “%s”', async (code, limitMs, fault) => {
  const stdio = ['ignore', 'pipe', 'pipe', 'ipc'];
  const reader = watched(
    () => spawn(process.execPath, ['-e', `process.on('message', () => { ${code} })`], { stdio }),
    limitMs,
  );
  expect(await reader.ask({})).toEqual({ fault });
});
