import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { dialog, folderOf, HEAP, notice, press, seed } from './steps';

test('the command shows only while there is something to undo, names it, and keeps a note edited since', async () => {
  const app = await openApp();
  const commands = async () => (await app.commands()).join();
  expect(await commands()).not.toContain('undo');
  await seed(app, folderOf(HEAP));
  await app.write('References/Stars/Orion.md', 'My own words.');
  await app.restart();
  await expect.poll(commands).toContain('undo');

  await app.command('undo');
  const question = dialog(app, 'Undo this change?');
  expect(await question.textContent()).toContain('“Heap”');
  await app.screenshot('undo');
  await question.getByRole('button', { name: 'Undo' }).click();
  await dialog(app, '1 file was left alone').getByText('References/Stars/Orion.md').waitFor();
  await app.screenshot('undo-kept');
  await press(app, 'Close');
  expect(await app.files()).toEqual({ 'References/Stars/Orion.md': 'My own words.' });
  await expect.poll(commands).not.toContain('undo');
});

test('the notice after an import undoes it in one click', async () => {
  const app = await openApp();
  await seed(app, folderOf(HEAP));
  await notice(app, 'written').getByRole('button', { name: 'Undo' }).click();
  await notice(app, 'Undone').waitFor();
  expect(await app.entries()).toEqual([]);
});

test('a report from another device says where to undo it', async () => {
  const app = await openApp({ files: { 'Report.md': '```seedbed-undo\nUndo this import.\n```\n' } });
  await app.openNote('Report.md');
  await expect.poll(() => app.page.locator('.seedbed-undo').textContent()).toContain('on the device that made it');
});
