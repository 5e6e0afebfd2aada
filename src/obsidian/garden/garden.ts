import type { ProposedItem } from '../../features/garden/item';
import { SOURCE_LABELS, SOURCES } from '../../model/garden-settings';
import { Cancelled } from '../../model/problem';
import { counted, quotedSeries } from '../../text/wording';
import type { Host } from '../host';
import { clearTheWay } from '../seed/clear-the-way';
import { planAndContinue } from '../seed/start';
import { addCheckbox } from '../ui/controls';
import { ask } from '../ui/dialog';
import { tell } from '../ui/messages';
import { withProgress } from '../ui/progress';
import { isConnected } from './connected';
import { confirmPull, type Choice } from './proposal-modal';

/** An item is much larger than surveyed once it has twice as much, and this much more. A refresh expects little. */
const LARGER_BY = 50;
const USUAL_IN_A_REFRESH = 150;

async function choose(host: Host): Promise<Choice | null> {
  const proposal = await withProgress(host, { title: 'Surveying your sources', stages: ['surveying'] }, (watch) =>
    host.engine.proposePull(watch),
  );
  return confirmPull(host, proposal);
}

/** Null if the user calls the pull off. */
async function agreedItems({ app }: Host, items: ProposedItem[]): Promise<ProposedItem[] | null> {
  const direct = items.filter(({ about }) => about === 'direct');
  if (direct.length === 0) return items;
  const choice = await ask<'with' | 'without'>(app, {
    title: 'Pull direct messages?',
    text: `What ${quotedSeries(direct.map(({ name }) => name))} wrote to you in private would be copied into this vault, and to wherever it is synced.`,
    choices: [
      { label: 'Leave them out', value: 'without', look: 'main' },
      { label: 'Pull them', value: 'with' },
    ],
    dismiss: 'Cancel',
  });
  return choice && (choice === 'with' ? items : items.filter((item) => !direct.includes(item)));
}

/** How much of an item to take: null for all of it. */
async function limitFor({ app }: Host, item: ProposedItem, size: number): Promise<number | null> {
  const expected = item.size || USUAL_IN_A_REFRESH;
  if (size < Math.max(2 * expected, expected + LARGER_BY)) return null;
  const surveyed = item.size > 0 ? `, where the survey saw ${counted(item.size, item.unit)}` : '';
  const choice = await ask<{ limit: number | null }>(app, {
    title: 'This is larger than expected',
    text: `“${item.label}” in ${SOURCE_LABELS[item.source]} has ${counted(size, item.unit)} to pull${surveyed}.`,
    choices: [
      { label: `Take the newest ${expected}`, value: { limit: expected }, look: 'main' },
      { label: 'Take all', value: { limit: null } },
      { label: 'Skip it', value: { limit: 0 } },
    ],
    dismiss: 'Cancel the pull',
  });
  if (!choice) throw new Cancelled('Cancelled.');
  return choice.limit;
}

/** The paths of those that the user ticks. */
async function agreedConfidential({ app }: Host, held: { path: string; title: string }[]): Promise<string[]> {
  const ticked = new Set<string>();
  const details = (el: HTMLElement): void => {
    const list = el.createDiv('seedbed-boxes');
    for (const { path, title } of held)
      addCheckbox(list, title, false, (on) => (on ? ticked.add(path) : ticked.delete(path)));
  };
  const go =
    held.length > 0 &&
    (await ask(app, {
      title: `${counted(held.length, 'note is', 'notes are')} marked confidential`,
      text: 'Tick those that may go into this vault. Nothing is kept of the others.',
      details,
      choices: [{ label: 'Continue', value: true, look: 'main' }],
      dismiss: 'Leave all out',
    }));
  return go ? [...ticked] : [];
}

/** From the survey to the import's plan. It runs only when the user asks, and pulls only what they confirm. */
export async function garden(host: Host): Promise<void> {
  const { app, engine } = host;
  await host.settings.check();
  if (!isConnected(host, ...SOURCES))
    return tell(
      app,
      'Connect a source first',
      'Seedbed can pull from Notion, Google Drive, Gmail and Slack. Open its settings, and go to Connections.',
    );
  const makeWay = await clearTheWay(host);
  const choice = makeWay && (await choose(host));
  const items = choice && (await agreedItems(host, choice.items));
  if (!makeWay || !choice || !items?.length) return;

  const sizes = await withProgress(host, { title: 'Finding what is new', stages: ['surveying'] }, (watch) =>
    engine.listPull(
      { items, options: choice.options, directMessages: items.some(({ about }) => about === 'direct') },
      watch,
    ),
  );
  const limits: (number | null)[] = [];
  for (const [at, item] of items.entries()) limits.push(await limitFor(host, item, sizes[at]));
  const held = await withProgress(host, { title: 'Pulling', stages: ['pulling'] }, (watch) =>
    engine.fetchPull(limits, choice.withModel, watch),
  );
  const { notes, skipped, warnings } = await engine.finishPull(await agreedConfidential(host, held));
  if (notes === 0) {
    const failures = skipped
      .filter(({ outcome }) => outcome === 'failed')
      .map(({ path, reason }) => `${path}: ${reason}`);
    return tell(
      app,
      'Nothing new',
      ['There is nothing new to bring in, so your vault is unchanged.', ...warnings, ...failures.slice(0, 5)].join(
        '\n\n',
      ),
    );
  }
  await makeWay();
  await planAndContinue(host, await engine.keepPull(), { regroup: false });
}
