import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { fakeAnthropic, KEY } from '../fakes/anthropic';
import { startVoyage, voyageAt, VOYAGE_KEY } from '../fakes/embeddings';
import { librarian, looseHeap } from '../fakes/librarian';
import { claudeAt } from '../fakes/online';
import { type App, apply, choose, dialog, folderOf, homeOf, press, resume, setting, toDiff, treeRow } from './steps';

const CONSENT = 'Improve the plan with a model?';
const answer = (app: App, title: string, name: string) =>
  app.page.getByRole('group', { name: title }).getByRole('button', { name }).click();

test('from entering a key to applying a refined plan, with no key in the vault', async () => {
  const claude = await fakeAnthropic(librarian);
  const app = await openApp({ settings: { anthropicAddress: claude.address }, allow: [claude.address] });
  await app.openSettings();
  await setting(app, 'Models and embeddings').click();
  await setting(app, 'Model service').locator('select').selectOption({ label: 'Claude' });
  await setting(app, 'Anthropic key').getByText('Add secret').click();
  await app.page.getByPlaceholder('Secret name').fill('claude');
  await app.page.getByPlaceholder('Secret value').fill(KEY);
  await press(app, 'Save');
  await app.restart();

  await choose(app, folderOf(looseHeap()));
  await press(app, 'Make a plan');
  await dialog(app, CONSENT).getByText('See a sample').click();
  expect(await dialog(app, CONSENT).textContent()).toMatch(
    /52 notes, go to Anthropic.*Estimate: \$0\.0.*cap of \$2\.00.*Loaf 1/s,
  );
  await app.screenshot('consent');
  expect(claude.requests).toEqual([]);
  await press(app, 'Use the model');
  await dialog(app, 'Import plan')
    .getByText(/It placed 1 stray note.*This run has cost/)
    .waitFor();
  await app.screenshot('model-plan');

  await app.restart();
  await resume(app);
  await press(app, 'More folders');
  await app.page.getByText('More folders: ').waitFor();
  await treeRow(app, 'Stargazing').waitFor();
  await press(app, 'Fewer folders');
  await app.page.getByText('Fewer folders: ').waitFor();
  expect(claude.asked).toHaveLength(2);

  await treeRow(app, 'Suggestions').click();
  await app.screenshot('model-suggestions');
  await answer(app, 'Merge “Sailing” into “Stargazing”', 'Reject');
  await answer(app, 'Make a group, “Poetry”', 'Accept');
  await toDiff(app);
  await dialog(app, 'Review changes').getByText('This run has cost').waitFor();
  await app.screenshot('model-diff');
  await apply(app);

  const homes = await Promise.all(['Haiku.md', 'Boat 1.md', 'Panettone.md'].map((name) => homeOf(app, name)));
  expect(homes).toEqual(['References/Poetry', 'References/Sailing', 'References/Home baking']);
  const vault = JSON.stringify(await app.files({ hidden: true }));
  expect(vault).toContain('A shed is being built.');
  expect(vault).toContain('Models and embeddings cost');
  expect(vault).not.toContain(KEY);
});

test('on a phone, staying offline sends nothing, and reorganising can use both services', async () => {
  const [claude, voyage] = [await fakeAnthropic(librarian), await startVoyage()];
  const app = await openApp({
    files: looseHeap(),
    settings: { ...claudeAt(claude), ...voyageAt(voyage) },
    secrets: { claude: KEY, voyage: VOYAGE_KEY },
    allow: [claude.address, voyage.address],
    phone: true,
  });
  await app.command('reorganise');
  await press(app, 'Make a plan');
  await dialog(app, CONSENT).waitFor();
  await app.screenshot('consent');
  await press(app, 'Stay offline');
  await toDiff(app);
  await press(app, 'Discard (plan|changes)');
  await app.page.getByText('Nothing was written').waitFor();
  expect([...claude.requests, ...voyage.requests]).toEqual([]);

  await app.command('reorganise');
  await press(app, 'Make a plan');
  await press(app, 'Use the model');
  await toDiff(app);
  await press(app, 'Apply');
  await app.page.locator('.notice', { hasText: 'This run has cost' }).waitFor();
  expect([await homeOf(app, 'Sky 1.md'), voyage.embedded.length]).toEqual(['References/Stargazing', 52]);
});
