import type { Overlap } from '../model/batch';
import type { Context } from '../model/context';
import { readBatches } from './batches';
import { carriedSteps } from './carried';
import { type Journal, readJournal } from './journal';
import { type Step, vacatedBy } from './steps';

/** Where files are now, by the path at which a batch left them. Null for one that was removed. */
export type Displaced = Map<string, string | null>;

export interface Since {
  /** Newest first. */
  overlaps: Overlap[];
  displaced: Displaced;
  /** The earlier path of any file that was moved, by its path now. Null for a new file. */
  earlier: Map<string, string | null>;
  /** The paths now of the files that were made or edited. */
  written: Set<string>;
  /** Another batch was undone out of turn or only in part, so the vault is not as this one left it. */
  unsettled: boolean;
}

function trace({ earlier, written }: Pick<Since, 'earlier' | 'written'>, step: Step): void {
  if (step.kind === 'create') earlier.set(step.path, null);
  if (step.kind === 'create' || step.kind === 'edit') written.add(step.path);
  if (step.kind !== 'move') return;
  const first = earlier.get(step.from);
  earlier.delete(step.from);
  earlier.set(step.path, first === undefined ? step.from : first);
  if (written.delete(step.from)) written.add(step.path);
}

/** Follows a batch's files through the later batches that still stand. */
export async function changesSince(context: Context, { batch, steps }: Journal): Promise<Since> {
  const stored = (await readBatches(context.vault)).stored.filter(({ housekeeping }) => !housekeeping);
  const batches = stored.map((each) => each.batch);
  const later = batches.filter(({ id }) => parseInt(id, 10) > parseInt(batch.id, 10));
  /** The path at which the batch left each file, by its path now. */
  const followed = new Map(steps.filter(({ kind }) => kind !== 'remove').map(({ path }) => [path, path]));
  const vacated = new Set(vacatedBy(steps));
  const displaced: Displaced = new Map();
  let unsettled = stored.some(
    (each) =>
      parseInt(each.batch.id, 10) < parseInt(batch.id, 10) &&
      each.batch.state === 'undone' &&
      each.changedAt >= batch.startedAt,
  );
  const overlaps: Overlap[] = [];
  const traced: Pick<Since, 'earlier' | 'written'> = { earlier: new Map(), written: new Set() };

  for (const each of later.reverse()) {
    // Without a journal there is no warning, but undo still overwrites nothing.
    const journal = await readJournal(context.vault, each.id).catch(() => null);
    if (!journal) continue;
    if (each.state === 'undone') {
      unsettled ||= journal.undo.kept.size > 0;
      for (const { index, ...step } of journal.steps)
        if (step.kind === 'create' && journal.undo.kept.get(index)?.gone === false) trace(traced, step);
      continue;
    }
    const carried = await carriedSteps(journal);
    const touched = new Set<string>();
    for (const step of carried) {
      trace(traced, step);
      const at = step.kind === 'move' ? step.from : step.path;
      const file = followed.get(at);
      if (file !== undefined) touched.add(file);
      else if (vacated.has(step.path)) touched.add(step.path);
      if (file === undefined || step.kind === 'create' || step.kind === 'edit') continue;
      followed.delete(at);
      displaced.set(file, step.kind === 'move' ? step.path : null);
      if (step.kind === 'move') followed.set(step.path, file);
    }
    if (touched.size > 0) overlaps.unshift({ batch: each, files: touched.size });
  }
  for (const [file, now] of displaced) if (file === now) displaced.delete(file);
  return { overlaps, displaced, unsettled, ...traced };
}
