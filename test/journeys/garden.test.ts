import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { REFRESH_TOKEN } from '../fakes/connected/google';
import { STORAGE } from '../fakes/connected/notion';
import { stamp } from '../fakes/connected/slack';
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
  await plan.getByText('2 pages by name, and any that are about it → Engagements/Harbour').waitFor();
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
  // The database's own note has this name too, so a link to that is rewritten, and shown first.
  await dialog(app, 'Review changes').waitFor();
  await press(app, 'Apply');
  await expect
    .poll(async () => (await app.files())['References/Suppliers.md'])
    .toMatch(/\| Brightside \| Spain \| 80 \|\n$/);
});

test('a channel and a page that were not proposed are added and pulled, and a refresh keeps what Slack has forgotten', async () => {
  const studio = await fakeStudio(Date.now());
  const { notionSecret, slackSecret, standIns } = studio.settings;
  // One week, whatever day it is.
  const said = (text, number) => ({ ts: stamp(studio.ago(80), number), user: 'W7', text });
  const messages = [said('We need the lamps by May.', 1), said('And they must not dazzle.', 2)];
  studio.channels.push({ id: 'C9', name: 'ext-bigcustomer', unjoined: true, messages });
  studio.pages.push(
    {
      id: 'wiki',
      title: 'Workshop handbook',
      edited: studio.ago(800),
      markdown: 'Start with <mention-page url="https://www.notion.so/lathe"/>.',
    },
    {
      ...{ id: 'lathe', title: 'The lathe', parent: 'wiki', inColumn: true, edited: studio.ago(700) },
      markdown: `![](${STORAGE}/w/lathe.png?X-Amz-Signature=0a1b2c)`,
      files: { '/w/lathe.png': new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0]) },
    },
  );
  const app = await openApp({
    files: PROFILE_FILE,
    settings: { notionSecret, slackSecret, standIns },
    secrets: studio.secrets,
    allow: studio.allow,
  });
  await app.command('garden');
  const plan = dialog(app, 'What should Seedbed pull?');
  await plan.getByText('There is nothing more to propose.').waitFor();
  expect(await plan.innerText()).not.toMatch(/bigcustomer|handbook/);

  await press(app, 'Add from Slack');
  await dialog(app, 'Add from Slack').getByRole('checkbox', { name: '#ext-bigcustomer' }).check();
  await app.screenshot('garden-add-browse');
  await press(app, 'Add 1 item');
  await press(app, 'Add from Notion');
  await app.page.keyboard.type('handb');
  await dialog(app, 'Add from Notion').getByText('Studio standup').waitFor({ state: 'detached' });
  await dialog(app, 'Add from Notion')
    .getByRole('checkbox', { name: /^Workshop handbook$/ })
    .check();
  await press(app, 'Add 1 item');
  await plan.getByText('2 pages → References/Workshop handbook').waitFor();
  await plan.getByText('2 messages → References/Slack/ext-bigcustomer').waitFor();
  await app.screenshot('garden-added');
  await plan.getByRole('button', { name: /^Pull \d+ items/ }).click();
  await dialog(app, 'Import plan').waitFor();
  await app.restart();
  await resume(app);
  await toDiff(app);
  await applyPull(app);
  const first = await app.files({ hidden: true });
  expect(first['References/Workshop handbook/workshop-handbook.md']).toContain('Start with [[the-lathe|The lathe]].');
  expect(first['References/Workshop handbook/the-lathe.md']).toContain('![[lathe.png]]');
  expect(Object.keys(first).filter((path) => /garden-files|lathe\.png/.test(path))).toEqual([
    expect.stringMatching(/^[^.].*lathe\.png$/),
  ]);

  studio.slack.state.hiddenBefore = Number(messages[1].ts);
  messages.push({ ...said('Agreed.', 3), user: 'U2', thread_ts: messages[1].ts });
  await app.command('garden');
  const refresh = dialog(app, /^Pull what is new since/);
  await press(app, 'Look for more');
  await refresh.getByText(/^Found \d+ more/).waitFor();
  await app.screenshot('garden-more');
  await refresh.getByRole('button', { name: /^Pull \d+ items/ }).click();
  await applyPull(app);
  const weeks = Object.entries<string>(await app.files()).filter(([path]) => path.includes('/ext-bigcustomer-'));
  expect(weeks.map(([, text]) => text.split('\n---\n')[1].match(/We need.*|And they.*|Agreed\./g))).toEqual([
    ['We need the lamps by May.', 'And they must not dazzle.', 'Agreed.'],
  ]);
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
