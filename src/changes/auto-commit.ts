import type { Context } from '../model/context';
import type { Direction, Journal } from './journal';
import type { Numbered } from './steps';

/** Hands git the files that these steps changed. `strays` were taken from a path that no step names. */
export function autoCommit(
  { settings, repository }: Context,
  { batch, housekeeping }: Journal,
  direction: Direction,
  steps: Numbered[],
  strays: string[] = [],
): void {
  if (!settings.autoCommit || housekeeping || steps.length === 0) return;
  const title = batch.title.replace(/[\p{Cc}\s]+/gu, ' ');
  repository?.commit({
    message: `${direction === 'undo' ? 'Undo: ' : ''}${title}\n\nSeedbed-Batch: ${batch.id}`,
    paths: [...steps.flatMap((step) => (step.kind === 'move' ? [step.from, step.path] : [step.path])), ...strays],
  });
}
