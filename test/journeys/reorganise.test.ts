import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { filesOf } from '../features/reorganise/reorganise';
import { minutes, nginx, recipes, roof } from '../grouping/piles';
import { dialog, homeOf, noteRow, notice, press, rename, resume, toDiff, treeRow, waitingCount } from './steps';

const FILES = {
  ...filesOf(nginx),
  ...filesOf([...roof, ...recipes], 'misc'),
  ...filesOf(minutes, 'Allotment'),
  'Parking.md': 'Level two, bay forty, paid by card.',
  'Proxy.eml': `From: ann@example.org\nSubject: NGINX config\n\n${nginx[1].text}`,
  'Home.md': 'Next: [[misc/scaffold]].',
  'Templates/Meeting.md': 'Present:',
};

test('a vault is reorganised with edits, over a restart, and undone', async () => {
  const app = await openApp({ files: FILES });
  // The time of an edited note only moves forward.
  const entries = async () =>
    (await app.entries())
      .map((entry) => (entry.path === 'Home.md' ? { ...entry, mtime: 0 } : entry))
      .sort((a, b) => a.path.localeCompare(b.path));
  const before = await entries();
  await app.command('reorganise');
  await press(app, 'Make a plan');
  await dialog(app, /^Reorganise/).waitFor();
  await app.screenshot('reorganise');
  await rename(app, 'NGINX', 'Web server');
  await treeRow(app, 'What moves').click();
  expect(await noteRow(app, 'scaffold').textContent()).toContain('misc → Engagements/Chapel roof');
  await app.screenshot('reorganise-moves');
  await noteRow(app, 'Parking').click();
  await press(app, 'Leave in place');
  await press(app, 'Finish later');
  await expect.poll(() => waitingCount(app)).toBe('1');

  await app.restart();
  await resume(app);
  await toDiff(app);
  await app.screenshot('reorganise-diff');
  await press(app, 'Apply');
  await notice(app, 'Reorganised the vault').waitFor();
  const files = await app.files();
  expect(files['References/Web server/rate limits.md']).toBe(FILES['rate limits.md']);
  expect(files).toMatchObject({
    'Home.md': 'Next: [[scaffold]].',
    'References/Web server/Proxy.eml': FILES['Proxy.eml'],
    'Parking.md': FILES['Parking.md'],
    ...filesOf(minutes, 'Allotment'),
  });

  await press(app, 'Undo');
  await notice(app, 'Undone').waitFor();
  expect(await entries()).toEqual(before);
});

test('a folder’s menu divides that folder, unless the settings leave it alone', async () => {
  const app = await openApp({ files: FILES });
  const fromMenu = async () => {
    await app.page.locator('[data-path="misc"]').click({ button: 'right' });
    await app.page.getByText('Reorganise this folder').click();
    await press(app, 'Make a plan');
  };
  await app.openSettings();
  await app.page.getByLabel('Add a folder').click();
  await app.page.keyboard.type('misc');
  await app.page.keyboard.press('Enter');
  await app.page.getByLabel('Delete').waitFor();
  await app.page.keyboard.press('Escape');
  await fromMenu();
  await dialog(app, 'Nothing to reorganise')
    .getByText(/\d+ excluded notes/)
    .waitFor();
  await app.page.keyboard.press('Escape');
  await app.openSettings();
  await app.page.getByLabel('Delete').click();
  await app.page.keyboard.press('Escape');

  await fromMenu();
  await toDiff(app);
  await press(app, 'Apply');
  await notice(app, 'Reorganised “misc”').waitFor();
  expect(await homeOf(app, 'scones.md')).toBe('misc/Recipes');
  expect(await app.files()).toMatchObject(filesOf(nginx));
});

test('seeding from a folder in the vault can move it, on a phone too', async () => {
  const app = await openApp({ files: FILES, phone: true });
  await app.command('seed-from-folder');
  await app.page.getByRole('button', { name: /^In this vault/ }).click();
  await app.page.keyboard.type('misc');
  await app.page.keyboard.press('Enter');
  await app.page.getByRole('combobox', { name: 'Copy or move' }).selectOption('move');
  await app.screenshot('found-move');
  await press(app, 'Make a plan');
  await toDiff(app);
  await press(app, 'Apply');
  await notice(app, 'Seeded from').waitFor();
  const files = await app.files();
  expect(Object.keys(files).filter((path) => path.startsWith('misc/'))).toEqual([]);
  expect(files['Home.md']).toBe('Next: [[scaffold]].');
});
