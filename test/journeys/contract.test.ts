import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { folderOf, notice } from './steps';

test('the contract plugin passes in the stand-in, and leaves a vault with notes alone', async () => {
  const vault = folderOf({});
  execFileSync(process.execPath, ['scripts/contract.mjs', vault]);
  const app = await openApp({ plugin: join(vault, '.obsidian/plugins/seedbed-contract'), caseInsensitive: true });
  await app.command('run');
  await expect.poll(app.activeNote).toBe('Contract results.md');
  const results = await app.files();
  expect(results['Contract results.md']).not.toContain('- [ ]');
  expect(results).toEqual({ 'Contract results.md': expect.stringMatching(/^(\d\d) of \1 passed/) });

  await app.write('Mine.md', 'Keep me.');
  await app.command('run');
  await notice(app, 'Nothing was run').waitFor();
  expect(await app.files()).toEqual({ ...results, 'Mine.md': 'Keep me.' });
});
