import { isInterrupted, recover } from '../batches/recover';
import { loadWaiting } from '../batches/waiting';
import type { Host } from '../host';
import { closeNote } from '../open-note';
import { wordsFor } from '../plan/words';
import { ask } from '../ui/dialog';
import { closeNotices } from '../ui/notices';
import { continueImport } from './steps';

/**
 * Deals with what must come before a new plan. Null if the user went on with that instead. Otherwise it gives the
 * function that drops the plan that waits, which is called only once there is a new one.
 */
export async function clearTheWay(host: Host): Promise<(() => Promise<void>) | null> {
  const { app, engine, settings } = host;
  await settings.check();
  const interrupted = (await engine.batches()).find(isInterrupted);
  if (interrupted) return recover(host, interrupted).then(() => null);

  const waiting = await loadWaiting(host);
  if (!waiting) return () => Promise.resolve();
  const { work, aWork } = wordsFor(waiting.plan);
  const choice = await ask<'continue' | 'replace'>(app, {
    title: `${aWork} is waiting`,
    text: `The plan for “${waiting.source.name}” has not been applied. A new one replaces it, along with your edits to it.`,
    choices: [
      { label: `Continue that ${work}`, value: 'continue', look: 'main' },
      { label: 'Start a new one', value: 'replace' },
    ],
    dismiss: 'Cancel',
  });
  if (choice === 'continue') await continueImport(host, waiting);
  if (choice !== 'replace') return null;
  return async () => {
    closeNotices();
    if (waiting.planNote) closeNote(app, waiting.planNote);
    await engine.clearPending();
  };
}
