import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import {
  apply,
  button,
  dialog,
  folderOf,
  HEAP,
  homeOf,
  notice,
  press,
  rename,
  resume,
  ribbon,
  toDiff,
  toPlan,
  treeRow,
  waitingCount,
} from './steps';

test('with nothing waiting, the ribbon offers to seed the vault', async () => {
  const app = await openApp();
  await ribbon(app).click();
  await app.page.getByText('Nothing is waiting').waitFor();
  await app.screenshot('review-empty');
  await press(app, 'Seed vault from folder');
  expect(await dialog(app, 'Seed vault from folder').textContent()).toContain('On this computer');
});

test('a closed plan and a closed diff each come back after a restart, with the edits', async () => {
  const app = await openApp();
  await toPlan(app, folderOf(HEAP));
  await rename(app, 'Bread', 'Baking');
  await app.page.keyboard.press('Escape');
  await expect.poll(() => waitingCount(app)).toBe('1');
  await app.screenshot('review-waiting');

  await app.restart();
  await expect.poll(() => waitingCount(app)).toBe('1');
  await resume(app);
  await treeRow(app, 'Baking').waitFor();
  await toDiff(app);
  await press(app, 'Back to the plan');
  await toDiff(app);
  await app.restart({ crash: true });
  await resume(app);
  await apply(app);
  expect(await homeOf(app, 'Bagels.md')).toBe('References/Baking');
  await expect.poll(() => waitingCount(app)).toBe('');
});

test('a new import asks about the one that waits, which can be discarded', async () => {
  const app = await openApp();
  await toPlan(app, folderOf(HEAP));
  await rename(app, 'Bread', 'Baking');
  await press(app, 'Finish later');
  await expect.poll(() => waitingCount(app)).toBe('1');
  await app.command('seed-from-folder');
  await press(app, 'Continue that import');
  await press(app, 'Discard (plan|changes)');
  await press(app, 'Discard plan');
  await expect.poll(() => waitingCount(app)).toBe('');
  expect(await app.files()).toEqual({});
});

test('a batch that a crash interrupted is finished at the next start', async () => {
  const app = await openApp();
  await toPlan(app, folderOf(HEAP));
  await toDiff(app);
  await app.injectFault({ call: 'rename', path: 'References/', after: 3, hang: true });
  await press(app, 'Apply');
  await expect.poll(async () => Object.keys(await app.files())).toHaveLength(3);
  await app.restart({ crash: true });
  await expect.poll(() => waitingCount(app)).toBe('1');
  await press(app, 'Review');
  await button(app, 'Finish').waitFor();
  await app.screenshot('review-interrupted');
  await press(app, 'Finish');
  await button(app, 'Undo this import').waitFor();
  expect(Object.keys(await app.files())).toEqual(
    expect.arrayContaining(Object.keys(HEAP).map((path) => `References/${path}`)),
  );
  await expect.poll(() => waitingCount(app)).toBe('');
});

test('a write that fails can be rolled back, and the import still waits', async () => {
  const app = await openApp();
  await toPlan(app, folderOf(HEAP));
  await toDiff(app);
  await app.injectFault({ call: 'rename', path: 'References/Stars/Orion.md', code: 'ENOSPC' });
  await press(app, 'Apply');
  expect(await dialog(app, 'A change was interrupted').textContent()).toContain('Orion.md');
  await press(app, 'Roll back');
  await notice(app, 'Undone').waitFor();
  expect(await app.entries()).toEqual([]);
  await expect.poll(() => waitingCount(app)).toBe('1');
});
