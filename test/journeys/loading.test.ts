import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { watchForLeftovers } from '../browser/leftovers';
import { openApp } from '../browser/open-app';
import { dialog, folderOf, HEAP, seed, toPlan } from './steps';

test('loading starts no worker, and unloading in the midst of things leaves no worker, timer, listener or element', async () => {
  const files = { 'Inbox/Loaf.md': 'Bake the dough.', 'Prompts/Recap.md': '---\npinned: true\n---\nRecap {{topic}}.' };
  const app = await openApp({ files, settings: { librarianTimer: true } });
  const { page } = app;
  const leftovers = () => page.evaluate(() => window.leftovers());
  const subscriptions = () =>
    page.evaluate(() => {
      const { vault, workspace, metadataCache } = window.host.app;
      return [vault, workspace, metadataCache].flatMap((events) =>
        [...events.subscriptions]
          .filter(({ origin }) => /main\.js/.test(origin.stack.split('\n')[2]))
          .map(({ name }) => name),
      );
    });
  await page.addInitScript(watchForLeftovers);
  await app.restart();
  expect(await leftovers()).not.toContain('a worker');

  await seed(app, folderOf(HEAP));
  await app.command('process-inbox');
  await page.locator('.seedbed-review').getByText('Loaf').first().waitFor();
  await app.command('ask');
  await page.getByRole('textbox', { name: 'Question' }).fill('Where is the ring nebula?');
  await page.keyboard.press('Enter');
  await page.locator('.seedbed-ask-result').getByText('confidence').waitFor();
  await app.command('index-sources');
  await dialog(app, 'Index complete').waitFor();
  await page.keyboard.press('Escape');
  await toPlan(app, folderOf({ 'Tides.md': 'The moon pulls the sea.' }));
  await app.write('Inbox/Late.md', 'A note that has only just come.');
  await app.write('Prompts/Late.md', 'A prompt that has only just come.');
  expect(await leftovers()).toEqual(expect.arrayContaining(['a worker', 'an interval of 60000 ms']));
  expect(await subscriptions()).toContain('rename');

  await page.evaluate(() => window.host.quit());
  await expect.poll(leftovers, { timeout: 5000 }).toEqual([]);
  expect(await subscriptions()).toEqual([]);
  // The open report keeps its drawn block until the app draws the note again.
  const classes = (all) => all.filter((el) => !el.closest('.markdown-preview-view')).map((el) => el.className);
  expect(await page.locator('[class*="seedbed"]').evaluateAll(classes)).toEqual([]);
  expect(await app.commands()).toEqual([]);
});

test('with no Node or Electron it seeds, and reads a Word file', async () => {
  const app = await openApp({ phone: true });
  expect(
    await app.page.evaluate(() => ['require', 'process', 'Buffer', 'electron'].filter((name) => name in window)),
  ).toEqual([]);
  await seed(app, folderOf({ ...HEAP, 'Kiln log.docx': readFileSync('test/samples/documents/Kiln log.docx') }));
  expect(Object.keys(await app.files())).toEqual(
    expect.arrayContaining([expect.stringMatching(/Bagels\.md$/), expect.stringMatching(/kiln.log\.md$/i)]),
  );
});

test('a worker that cannot start is reported', async () => {
  const app = await openApp();
  await app.page.evaluate(() => delete window.Worker);
  await app.command('prompts');
  await app.page.getByText('background worker could not start').waitFor();
  await app.restart();
});
