import { execFile } from 'node:child_process';
import { expect, test } from 'vitest';
import { fakeAnthropic, KEY } from '../fakes/anthropic';
import { librarian, looseHeap } from '../fakes/librarian';
import { COMMAND, folderWith, visibleIn } from './run';

/** The fake answers from this process, so the command must not block it. */
async function setUp() {
  const claude = await fakeAnthropic(librarian);
  const [source, vault] = [folderWith(looseHeap()), folderWith()];
  const seed = (flags, { input = '', key = KEY } = {}) =>
    new Promise((resolve) => {
      const env = { ANTHROPIC_API_KEY: key, ANTHROPIC_BASE_URL: claude.address };
      const child = execFile(
        process.execPath,
        [COMMAND, 'seed', source, '--vault', vault, ...flags],
        { env },
        (_, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr }),
      );
      child.stdin.end(input);
    });
  return { claude, vault, seed };
}

test('no request is made without --ai, without a key, or without a yes', async () => {
  const { claude, seed } = await setUp();
  expect((await seed(['--plan-only'])).status).toBe(0);
  expect(await seed(['--ai', '--yes'], { key: '' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ANTHROPIC_API_KEY'),
  });
  const { stderr } = await seed(['--ai'], { input: 's\n' });
  expect(stderr).toMatch(/Estimate: .*cap of \$2\.00[^]*Loaf 1 \| /);
  expect(claude.requests).toEqual([]);
});

test('--ai plans with the model, and goes on from that plan to write the project notes', async () => {
  const { claude, vault, seed } = await setUp();
  const { header } = JSON.parse((await seed(['--ai', '--plan-only', '--json'])).stdout);
  expect(header).toMatchObject({ llm_mode: 'live', embedding_mode_input: 'offline', n_passes: 3 });
  const { stdout, stderr } = await seed(['--ai', '--json', '--plan', `${vault}/.seedbed/import-plan.md`], {
    input: 's\nu\na\n',
  });
  expect(JSON.parse(stdout).spent_usd).toBeGreaterThan(header.spent_usd);
  expect(stderr).toMatch(/Shed \d+\n\n.*timber/);
  expect(claude.asked).toHaveLength(4);
  const files = visibleIn(vault);
  expect(Object.keys(files)).toContain('References/Home baking/Panettone.md');
  expect(Object.entries(files).find(([path]) => path.endsWith('Garden shed/PRD.md'))[1]).toContain(
    'A shed is being built.',
  );
});

test('one key goes back from the model’s plan to the offline one', async () => {
  const { vault, seed } = await setUp();
  const { stdout } = await seed(['--ai'], { input: 'u\no\na\n' });
  expect(stdout).toMatch(/Stargazing[^]*Plan for/);
  expect(Object.keys(visibleIn(vault)).join()).not.toContain('Stargazing');
});
