import { startJob } from '../../../src/model/job';
import { InboxCalls } from '../../../src/worker/calls/inbox';
import { Session } from '../../../src/worker/session';
import { minutes, nginx, recipes, roof } from '../../grouping/piles';
import { memoryContext } from '../../memory-vault';
import { filesOf } from '../reorganise/reorganise';

export const FOLDERS = {
  ...filesOf(nginx, 'Servers'),
  ...filesOf(roof, 'Roof'),
  ...filesOf(minutes, 'Allotment'),
  ...filesOf(recipes, 'Baking'),
};
export const GZIP =
  'Turn on gzip in the NGINX config, in the server block or a location, then reload. Each upstream response shrinks.';
export const FLAPJACK = 'Melt butter with sugar and salt, stir in oats and flour. Bake in the oven until golden.';

/** The calls as the page makes them. */
export function inboxOf(context) {
  const session = new Session(context);
  const calls = new InboxCalls(session);
  const items = (busy = []) => calls.inboxItems(busy, startJob());
  async function file(folders, unattended = false) {
    const choices = Object.entries(folders).map(([path, folder]) => ({ path, folder }));
    const summary = await calls.prepareFiling(choices, unattended, startJob());
    return { summary, ...(await session.prepared.apply(startJob())) };
  }
  return { context, vault: context.vault, calls, items, file };
}

export const inboxWith = (files, settings = {}) => inboxOf(memoryContext({ ...FOLDERS, ...files }, settings));
