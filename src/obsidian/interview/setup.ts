import { newPrivateFolders } from '../../features/interview/setup/private-folders';
import type { SetUpView } from '../../features/interview/setup/setup';
import type { Surface } from '../../features/interview/setup/surfaces';
import type { Profile } from '../../model/profile';
import { counted } from '../../text/wording';
import { describeStale, recoverFailed } from '../batches/recover';
import { claimDevice, useThisDevice } from '../device';
import { reviewChanges } from '../diff/diff-modal';
import type { Host } from '../host';
import { showKept } from '../ui/messages';
import { withProgress } from '../ui/progress';
import { chooseSurfaces } from './setup-choices';
import { closeSetUp } from './setup-closing';

/** Makes the sensitive folders private at once, so that they are safe even if the set-up is never applied. */
export async function protectSensitiveFolders({ app, settings }: Host, profile: Profile): Promise<void> {
  await settings.check();
  const { privateFolders } = settings.current;
  const folders = app.vault.getAllFolders(false).map(({ path }) => path);
  const added = newPrivateFolders(profile, privateFolders, folders);
  if (added.length === 0) return;
  await settings.change({ privateFolders: [...privateFolders, ...added] });
  settings.onReshaped();
}

async function changeSettings(host: Host, { settings, device }: SetUpView): Promise<void> {
  await host.settings.change(settings);
  if (device) await (device === 'take' ? useThisDevice(host) : claimDevice(host));
  host.settings.onReshaped();
}

/** One diff, and then the notes and the settings. Gives what was done in words, `edit` to choose again, or null to stop. */
async function carryOut(host: Host, leftOut: Surface[], stale?: string): Promise<{ done: string } | 'edit' | null> {
  const { app, engine } = host;
  const { view, summary, record } = await withProgress(
    host,
    { title: 'Preparing your vault', stages: ['reading'] },
    (watch) => engine.prepareSetUp(leftOut, watch),
  );
  let done = 'Your settings follow your answers. No note needed changing.';
  if (summary.changes.length > 0) {
    const warnings = [...(stale ? [`${stale} This preview is up to date.`] : []), ...summary.warnings];
    const choice = await reviewChanges(app, {
      summary: { ...summary, warnings },
      editable: true,
      skippable: false,
      preview: (index) => engine.preview(index),
    });
    if (choice !== 'apply') return choice === 'abort' ? null : 'edit';
    const outcome = await withProgress(
      host,
      { title: 'Setting up your vault', stages: ['staging', 'writing'] },
      (watch) => engine.apply(watch),
    );
    if (outcome.kind === 'stale') return carryOut(host, leftOut, describeStale(outcome.paths));
    if (outcome.kind === 'applied') await showKept(app, outcome.kept);
    else {
      const batch = await recoverFailed(host, outcome);
      if ((await engine.batches()).find(({ id }) => id === batch.id)?.state !== 'applied') return null;
    }
    const files = summary.changes.length - (outcome.kind === 'applied' ? outcome.kept.length : 0);
    done = `${counted(files, 'note')} changed, which you can undo from “Show history”. Your settings follow your answers.`;
  }
  await changeSettings(host, view);
  await engine.recordSetUp(record);
  return { done };
}

/** The last step of the interview. It works from the saved profile, and opens modals of its own. */
export async function setUpVault(host: Host): Promise<'back' | 'done'> {
  const look = (): Promise<SetUpView> =>
    withProgress(host, { title: 'Looking at your vault', stages: ['reading'] }, (watch) =>
      host.engine.viewSetUp(watch),
    );
  await host.settings.check();
  const view = await look();
  await protectSensitiveFolders(host, view.profile);
  const leftOut = new Set(view.leftOut);
  while (!host.signal.aborted) {
    const choice = await chooseSurfaces(host, view, leftOut);
    if (choice !== 'go') return choice ?? 'done';
    const result = await carryOut(host, [...leftOut]);
    if (result === 'edit') continue;
    if (result && !host.signal.aborted) await closeSetUp(host, view.profile, result.done);
    break;
  }
  return 'done';
}
