import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { error, fakeAnthropic, KEY } from '../fakes/anthropic';
import { LOCAL_MODEL, startVoyage, VOYAGE_KEY } from '../fakes/embeddings';
import { claudeAt } from '../fakes/online';
import { startServer } from '../fakes/server';
import { press, type App } from './steps';

const DATA = '.obsidian/plugins/seedbed/data.json';

const row = (app: App, name: string) =>
  app.page.locator('.setting-item:visible', { has: app.page.getByText(name, { exact: true }) });
const choose = (app: App, name: string, label: string) => row(app, name).locator('select').selectOption({ label });
const optionsOf = (app: App, name: string) => row(app, name).locator('option').allTextContents();
const saved = async (app: App) => JSON.parse((await app.files({ hidden: true }))[DATA]);
const shown = (app: App, text: string | RegExp) => app.page.getByText(text).filter({ visible: true }).first().waitFor();
const testConnection = (app: App, which = 0) => row(app, 'Connection').nth(which).getByRole('button').click();

async function openServices(app: App) {
  await app.openSettings();
  await row(app, 'Models and embeddings').click();
}

async function addKey(app: App, name: string, id: string, key: string) {
  await row(app, name).getByText('Add secret').click();
  await app.page.getByPlaceholder('Secret name').fill(id);
  await app.page.getByPlaceholder('Secret value').fill(key);
  await press(app, 'Save');
}

test('Claude and Voyage are set up and tested, and no key reaches the vault', async () => {
  const [claude, voyage] = [await fakeAnthropic(({ data }) => data), await startVoyage()];
  const settings = { anthropicAddress: claude.address, voyageAddress: voyage.address, largeModel: 'claude-sonnet-4-5' };
  const app = await openApp({ settings, allow: [claude.address, voyage.address] });
  await openServices(app);
  await app.screenshot('services-off');
  expect(await row(app, 'Connection').count()).toBe(0);
  await choose(app, 'Model service', 'Claude');
  await testConnection(app);
  await shown(app, 'Choose a key first.');
  await addKey(app, 'Anthropic key', 'old', 'a-wrong-key');
  expect(claude.requests).toEqual([]);
  await testConnection(app);
  await shown(app, 'Anthropic did not accept the key');

  await addKey(app, 'Anthropic key', 'claude', KEY);
  await press(app, 'List models');
  await shown(app, 'Found 7 models.');
  expect(await optionsOf(app, 'Large model')).toEqual(
    expect.arrayContaining(['claude-sonnet-4-5 (not listed)', 'Claude Opus 5.5']),
  );
  await testConnection(app);
  await shown(app, 'no such model');
  await choose(app, 'Large model', 'Claude Sonnet 5.5');

  claude.asked.length = 0;
  claude.next.push(error(529, 'overloaded_error', 'Overloaded'), 'hang');
  await testConnection(app);
  await shown(app, 'Anthropic is busy or down');
  expect(claude.asked).toHaveLength(1);
  await testConnection(app);
  await expect.poll(() => claude.asked.length).toBe(2);
  await press(app, 'Cancel');
  await press(app, 'Test connection');
  await shown(app, 'Connected. claude-haiku-5-5 and claude-sonnet-5-5 answered.');
  expect(await app.page.locator(':focus').textContent()).toBe('Test connection');
  expect(app.page.workers()).toHaveLength(1);

  await choose(app, 'Embedding service', 'Voyage');
  await addKey(app, 'Voyage key', 'voyage', VOYAGE_KEY);
  await choose(app, 'Embedding model', 'Voyage 4 Large');
  await testConnection(app, 1);
  await shown(app, 'Connected. voyage-4-large answered.');
  await app.screenshot('services');
  await row(app, 'Spending cap').locator('input').fill('0.5');
  await row(app, 'Spending cap').locator('input').fill('-1');
  await shown(app, 'Enter 0 or more.');
  await app.screenshot('services-limits');

  await app.restart();
  await expect
    .poll(() => saved(app))
    .toMatchObject({
      anthropicSecret: 'claude',
      largeModel: 'claude-sonnet-5-5',
      spendingCap: 0.5,
    });
  const vault = JSON.stringify(await app.files({ hidden: true }));
  expect([KEY, VOYAGE_KEY, 'a-wrong-key'].filter((key) => vault.includes(key))).toEqual([]);
});

