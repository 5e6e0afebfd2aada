import type { Host } from '../host';
import { closeNote } from '../open-note';
import { isInterrupted, recover } from '../batches/recover';
import { chooseSource } from '../sources/choose';
import { ask } from '../ui/dialog';
import { tell } from '../ui/messages';
import { closeNotices } from '../ui/notices';
import { withProgress } from '../ui/progress';
import { confirmFound } from './found-modal';
import { continueImport } from './steps';

/** From choosing a folder to its proposed plan. An import that waits is replaced only once there is a new plan. */
export async function seedFromFolder(host: Host): Promise<void> {
  const { app, engine, settings } = host;
  await settings.check();
  const interrupted = (await engine.batches()).find(isInterrupted);
  if (interrupted) return recover(host, interrupted);

  const waiting = await engine.loadPending();
  if (waiting) {
    const choice = await ask<'continue' | 'replace'>(app, {
      title: 'An import is waiting',
      text: `The plan for “${waiting.source.name}” has not been applied. A new import replaces it, along with your edits to it.`,
      choices: [
        { label: 'Continue that import', value: 'continue', look: 'main' },
        { label: 'Start a new one', value: 'replace' },
      ],
      dismiss: 'Cancel',
    });
    if (choice === 'continue') return continueImport(host, waiting);
    if (choice === null) return;
  }

  const source = await chooseSource(app);
  if (!source) return;
  const { place } = source;
  const found = await withProgress(host, { title: `Looking in “${place.name}”`, stages: ['finding'] }, (watch) =>
    engine.survey(source, watch),
  );
  if (found.notes + found.attachments === 0) {
    const why = found.ignored > 0 ? 'holds only hidden, system or ignored files' : 'is empty';
    return tell(app, 'Nothing to import', `“${place.name}” ${why}. Choose another folder.`);
  }

  const chosen = await confirmFound(app, place, found, settings.current.trustedSources.includes(place.path));
  if (!chosen) return;
  await settings.trust(place.path, chosen.trusted);
  const options = { regroup: chosen.regroup };
  const plan = await withProgress(host, { title: 'Making a plan', stages: ['reading', 'grouping'] }, (watch) =>
    engine.propose(options, watch),
  );

  if (waiting) {
    closeNotices();
    if (waiting.planNote) closeNote(app, waiting.planNote);
    await engine.clearPending();
  }
  host.picked = place.kind === 'picked' ? source : null;
  const step = plan.notes.length > 0 ? 'plan' : 'diff';
  await continueImport(host, { source: place, options, step, proposed: plan, plan }, true);
}
