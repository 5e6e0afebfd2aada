import type { Overlap } from '../model/batch';
import type { Context } from '../model/context';
import { listBatches } from './batches';
import { carriedSteps } from './carried';
import { type Journal, readJournal } from './journal';

/** Where files are now, by the path at which a batch left them. Null for one that was removed. */
export type Displaced = Map<string, string | null>;

/** Follows a batch's files through the later batches that still stand. The overlaps are newest first. */
export async function changesSince(
  context: Context,
  { batch, steps }: Journal,
): Promise<{ overlaps: Overlap[]; displaced: Displaced }> {
  const batches = await listBatches(context);
  const later = batches.filter(({ id, state }) => state !== 'undone' && parseInt(id, 10) > parseInt(batch.id, 10));
  /** The path at which the batch left each file, by its path now. */
  const followed = new Map(steps.filter(({ kind }) => kind !== 'remove').map(({ path }) => [path, path]));
  const vacated = new Set(
    steps.flatMap((step) => (step.kind === 'move' ? step.from : step.kind === 'remove' ? step.path : [])),
  );
  const displaced: Displaced = new Map();
  const overlaps: Overlap[] = [];

  for (const each of later.reverse()) {
    // Without a journal there is no warning, but undo still overwrites nothing.
    const carried = await readJournal(context.vault, each.id).then(carriedSteps, () => []);
    const touched = new Set<string>();
    for (const step of carried) {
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
  return { overlaps, displaced };
}
