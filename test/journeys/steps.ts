// What a user does again and again in the journeys, and a small heap whose folders are plain to see.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { openApp } from '../browser/open-app';

export type App = Awaited<ReturnType<typeof openApp>>;

export const HEAP = {
  'Bread/Rye loaf.md': 'Mix rye flour, water and starter. Let the dough rise, then bake it in a hot oven.\n',
  'Bread/Baguette.md': 'Knead white flour, water and yeast. Shape the dough and bake with steam in the oven.\n',
  'Bread/Focaccia.md': 'A wet dough of flour, yeast and oil. Let it rise and bake in the oven. See [[Baguette]].\n',
  'Bread/Bagels.md': 'Knead a stiff dough of flour and yeast, boil the rings and bake them in the oven.\n',
  'Stars/Orion.md': 'A winter constellation. The telescope shows a nebula below the three stars in the night sky.\n',
  'Stars/Lyra.md': 'A summer constellation with the bright star Vega. The telescope finds a ring nebula in the sky.\n',
  'Stars/Cygnus.md': 'This constellation lies along the galaxy. Point the telescope at its double star at night.\n',
  'Stars/Taurus.md': 'A constellation with a star cluster and a faint nebula, best in a telescope under a dark sky.\n',
};

/** A real folder called `Heap`, removed when the test ends. */
export function folderOf(files: Record<string, string>) {
  const parent = mkdtempSync(join(tmpdir(), 'seedbed-'));
  onTestFinished(() => rmSync(parent, { recursive: true }));
  const folder = join(parent, 'Heap');
  mkdirSync(folder);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export const dialog = (app: App, name: string | RegExp) => app.page.getByRole('dialog', { name });
export const button = (app: App, name: string) =>
  app.page.getByRole('button', { name: new RegExp(`^${name}(:|$)`) }).last();
export const press = (app: App, name: string) => button(app, name).click();
export const treeRow = (app: App, name: string) =>
  app.page.getByRole('treeitem').filter({ has: app.page.getByText(name, { exact: true }) });
export const noteRow = (app: App, name: string) => app.page.getByRole('option', { name });
export const tick = (app: App, name: string) => noteRow(app, name).locator('.seedbed-tick').click();
/** Presses a button that acts on the ticked notes. */
export const bulk = (app: App, name: string) =>
  app.page.locator('.seedbed-notes-bar').getByRole('button', { name }).click();
export const notice = (app: App, text: string) => app.page.locator('.notice', { hasText: text });
export const ribbon = (app: App) => app.page.locator('.seedbed-ribbon');
export const waitingCount = (app: App) => ribbon(app).textContent();

/** Goes on with the unfinished work at the top of the review. */
export async function resume(app: App) {
  await ribbon(app).click();
  await app.page.locator('.seedbed-review').getByRole('button', { name: 'Continue' }).click();
}

export async function choose(app: App, folder: string) {
  app.offerFolder(folder);
  await app.command('seed-from-folder');
  await app.page.getByRole('button', { name: /^On this (computer|device)/ }).click();
}

export async function toPlan(app: App, folder: string) {
  await choose(app, folder);
  await press(app, 'Make a plan');
  await dialog(app, 'Import plan').waitFor();
}

export async function toDiff(app: App) {
  await press(app, 'Preview changes');
  await dialog(app, 'Review changes').waitFor();
}

export async function apply(app: App) {
  await press(app, 'Apply');
  await button(app, 'Undo this import').waitFor();
}

export async function seed(app: App, folder: string) {
  await toPlan(app, folder);
  await toDiff(app);
  await apply(app);
}

export async function rename(app: App, group: string, name: string) {
  await treeRow(app, group).click();
  await press(app, 'Rename');
  await dialog(app, 'Rename folder').getByRole('textbox').fill(name);
  await app.page.keyboard.press('Enter');
}

/** The folder that holds the file of this name, if the vault has it. */
export async function homeOf(app: App, name: string) {
  const path = Object.keys(await app.files()).find((each) => each.endsWith(`/${name}`));
  return path && dirname(path);
}

export const setting = (app: App, name: string) =>
  app.page.locator('.setting-item:visible', { has: app.page.getByText(name, { exact: true }) });

/** Takes the first match in a list that is searched by typing. */
export async function pickOne(app: App, text: string) {
  await app.page.locator('.prompt-input').fill(text);
  await app.page.keyboard.press('Enter');
}
