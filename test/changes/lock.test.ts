import { spawnSync } from 'node:child_process';
import { hostname } from 'node:os';
import { afterEach, expect, test, vi } from 'vitest';
import { applyChanges } from '../../src/changes/apply';
import { diskVault } from '../../src/cli/disk-vault';
import { memoryContext } from '../memory-vault';
import { job, setOf } from './mixed-batch';

const LOCK = '.seedbed/locks/other.jsonl';
const claim = () => `${JSON.stringify({ version: 1, runner: 'another', at: Date.now() })}\n`;
const write = (context, path, during = job) =>
  applyChanges(context, setOf({ kind: 'create', path, content: '' }), during);
afterEach(() => vi.useRealTimers());

test('of two applies at once, the second is refused and can run later', async () => {
  const context = memoryContext();
  const [first, second] = await Promise.allSettled([write(context, 'a.md'), write(context, 'b.md')]);
  expect([first.value.kind, second.reason.message]).toEqual(['applied', expect.stringContaining('already changing')]);
  expect((await write(context, 'b.md')).kind).toBe('applied');
  expect((await context.vault.list('.seedbed/locks')).files).toEqual([]);
});

test('another program’s lock holds while it is renewed, and lapses when it is not', async () => {
  vi.useFakeTimers();
  const context = memoryContext({ [LOCK]: claim() });
  const renewing = setInterval(() => context.vault.append(LOCK, claim()), 1000);
  const refused = write(context, 'a.md').catch((error) => error.message);
  await vi.advanceTimersByTimeAsync(2000);
  expect(await refused).toContain('already changing');
  clearInterval(renewing);
  const applied = write(context, 'a.md');
  await vi.advanceTimersByTimeAsync(7000);
  expect((await applied).kind).toBe('applied');
});

test('the lock of a program known to have ended is taken with no wait', async () => {
  vi.useFakeTimers();
  const context = memoryContext({ [LOCK]: claim() });
  context.vault.hasEnded = async () => true;
  expect((await write(context, 'a.md')).kind).toBe('applied');
});

test('a process counts as ended only if it ran on this machine and is gone', async () => {
  const vault = diskVault('.');
  const { pid } = spawnSync(process.execPath, ['-e', '']);
  expect(await vault.hasEnded(`process ${pid} on ${hostname()}`)).toBe(true);
  expect(await vault.hasEnded(`process ${pid} on another machine`)).toBe(false);
  expect(await vault.hasEnded(await vault.runner())).toBe(false);
});

test('a run that slept and lost its lock stops writing', async () => {
  vi.useFakeTimers();
  const context = memoryContext();
  const sleepy = {
    async report(stage) {
      if (stage !== 'writing') return;
      context.vault.delete('.seedbed/locks');
      vi.setSystemTime(Date.now() + 60_000);
    },
  };
  expect(await write(context, 'a.md', sleepy)).toMatchObject({
    kind: 'failed',
    message: expect.stringContaining('took over'),
  });
  expect(context.vault.snapshot()).toEqual({});
});