test('a local server’s models are listed on a phone, and plain http to another machine is warned of', async () => {
  let data = null;
  const server = await startServer(({ path }) => ({
    body: {
      '/v1/models': { data },
      '/v1/chat/completions': { choices: [{ message: { content: '{"word":"seed"}' } }] },
      '/v1/embeddings': { data: [{ index: 0, embedding: [0.6, 0.8] }] },
    }[path],
  }));
  const settings = { modelService: 'compatible', embeddingService: 'compatible', compatibleAddress: server.address };
  const app = await openApp({ settings, allow: [server.address], phone: true });
  await openServices(app);
  expect([await row(app, 'Server key').count(), await row(app, 'Spending cap').count()]).toEqual([1, 0]);
  await press(app, 'List models');
  await shown(app, 'The server has no models.');
  await testConnection(app);
  await shown(app, 'Choose a model first.');
  data = [{ id: 'llama' }, { id: LOCAL_MODEL }];
  await press(app, 'List models');
  await choose(app, 'Model', 'llama');
  await choose(app, 'Embedding model', LOCAL_MODEL);
  await testConnection(app, 1);
  await shown(app, `Connected. ${LOCAL_MODEL} answered.`);
  await testConnection(app);
  await shown(app, 'Connected. llama answered.');
  await app.screenshot('services');

  await row(app, 'Addresses and retries').click();
  expect(await row(app, 'This connection is not encrypted').count()).toBe(0);
  await row(app, 'Server address').locator('input').fill('');
  await shown(app, 'Enter an address');
  // Nothing is sent there: the address is only typed.
  await app.page.keyboard.type('http://box.invalid:1234');
  await shown(app, 'Your notes would go to another machine');
  await row(app, 'Retries').locator('input').fill('1.5');
  await shown(app, 'Enter a whole number');
  await app.screenshot('services-addresses');
  await expect.poll(() => saved(app)).toMatchObject({ compatibleAddress: 'http://box.invalid:1234', retries: 3 });
});

test('a device that lacks the key says so, and listed folders follow a rename', async () => {
  const claude = await fakeAnthropic(({ data }) => data);
  const files = { 'Life/Health/a.md': 'A', 'Life/Work/b.md': 'B', 'Lifeboats/c.md': 'C' };
  const app = await openApp({ files, settings: { ...claudeAt(claude), excludedFolders: ['Life/Work', 'Lifeboats'] } });
  await app.openSettings();
  await row(app, 'Models and embeddings').getByLabel('Warning').hover();
  await app.screenshot('settings-sections');
  await row(app, 'Models and embeddings').click();
  await shown(app, 'Keys are not synced.');
  await testConnection(app);
  await shown(app, 'This device has no key named “claude”.');
  await app.page.getByLabel('Add a folder').click();
  await app.page.keyboard.type('Life/Health');
  await app.page.keyboard.press('Enter');
  await row(app, 'Life/Health').waitFor();
  await app.page.evaluate(async () => {
    const { vault } = window.host.app;
    await vault.rename(vault.getFolderByPath('Life'), 'Lifeboats/Me');
    await vault.rename(vault.getFolderByPath('Lifeboats/Me/Health'), 'Doctor');
  });
  await row(app, 'Doctor').waitFor();
  await app.screenshot('services-no-key');
  await expect
    .poll(() => saved(app))
    .toMatchObject({
      privateFolders: ['Doctor'],
      excludedFolders: ['Lifeboats/Me/Work', 'Lifeboats'],
    });
});
