import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { apply, folderOf, HEAP, rename, toDiff, toPlan, treeRow } from './steps';

test('a parent without notes is entered from the picture, renamed and retyped with its sub-folders, and indexed', async () => {
  const app = await openApp();
  const { page } = app;
  const nested = Object.entries(HEAP).map(([path, text]) => [`Hobbies/${path}`, text]);
  const cars = ['Tyres', 'Brakes', 'Clutch', 'Wipers'].map((part) => [
    `Car/${part}.md`,
    `The garage replaced the ${part} of the car at its yearly service.\n`,
  ]);
  await toPlan(app, folderOf(Object.fromEntries([...nested, ...cars])));
  await page.locator('.seedbed-tile-strip', { hasText: 'Hobbies' }).click();
  await page.getByText('8 notes in 2 sub-folders.').waitFor();
  await page.locator('.seedbed-tile', { hasText: 'Stars' }).click();
  await page.locator('.seedbed-path').getByRole('button', { name: 'Hobbies' }).click();
  expect(await page.locator('.seedbed-heading').textContent()).toBe('Hobbies');

  await rename(app, 'Hobbies', 'Evenings');
  await expect.poll(() => page.locator('.seedbed-heading').textContent()).toBe('Evenings');
  await page.getByRole('combobox', { name: 'Type' }).selectOption('meeting');
  await treeRow(app, 'Your edits').click();
  expect(await page.locator('.seedbed-edits li').allTextContents()).toEqual([
    'Renamed “Hobbies” to “Evenings”.',
    'Changed “Evenings” from a reference to meetings.',
  ]);
  await toDiff(app);
  await apply(app);
  expect((await app.files())['Meetings/Evenings/Evenings.md']).toContain(
    '- [[Bread]] (4 notes)\n- [[Stars]] (4 notes)',
  );
});
