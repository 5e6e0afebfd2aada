import type { SeedOptions } from '../../features/seed/pending';
import type { Plan } from '../../model/plan';
import type { SourcePlace } from '../../model/source';
import type { Host } from '../host';
import { chooseSource } from '../sources/choose';
import { tell } from '../ui/messages';
import { withProgress } from '../ui/progress';
import { clearTheWay } from './clear-the-way';
import { offerModel } from './consent';
import { confirmFound } from './found-modal';
import { askSameSource } from './same-source';
import { continueImport } from './steps';

/** From choosing a folder to its proposed plan. */
export async function seedFromFolder(host: Host): Promise<void> {
  const { app, engine, settings } = host;
  const makeWay = await clearTheWay(host);
  if (!makeWay) return;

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

  const chosen = await confirmFound(host, place, found, settings.current.trustedSources.includes(place.path));
  if (!chosen) return;
  const { trusted, ...options } = chosen;
  await settings.trust(place.path, trusted);
  await planAndContinue(host, place, options, async () => {
    await makeWay();
    host.picked = place.kind === 'picked' ? source : null;
  });
}

/** Proposes a plan for the source that the engine holds, and takes it on from there. `planned` runs once there is one. */
export async function planAndContinue(
  host: Host,
  source: SourcePlace,
  chosen: SeedOptions,
  planned?: () => Promise<void>,
): Promise<void> {
  const propose = (options: SeedOptions): Promise<Plan> =>
    withProgress(host, { title: 'Making a plan', stages: ['reading', 'grouping'] }, (watch) =>
      host.engine.propose(options, watch),
    );
  let [options, plan] = [chosen, await propose(chosen)];
  if (host.settings.current.leaveNotesAsTheyAre === null && (await host.engine.isFirstImport()))
    await host.settings.change({ leaveNotesAsTheyAre: true });
  const question = await host.engine.sourceQuestion();
  if (question) {
    const sameSource = await askSameSource(host.app, question);
    if (sameSource === null) return;
    options = { ...chosen, sameSource };
    plan = await propose(options);
  }
  await planned?.();
  const step = plan.notes.length > 0 ? 'plan' : 'diff';
  await continueImport(host, await offerModel(host, { source, options, step, proposed: plan, plan }), true);
}
