// The two imports that the benchmark makes. Its selectors are plain CSS, since a search by role costs the page time.
import { readFileSync } from 'node:fs';
import { installProbe } from './probe.mjs';

const FOUND = '.seedbed-figures';
const PLAN = '.seedbed-tile';
const DIFF = '.seedbed-diff .seedbed-row';
const DONE = '.seedbed-undo button';
/** About the time it takes to read the overview. The neighbouring steps are worked out meanwhile. */
const GLANCE_MS = 2000;

const button = (page, text) => page.locator('.modal button', { hasText: text }).last();
const step = (page, name, text, leadsTo) =>
  button(page, text).evaluate((el, given) => window.probe.step(given.name, el, given.leadsTo), { name, leadsTo });
const answer = (name, locator) => locator.evaluate((el, given) => window.probe.answer(given, el), name);
const scroll = (name, locator) => locator.evaluate((el, given) => window.probe.scroll(given, el), name);
const mark = (page, name) => page.evaluate((given) => window.probe.mark(given), name);

async function pick(app) {
  await app.command('seed-from-folder');
  return step(app.page, 'Pick the folder', 'On this computer', FOUND);
}

async function begin(app, folder) {
  app.offerFolder(folder);
  await app.page.evaluate(installProbe);
  return pick(app);
}

/** The most that the page's process has held, with its worker. Only Linux tells. */
async function peakMemory(page) {
  if (process.platform !== 'linux') return null;
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const peakOf = ({ id }) => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(peakOf));
}

async function stepThroughDetail(page) {
  const steps = [];
  for (const text of ['More folders', 'Fewer folders', 'Fewer folders', 'More folders']) {
    await page.waitForTimeout(steps.length === 0 ? GLANCE_MS : GLANCE_MS / 2);
    steps.push(await answer(text, button(page, text)));
  }
  return steps;
}

/** Makes folders for the last words of some titles, and times their offers and the reading of a note. */
async function steer(page) {
  const redraw = (name, locator, selector) =>
    locator.evaluate((el, given) => window.probe.redraw(given.name, el, given.selector), { name, selector });
  await mark(page, 'Search');
  await page.locator('.modal input[type=search]').fill('.');
  await page.locator('.seedbed-note-text').waitFor();
  const rows = page.locator('.seedbed-notes .seedbed-row');
  const answers = [];
  for (const at of [1, 3, 5]) answers.push(await redraw('Read a note', rows.nth(at), '.seedbed-note-text'));
  const titles = await rows.locator('.seedbed-row-name').allTextContents();
  for (const word of [...new Set(titles.join(' ').match(/\p{L}{5,}/gu))].slice(0, 4)) {
    await mark(page, 'Name a folder');
    await page.locator('.seedbed-plan-toolbar > button').click();
    await page.locator('.seedbed-name-input').fill(`Mine/${word}`);
    answers.push(await redraw(`Find notes for “${word}”`, button(page, 'Create'), '.seedbed-offer-title'));
    await answer('Accept the offer', page.locator('.seedbed-offer .mod-cta'));
  }
  return answers;
}

/** The heaviest things that the plan modal can be asked: to list every note, leave them all out, and undo that. */
async function workOnEveryNote(page) {
  await mark(page, 'Search');
  await page.locator('.modal input[type=search]').fill('.');
  const scrolled = await scroll('Scroll the plan', page.locator('.seedbed-notes .seedbed-list'));
  await mark(page, 'Select every note');
  await page.locator('.seedbed-notes-bar input').click();
  await answer('Leave out every note', button(page, 'Leave out'));
  await page.waitForTimeout(GLANCE_MS / 2);
  await answer('Undo the edit', page.locator('.seedbed-last-edit button').first());
  return scrolled;
}

async function scrollDiff(page) {
  await mark(page, 'Unfold the diff');
  const list = page.locator('.seedbed-diff .seedbed-list');
  // From the last row up, so that unfolding one does not push the others out of view.
  const folded = list.locator('[aria-expanded=false]');
  for (let at = (await folded.count()) - 1; at >= 0; at--) {
    await list.evaluate((el) => ((el.scrollTop = 0), new Promise(requestAnimationFrame)));
    if (at < (await folded.count())) await folded.nth(at).dispatchEvent('click');
  }
  return scroll('Scroll the diff', list);
}

export async function wholeRun(app, folder) {
  const { page } = app;
  const steps = [await begin(app, folder), await step(page, 'Make a plan', 'Make a plan', PLAN)];
  const plan = await page.locator('.seedbed-heading').textContent();
  const details = await stepThroughDetail(page);
  const answers = await steer(page);
  const scrolls = [await workOnEveryNote(page)];
  steps.push(await step(page, 'Preview changes', 'Preview changes', DIFF));
  scrolls.push(await scrollDiff(page));
  steps.push(await step(page, 'Apply', 'Apply', DONE));
  await page.waitForTimeout(500);
  const tasks = await page.evaluate(() => window.probe.longTasks());
  return { plan, steps, details, answers, scrolls, tasks, memory: await peakMemory(page) };
}

/** Cancels a third of the way through each stage, going by how long it took in the whole run. */
export async function cancelRun(app, folder, { steps }) {
  const { page } = app;
  const parts = steps.flatMap((each) => each.parts);
  const cancels = [];
  async function cancel(stage, text, leadsTo) {
    const part = parts.find(({ name }) => name === stage);
    const given = [stage, (part?.ms ?? 0) / 3, leadsTo];
    const result = await button(page, text).evaluate((el, [a, b, c]) => window.probe.cancel(a, b, el, c), given);
    cancels.push({ stage, ...result });
    return result !== null;
  }

  await begin(app, folder);
  for (const stage of ['Reading notes', 'Grouping by subject']) {
    if (!(await cancel(stage, 'Make a plan', PLAN))) await button(page, 'Discard plan').click();
    await pick(app);
  }
  await step(page, 'Make a plan', 'Make a plan', PLAN);
  await step(page, 'Preview changes', 'Preview changes', DIFF);
  await cancel('Writing to your vault', 'Apply', DONE);
  return { cancels, tasks: await page.evaluate(() => window.probe.longTasks()) };
}
