import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { fakeAnthropic, KEY } from '../fakes/anthropic';
import { fakeNotion, NOTION_TOKEN, text } from '../fakes/connected/notion';
import { claudeAt } from '../fakes/online';
import { dialog, notice, pickOne, press, setting } from './steps';

const TEXT = 'Write a follow-up email to {{client}} about {{next_steps}}.';
const PATH = 'Prompts/Write Follow Email.md';

test('saving, finding, filling in, pinning, running, optimising, sharing and switching off', async () => {
  const claude = await fakeAnthropic(({ wants }) =>
    wants.includes('reply')
      ? { reply: 'Dear Ada, here is the plan.' }
      : { prompt: `${TEXT} Keep it under 100 words.`, changes: ['Gave it a length.'] },
  );
  const files = {
    'Draft.md': TEXT,
    'Prompts/Recap.md': '---\ncategory: Meeting Prompts\ntimes_used: 4\n---\nRecap {{selection}} in five points.',
  };
  const app = await openApp({ files, settings: claudeAt(claude), secrets: { claude: KEY }, allow: [claude.address] });
  const { page } = app;
  const source = page.getByLabel('Note source');
  const edit = async () => {
    await app.openNote('Draft.md');
    await page.getByLabel('Toggle reading view').click();
    await source.selectText();
  };
  const note = async (path = PATH) => (await app.files())[path];

  await edit();
  await app.command('save-prompt');
  await expect.poll(() => page.getByLabel('Category').inputValue()).toBe('Email Templates');
  await page.getByLabel('Name', { exact: true }).fill('Recap');
  await app.screenshot('prompts-save');
  await press(app, 'Save');
  await press(app, 'Choose another name');
  await page.getByLabel('Name', { exact: true }).fill('Write Follow Email');
  await press(app, 'Save');
  await notice(app, 'Saved the prompt').waitFor();

  await edit();
  await app.command('prompts');
  await expect
    .poll(() => page.locator('.prompt .seedbed-row-name').allTextContents())
    .toEqual(['Recap', 'Write Follow Email']);
  await app.screenshot('prompts-picker');
  await page.getByRole('combobox', { name: 'Category' }).selectOption('Email Templates');
  await expect.poll(() => page.locator('.suggestion-item').count()).toBe(1);
  await pickOne(app, 'wfe');
  await page.getByLabel('client').fill('Ada');
  await page.getByLabel('next steps').fill('the <b>plan</b>');
  await app.screenshot('prompts-use');
  await page.keyboard.press('Control+Enter');
  await expect.poll(() => source.inputValue()).toBe('Write a follow-up email to Ada about the <b>plan</b>.');
  await expect.poll(note).toContain('times_used: 1');

  await app.command('prompts');
  await pickOne(app, 'follow');
  await press(app, 'Pin as a command');
  await expect.poll(app.commands).toContain('prompt-write-follow-email');
  await app.restart();
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.command('prompt-write-follow-email');
  await press(app, 'Run');
  await page.getByText('Dear Ada, here is the plan.').waitFor();
  await app.screenshot('prompts-reply');
  await press(app, 'Copy');
  await notice(app, 'Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('Dear Ada, here is the plan.');

  await app.command('prompt-write-follow-email');
  await press(app, 'Optimise');
  await dialog(app, 'Review changes').waitFor();
  await app.screenshot('prompts-optimise');
  await press(app, 'Apply');
  await expect.poll(note).toMatch(/times_used: 2[^]*under 100 words/);
  await app.command('prompt-write-follow-email');
  await press(app, 'Share');
  await expect.poll(() => note('Prompts/Shared/Write Follow Email.md')).toContain('visibility: Shared');

  await app.openSettings();
  await setting(app, 'Prompt library').click();
  await app.screenshot('prompts-settings');
  await setting(app, 'Use the prompt library').locator('.checkbox-container').click();
  await expect.poll(async () => (await app.commands()).filter((id) => id.includes('prompt'))).toEqual([]);
});

test('an empty library offers the prompts in Notion, and shows them before it writes', async () => {
  const edited = '2026-01-05T10:00:00.000Z';
  const notion = await fakeNotion([
    { id: 'db', title: 'Our prompts', edited, columns: { Name: 'title', Content: 'rich_text' } },
    {
      id: 'one',
      title: 'Follow-up',
      edited,
      parent: 'db',
      properties: { Content: { type: 'rich_text', rich_text: text(TEXT) } },
    },
  ]);
  const settings = { notionSecret: 'notion', standIns: { notion: notion.address } };
  const app = await openApp({ settings, secrets: { notion: NOTION_TOKEN }, allow: [notion.address] });
  await app.command('prompts');
  await press(app, 'Import from Notion');
  await dialog(app, 'Review changes').waitFor();
  await app.screenshot('prompts-notion');
  expect(await app.files()).toEqual({});
  await press(app, 'Apply');
  await expect.poll(async () => (await app.files())['Prompts/Follow-up.md']).toContain(TEXT);
});
