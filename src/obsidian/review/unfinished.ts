import { belongsTo } from '../batches/belongs-to';
import { isInterrupted, recover } from '../batches/recover';
import { timeOf } from '../batches/undo';
import { loadWaiting } from '../batches/waiting';
import type { StoredWork } from '../host';
import { wordsFor } from '../plan/words';
import { continueImport } from '../seed/steps';
import type { ReviewItem, ReviewSource } from './sources';

const PLAN = 'plan';

function itemsOf({ batches, pending, damagedPlan }: StoredWork): ReviewItem[] {
  const interrupted = batches.filter(isInterrupted);
  const items = interrupted.map((batch) => ({
    id: batch.id,
    title: batch.title,
    detail: `${batch.state === 'undoing' ? 'Its undo was interrupted' : 'Interrupted'}. Started ${timeOf(batch)}. Nothing is lost.`,
  }));
  if (damagedPlan) items.push({ id: PLAN, title: 'A waiting plan', detail: 'Its file cannot be read.' });
  if (pending && !interrupted.some((batch) => belongsTo(batch, pending))) {
    const title = `${wordsFor(pending.plan).title} “${pending.source.name}”`;
    items.push({ id: PLAN, title, detail: 'Saved with your edits, and not applied yet.' });
  }
  return items.map((item) => ({ ...item, sure: false, acceptLabel: 'Continue' }));
}

/** Interrupted changes, then the plan that waits. Each opens its own window, and none can be dismissed. */
export const unfinished: Omit<ReviewSource, 'dismiss'> = {
  heading: 'Unfinished',
  items: ({ standing }) => Promise.resolve(itemsOf(standing)),
  async accept(host, [{ id }]) {
    const interrupted = (await host.engine.history()).batches.filter(isInterrupted);
    // No plan can be applied over a change that is half written.
    const batch = interrupted.find((each) => id === PLAN || each.id === id);
    if (batch) return recover(host, batch);
    const pending = id === PLAN && (await loadWaiting(host));
    if (pending) await continueImport(host, pending);
  },
};
