// What Obsidian does and a plain disk does not: its index, its editors and its settings tab.
import { expect, test } from 'vitest';
import { openApp } from '../browser/open-app';
import { fakeAnthropic, KEY } from '../fakes/anthropic';
import { claudeAt } from '../fakes/online';
import { filesOf } from '../features/reorganise/reorganise';
import { nginx, recipes } from '../grouping/piles';
import { BOOKMARKED } from './bookmarked-vault';
import { type App, dialog, folderOf, HEAP, homeOf, notice, press, seed, setting, toDiff } from './steps';

const indexOf = (app: App) =>
  app.page.evaluate(() =>
    window.host.app.vault
      .getAllLoadedFiles()
      .map(({ path }) => path)
      .sort(),
  );
const diskOf = async (app: App) => ['/', ...(await app.entries()).map(({ path }) => path)].sort();

async function reorganise(app: App) {
  await app.command('reorganise');
  await press(app, 'Make a plan');
  await toDiff(app);
  await press(app, 'Apply');
  await notice(app, 'Reorganised the vault').waitFor();
}

async function undo(app: App) {
  await app.command('undo');
  await dialog(app, 'Undo this change?').getByRole('button', { name: 'Undo' }).click();
  await notice(app, 'Undone').waitFor();
}

test.each(['none', 'linux'] as const)(
  'the index is right after an import and its undo, with watcher: %s',
  async (watcher) => {
    const app = await openApp({ watcher, files: { 'Mine.md': 'Mine.' } });
    await seed(app, folderOf(HEAP));
    const seeded = await diskOf(app);
    expect(seeded).toContain('References/Stars/Orion.md');
    await expect.poll(() => indexOf(app), { timeout: 5000 }).toEqual(seeded);
    await app.openNote('References/Stars/Orion.md');
    await undo(app);
    expect(await diskOf(app)).toEqual(['/', 'Mine.md']);
    expect(await indexOf(app)).toEqual(['/', 'Mine.md']);
    expect(await app.activeNote()).toBeUndefined();
  },
);

test('what was typed just before an undo counts as an edit', async () => {
  const app = await openApp();
  await seed(app, folderOf(HEAP));
  const path = 'References/Stars/Orion.md';
  await expect.poll(() => indexOf(app)).toContain(path);
  await app.openNote(path);
  await app.page.evaluate(() => {
    const { view } = window.host.app.workspace.getLeaf();
    view.editor.replaceSelection('Just typed.');
    view.requestSave.cancel();
  });
  await undo(app);
  expect((await app.files())[path]).toContain('Just typed.');
});

test('a note with a colon in its name is reorganised under another, and gets its own back', async () => {
  const files = { ...filesOf([...nginx, ...recipes]), 'nginx: limits.md': `${nginx[1].text} Again.` };
  const app = await openApp({ files });
  await reorganise(app);
  expect(Object.keys(await app.files())).toContainEqual(expect.stringMatching(/\/nginx - limits\.md$/));
  await undo(app);
  expect(await app.files()).toEqual(files);
  expect(await indexOf(app)).toEqual(await diskOf(app));
});

test('bookmarks follow a reorganisation and its undo, in the app and on disk', async () => {
  const app = await openApp({ files: BOOKMARKED });
  async function bookmarked() {
    const { items, all } = await app.page.evaluate(() => ({
      items: window.host.bookmarks.items,
      all: window.host.bookmarks.all(),
    }));
    expect(JSON.parse((await app.files({ hidden: true }))['.obsidian/bookmarks.json'])).toEqual({ items });
    expect(await dialog(app, /left alone/).count()).toBe(0);
    return all.map(({ path }) => path);
  }
  await reorganise(app);
  const names = ['Cone packs.md', 'Rye loaf.md'];
  const moved = await Promise.all(names.map(async (name) => `${await homeOf(app, name)}/${name}`));
  expect(await bookmarked()).toEqual(moved);
  await undo(app);
  expect(await bookmarked()).toEqual(names);
});

test('a listed folder is missing only while it is not in the vault', async () => {
  const app = await openApp({ files: { 'Work/a.md': 'A' }, settings: { excludedFolders: ['Work', 'Later'] } });
  await app.openSettings();
  expect(await setting(app, 'Work').textContent()).not.toContain('Not in this vault');
  expect(await setting(app, 'Later').textContent()).toContain('Not in this vault');
  await app.write('Later/b.md', 'B');
  expect(await setting(app, 'Later').textContent()).not.toContain('Not in this vault');
});

test('a connection test from a phone can be cancelled', async () => {
  const claude = await fakeAnthropic(({ data }) => data);
  claude.next.push('hang');
  const app = await openApp({
    phone: true,
    settings: claudeAt(claude),
    secrets: { claude: KEY },
    allow: [claude.address],
  });
  await app.openSettings();
  await setting(app, 'Models and embeddings').click();
  await press(app, 'Test connection');
  await expect.poll(() => claude.asked.length, { timeout: 5000 }).toBe(1);
  await press(app, 'Cancel');
  await app.page.getByRole('button', { name: 'Test connection' }).waitFor();
});

test('an import that moves its files gives a note with a colon another name', async () => {
  const app = await openApp({
    files: { ...filesOf(nginx, 'misc'), 'misc/nginx: limits.md': `${nginx[1].text} Again.` },
  });
  await app.command('seed-from-folder');
  await app.page.getByRole('button', { name: /^In this vault/ }).click();
  await app.page.keyboard.type('misc');
  await app.page.keyboard.press('Enter');
  await app.page.getByRole('combobox', { name: 'Copy or move' }).selectOption('move');
  await press(app, 'Make a plan');
  await toDiff(app);
  await press(app, 'Apply');
  await notice(app, 'Seeded from').waitFor();
  expect(Object.keys(await app.files()).filter((path) => /nginx.*limits/.test(path) && !path.includes('rate'))).toEqual(
    [expect.stringMatching(/\/nginx - limits\.md$/)],
  );
});
