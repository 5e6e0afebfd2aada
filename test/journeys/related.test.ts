import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { BAKING, LOAF, STARTER } from '../features/ask/related-vault';
import { type App, notice, press } from './steps';

const related = (app: App) => app.page.locator('.seedbed-related');
const loaf = (app: App) => related(app).getByRole('listitem').filter({ hasText: 'Rye loaf' });

test('related notes follow the open note, and a link keeps unsaved typing and can be undone', async () => {
  const app = await openApp({ files: BAKING });
  await app.openNote('Policies/Travel.md');
  await app.command('ask');
  await related(app).getByText('No other note is much like “Travel”.').waitFor();
  await app.screenshot('related-none');
  await app.page.evaluate(
    (path) => window.host.app.workspace.openLinkText(path, '', false, { state: { mode: 'source' } }),
    STARTER,
  );
  expect(await loaf(app).innerText()).toMatch(/Shares .*Sourdough.*#baking/);

  const typed = `${BAKING[STARTER]}Keep it warm.`;
  await app.page.getByLabel('Note source').fill(typed);
  await loaf(app).getByRole('button', { name: /^Link/ }).click();
  await loaf(app).getByText('Linked').waitFor();
  expect((await app.files())[STARTER]).toBe(`${typed}\n\n## Related\n\n- [[Rye loaf]]\n`);
  await app.screenshot('related-linked');
  await notice(app, 'Linked').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(async () => (await app.files())[STARTER]).toBe(typed);
  await loaf(app).getByRole('button', { name: /^Link/ }).waitFor();

  await app.page.getByRole('textbox', { name: 'Question' }).fill('What does sourdough cost?');
  await app.page.keyboard.press('Enter');
  await app.page.getByRole('heading', { name: 'Closest notes' }).waitFor();
  await app.screenshot('related-closest');
  await press(app, 'Clear the answer');
  await app.page.getByRole('heading', { name: 'Closest notes' }).waitFor({ state: 'detached' });
});

test('on a phone, a view that was not opened by a command reads nothing until it is asked to', async () => {
  const app = await openApp({ files: BAKING, phone: true });
  await app.page.evaluate(() => window.host.app.workspace.ensureSideLeaf('seedbed-ask', 'right'));
  await app.openNote(STARTER);
  await app.screenshot('related-restored');
  expect(app.page.workers()).toEqual([]);
  await press(app, 'Show related notes');
  await loaf(app).waitFor();
  await app.screenshot('related');
  await loaf(app)
    .getByRole('button', { name: /^Rye loaf/ })
    .click();
  await expect.poll(app.activeNote).toBe(LOAF);
});
