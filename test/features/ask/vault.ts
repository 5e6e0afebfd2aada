import { startJob } from '../../../src/model/job';
import { AskCalls } from '../../../src/worker/calls/ask';
import { Session } from '../../../src/worker/session';

export const job = startJob();
export const DAY = 86_400_000;

export const OFFICE = {
  'Policies/Refunds.md':
    '# Refunds\n\nWe want people to be happy with their lamps.\n\n## Window\n\nCustomers can ask for a refund within 30 days of delivery. Postage is not paid back.\n',
  'Policies/Travel.md': 'Trains are booked through the office. A hotel may cost 140 euros a night at most.\n',
  'Garden/Tomatoes.md': 'Tomatoes want sun and a deep watering twice a week. Pinch out the side shoots in June.\n',
  'Garden/Compost.md': 'Turn the compost heap every month. Keep meat and dairy out of it.\n',
  'People/Salaries.md': 'The warehouse manager earns 52,000 a year. The safe opens with password: hunter2-lamp\n',
};

/** The engine's calls on a vault. Another made on the same context is the plugin after a restart. */
export function asking(context) {
  const session = new Session(context);
  const calls = new AskCalls(session);
  return Object.assign(calls, {
    about: (question, folder = '') => calls.ask({ question, folder }, job),
    catalogue: async () => ({ ...(await calls.indexSources(job)), entries: calls.catalogued() }),
    applied: () => session.prepared.apply(job),
  });
}

export function putAged(context, path, text, days) {
  const time = context.vault.now - days * DAY;
  context.vault.put(path, text, { created: time, modified: time });
}

/** A model that gives these searches for any question, and leaves the answer to `think`. */
export const answering =
  (think, searches = {}) =>
  (asked) =>
    asked.wants.includes('wantsAll') ? { searches: [], from: '', to: '', wantsAll: false, ...searches } : think(asked);
