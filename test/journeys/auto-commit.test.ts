import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { folderWith } from '../cli/run';
import { repositoryWith } from '../repository';
import { dialog, folderOf, HEAP, notice, press, seed, type App } from './steps';

const row = (app: App) => app.page.locator('.setting-item', { hasText: 'Commit each change to git' });

test('an import is committed, and an undo that a hook refuses is still undone', async () => {
  const { root, subjects, status, committed, hook } = repositoryWith();
  const app = await openApp({
    files: { 'Mine.md': 'Mine' },
    settings: { autoCommit: true },
    git: true,
    basePath: root,
  });
  await seed(app, folderOf(HEAP));
  await expect.poll(subjects, { timeout: 20_000 }).toEqual(['Seeded from “Heap”']);
  expect([...committed(), 'Mine.md'].sort()).toEqual(Object.keys(await app.files()).sort());

  hook('pre-commit', 'echo "<b>Not</b> today"; exit 1');
  await press(app, 'Undo this import');
  await dialog(app, 'Undo this change?').getByRole('button', { name: 'Undo' }).click();
  await notice(app, 'not committed. Git or one of its hooks said: “<b>Not</b> today”').waitFor();
  await app.screenshot('auto-commit-refused');
  expect([await app.files(), status().at(-1)]).toEqual([{ 'Mine.md': 'Mine' }, '?? Mine.md']);
});

test('the setting says when the vault is in no repository', async () => {
  const app = await openApp({ git: true, basePath: folderWith() });
  await app.openSettings();
  await row(app).locator('.checkbox-container').click();
  await row(app).getByText('This vault is not in a git repository').hover();
  await app.screenshot('auto-commit-settings');
});

test('a phone has no such setting, and imports quietly when another device has switched it on', async () => {
  const app = await openApp({ phone: true, settings: { autoCommit: true } });
  await seed(app, folderOf(HEAP));
  await app.openSettings();
  await app.page.getByText('Suggest merging memory notes').hover();
  await app.screenshot('personal-settings');
  expect([await row(app).isVisible(), await notice(app, 'committed').count()]).toEqual([false, 0]);
});
