import type { ChangeSummary } from '../../model/change-set';
import { Problem } from '../../model/problem';
import type { Host } from '../host';
import { withProgress } from '../ui/progress';
import { describeStale, recoverFailed, showApplied } from './recover';

/** Applies the prepared changes and offers Undo. If some files have changed meanwhile, it says so and writes nothing. */
export async function applyPrepared(host: Host, title: string): Promise<string | null> {
  const outcome = await withProgress(host, { title, stages: ['staging', 'writing'] }, (watch) =>
    host.engine.apply(watch),
  );
  if (outcome.kind === 'stale') return describeStale(outcome.paths);
  if (outcome.kind === 'applied') await showApplied(host, outcome);
  else await recoverFailed(host, outcome);
  return null;
}

/** The same, for changes that are not prepared again: files that have changed are an error. */
export async function applyOrRefuse(host: Host, title = 'Saving'): Promise<void> {
  const stale = await applyPrepared(host, title);
  if (stale) throw new Problem(`${stale} Try again.`);
}

/** A small direct action: its changes are applied with no diff, and can be undone like any others. */
export async function applyAtOnce(host: Host, prepare: () => Promise<ChangeSummary>): Promise<void> {
  await host.settings.check();
  await prepare();
  await applyOrRefuse(host);
}
