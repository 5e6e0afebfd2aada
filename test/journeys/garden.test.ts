import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { REFRESH_TOKEN } from '../fakes/connected/google';
import { fakeStudio, PROFILE_FILE } from '../fakes/connected/studio';
import { type App, dialog, homeOf, notice, pickOne, press, resume, setting, toDiff } from './steps';

async function applyPull(app: App) {
  await dialog(app, 'Review changes').waitFor();
  await press(app, 'Apply');
  await notice(app, 'Pulled from').waitFor();
}

test('from signing in to a first pull and a refresh', async () => {
  const studio = await fakeStudio(Date.now());
  const settings = { ...studio.settings, googleTokenSecret: '', googleSources: [] };
  const files = { ...PROFILE_FILE, '.git/config': '[remote "origin"]\n' };
  const app = await openApp({ files, settings, secrets: studio.secrets, allow: studio.allow });
  await app.openSettings();
  await setting(app, 'Connections').click();
  await press(app, 'Connect');
  await expect.poll(app.opened).toHaveLength(1);
  const back = studio.google.allow((await app.opened())[0]);
  expect(await app.page.evaluate((address) => window.visit(address), back)).toContain('go back to Obsidian');
  await setting(app, 'Gmail connection').getByRole('button').click();
  await app.page.getByText('Connected to sam@northlight.example.').waitFor();
  await app.screenshot('garden-settings');
  await app.page.keyboard.press('Escape');

  await app.command('garden');
  const plan = dialog(app, 'What should Seedbed pull?');
  await plan.getByText('This vault has a git remote').waitFor();
  await app.screenshot('garden-proposal');
  await plan.getByRole('checkbox', { name: '#general' }).uncheck();
  await plan.getByRole('checkbox', { name: 'Direct messages' }).check();
  await plan.getByRole('combobox', { name: 'Period of Pages on Harbour' }).selectOption('Last 30 days');
  await plan.getByText('2 pages → Engagements/Harbour').waitFor();
  for (let number = 0; number < 60; number++)
    studio.mails.push({ ...studio.mails[2], id: `n${number}`, thread: `n${number}` });
  await press(app, 'Pull 9 items');
  await press(app, 'Leave them out');
  await dialog(app, 'This is larger than expected').waitFor();
  await app.screenshot('garden-larger');
  await press(app, 'Skip it');
  await dialog(app, /marked confidential/)
    .getByRole('checkbox', { name: 'Fee terms' })
    .check();
  await app.screenshot('garden-confidential');
  await press(app, 'Continue');
  await dialog(app, 'Import plan').waitFor();
  await app.screenshot('garden-plan');

  await app.restart();
  await resume(app);
  await toDiff(app);
  await app.screenshot('garden-diff');
  await applyPull(app);
  await expect.poll(app.activeNote).toBe('Seedbed/Garden.md');
  await app.screenshot('garden-index');
  const homes = await Promise.all(['fee-terms.md', 'Priya Nair.md', 'cable-plan.md'].map((name) => homeOf(app, name)));
  expect(homes).toEqual(['Engagements/Harbour', 'People', undefined]);
  const stored = await app.files({ hidden: true });
  expect(JSON.stringify(stored)).not.toMatch(new RegExp(`${REFRESH_TOKEN}|kettle|leave in spring`));
  expect(Object.keys(stored).filter((path) => path.includes('harvest'))).toEqual([]);

  Object.assign(studio.pages[0], { edited: studio.ago(0.5), markdown: 'The harbour now gets fifty lamps.' });
  await app.command('garden');
  await dialog(app, /^Pull what is new since/).waitFor();
  await app.screenshot('garden-refresh');
  await press(app, 'Pull 7 items');
  await applyPull(app);
  const after = await app.files();
  expect(after['Engagements/Harbour/harbour-brief.md']).toContain('fifty lamps');
  expect(after['Seedbed/Garden.md']).toContain('0 new notes and 1 changed');

  await app.command('import-table');
  await press(app, 'From Notion or Google Drive');
  await pickOne(app, 'Suppliers');
  await press(app, 'Add a filter');
  await app.page.getByLabel('Value 1').fill('Brightside');
  await app.page.keyboard.press('Tab');
  await app.page.getByText('Lumen Works').waitFor({ state: 'detached' });
  await app.screenshot('garden-table');
  await press(app, 'Import');
  await expect
    .poll(async () => (await app.files())['References/Suppliers.md'])
    .toMatch(/\| Brightside \| Spain \| 80 \|\n$/);
});

test('a phone says that Google needs a computer, and disconnecting leaves nothing to pull from', async () => {
  const studio = await fakeStudio(Date.now());
  const { notionSecret, standIns } = studio.settings;
  const app = await openApp({
    phone: true,
    files: PROFILE_FILE,
    settings: { notionSecret, standIns },
    secrets: studio.secrets,
    allow: studio.allow,
  });
  await app.command('garden');
  await app.page.getByText('You use Slack, which you have not connected.').waitFor();
  await app.screenshot('garden-proposal');
  await press(app, 'Cancel');
  await app.openSettings();
  await setting(app, 'Connections').click();
  await app.page.getByText('Google needs a computer').waitFor();
  await press(app, 'Disconnect');
  await setting(app, 'Disconnect Notion').waitFor({ state: 'detached' });
  await app.page.keyboard.press('Escape');
  await app.command('garden');
  await dialog(app, 'Connect a source first').waitFor();
});
