import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { filesOf } from '../features/reorganise/reorganise';
import { nginx, recipes, roof } from '../grouping/piles';
import { dialog, noteRow, notice, press, toDiff } from './steps';

const FILES = {
  ...filesOf(nginx, 'Servers'),
  ...filesOf(roof, 'Chapel roof'),
  ...filesOf(recipes, 'Recipes'),
  'Recipe/Flatbread.md': 'Flour, water and a hot pan. #quick-meal #quickmeals',
  'Home.md': 'Next: [[Old/scaffold]], [[Recipe/Flatbread]] and ![[Lost.png]].',
};

async function checkUp(app, jobs = 'Check both') {
  await app.command('checkup');
  await press(app, jobs);
  await dialog(app, 'Check-up').waitFor();
}

test('a finding opens its note, a fix goes through the diff, and a recommendation opens as a plan', async () => {
  const app = await openApp({ files: FILES });
  await checkUp(app);
  await app.screenshot('checkup-shape');
  await noteRow(app, 'Broken links').click();
  await noteRow(app, 'Old/scaffold').getByRole('checkbox').click();
  await press(app, 'Untick all');
  await noteRow(app, 'Old/scaffold').getByRole('checkbox').click();
  await app.screenshot('checkup-findings');
  await noteRow(app, 'Lost.png').getByLabel('Open note').click();
  await expect.poll(() => app.activeNote()).toBe('Home.md');
  await press(app, 'Go back');
  await noteRow(app, 'Lost.png').click();
  await press(app, 'Dismiss');
  await noteRow(app, 'Lost.png').waitFor({ state: 'detached' });
  await press(app, 'Preview 1 fix');
  await dialog(app, 'Review changes').waitFor();
  expect(await app.files()).toEqual(FILES);
  await press(app, 'Apply');
  await notice(app, 'check-up fix').waitFor();
  const fixed = await app.files();
  expect(fixed['Home.md']).toMatch(/^Next: \[\[(Chapel roof\/)?scaffold/);

  await checkUp(app, 'Shape only');
  await press(app, 'Open as a plan');
  await dialog(app, /^Reorganise/).waitFor();
  await app.screenshot('checkup-plan');
  await press(app, 'More folders');
  await app.page.getByText(/^More folders: /).waitFor();
  await toDiff(app);
  await press(app, 'Apply');
  await notice(app, 'Reorganised the vault').waitFor();
  const merged = await app.files();
  expect(merged['Recipes/Flatbread.md']).toBe(FILES['Recipe/Flatbread.md']);
  expect(merged['Home.md']).not.toContain('Recipe/');
  await press(app, 'Undo');
  await notice(app, 'Undone').waitFor();
  expect(await app.files()).toEqual(fixed);
});

test('on a phone the results are read one pane at a time, and the shape is saved as a note', async () => {
  const app = await openApp({ files: FILES, phone: true });
  await checkUp(app);
  await noteRow(app, 'Broken links').click();
  await app.screenshot('checkup-findings');
  await press(app, 'Back to results');
  await noteRow(app, 'Vault shape').click();
  await app.screenshot('checkup-shape');
  await press(app, 'Save shape as a note');
  await expect.poll(() => app.activeNote()).toMatch(/^Seedbed\/.* Vault shape\.md$/);
  expect((await app.files())[await app.activeNote()]).toContain('x-axis ["Chapel roof (0/4)", "Servers (0/4)"');
});

test('missed times get one catch-up run, a minute after the start, which speaks only of what is new, on one device', async () => {
  const app = await openApp({ files: FILES });
  const { clock } = app.page;
  const startAt = async (time) => {
    await clock.setSystemTime(new Date(time));
    await app.restart();
  };
  const memory = () => app.page.evaluate(() => window.host.app.loadLocalStorage('seedbed-checkups'));
  await clock.install();
  await startAt('2026-01-06T09:00');
  await app.openSettings();
  for (const name of ['Check the notes daily', 'Check the vault’s shape weekly'])
    await app.page.locator('.setting-item', { hasText: name }).locator('.checkbox-container').click();
  // Hovering scrolls to the row, and tries again if the tab is being redrawn.
  await app.page.getByText('Time of the weekly check').hover();
  await app.screenshot('checkup-settings');
  await clock.fastForward('01:00');

  await startAt('2026-02-04T09:00');
  await clock.fastForward('00:30');
  expect((await memory()).librarian.day).toBeUndefined();
  await clock.fastForward('00:30');
  await notice(app, 'and 1 new recommendation').waitFor();
  expect(await app.page.locator('.notice').count()).toBe(1);
  expect(await memory()).toMatchObject({ librarian: { day: '2026-02-04' }, architect: { day: '2026-02-02' } });
  expect(await app.files()).toEqual(FILES);

  await app.write('Home.md', `${FILES['Home.md']} ![[Also lost.png]]`);
  await startAt('2026-02-09T09:00');
  await clock.fastForward('01:00');
  await notice(app, 'Check-up: 1 new finding.').waitFor();

  await startAt('2026-02-16T09:00');
  await clock.fastForward('01:00');
  expect((await memory()).architect.day).toBe('2026-02-16');
  // The same work, asked for later, ends after the timed run has.
  await checkUp(app);
  expect(await app.page.locator('.notice').count()).toBe(0);

  await app.page.evaluate(() => window.host.quit());
  await clock.fastForward('48:00:00');
  expect((await memory()).librarian.day).toBe('2026-02-16');

  await app.page.evaluate(() => window.host.app.saveLocalStorage('seedbed-device', 'another'));
  await clock.setSystemTime(new Date('2026-03-03T09:00'));
  await app.restart({ crash: true });
  await clock.fastForward('01:00');
  expect((await memory()).librarian).toBeUndefined();
});

test('a timed check-up that fails says so, unless that is switched off', async () => {
  const app = await openApp({
    files: { 'Home.md': 'Hello', '.seedbed/librarian.json': '{ damaged' },
    settings: { librarianTimer: true, device: { id: 'here', name: 'Mac' } },
    local: { 'seedbed-device': 'here' },
  });
  const { clock } = app.page;
  const minuteAt = async (time) => {
    await clock.setSystemTime(new Date(time));
    await app.restart();
    await clock.fastForward('01:00');
  };
  await clock.install();
  await minuteAt('2026-01-06T09:00');
  await minuteAt('2026-01-07T09:00');
  await notice(app, 'The timed check-up failed.').waitFor();

  await app.openSettings();
  const row = app.page.locator('.setting-item', { hasText: 'Tell me when a timed check-up fails' });
  await row.locator('.checkbox-container').click();
  await app.screenshot('checkup-alerts');
  await minuteAt('2026-01-08T09:00');
  const memory = await app.page.evaluate(() => window.host.app.loadLocalStorage('seedbed-checkups'));
  expect(memory.librarian.day).toBe('2026-01-08');
  // The same work, asked for later, ends after the timed run has.
  await app.command('checkup');
  await press(app, 'Notes only');
  await app.page
    .getByText(/librarian\.json/)
    .first()
    .waitFor();
  expect(await notice(app, 'failed').count()).toBe(0);
});
