import { type Batch, INDEX_SURFACE, isInterrupted, RETENTION } from '../model/batch';
import type { Context } from '../model/context';
import { type Job, mapOverlapped } from '../model/job';
import { Problem } from '../model/problem';
import type { Vault } from '../model/vault';
import { DAY_MS } from '../text/dates';
import { batchFolder, batchIds, markHeld, markPruned, readBatch, type StoredBatch } from './batch-file';
import { readBatches } from './batches';
import { ifPossible, trying } from './files';
import { backupsFolder, journalPath, readJournal, stagedFolder } from './journal';
import { withLock } from './lock';
import { OnlyCopies } from './only-copies';

/** A batch that had to stay is looked at again after this long. Sooner frees space sooner, and reads more. */
const RECHECK_DAYS = 30;

/** Each of these steps can be repeated, so the next pruning completes one that was interrupted. */
async function dropBackups(context: Context, batch: Batch): Promise<void> {
  const { vault } = context;
  if (!batch.pruned) {
    // A batch whose journal is damaged or newer is left whole.
    await readJournal(vault, batch.id);
    await markPruned(context, batch);
  }
  for (const folder of [stagedFolder(batch.id), backupsFolder(batch.id)])
    if (await vault.stat(folder)) await trying('delete', folder, () => vault.discard(folder));
}

async function dropRecord(context: Context, batch: Batch): Promise<void> {
  await dropBackups(context, batch);
  // A journal without its `batch.jsonl` would count as damage.
  await context.vault.discard(journalPath(batch.id));
  await context.vault.discard(batchFolder(batch.id));
}

/** True if its backups hold something that is nowhere else. */
async function mustStay(context: Context, stored: StoredBatch, onlyCopies: OnlyCopies): Promise<boolean> {
  const { batch, checkedAt = -Infinity } = stored;
  if (batch.pruned) return false;
  if (Math.abs(context.clock.now() - checkedAt) < RECHECK_DAYS * DAY_MS) return true;
  const { length } = await onlyCopies.in(await readJournal(context.vault, batch.id));
  if (length > 0) await markHeld(context, stored, length);
  return length > 0;
}

/** Deletes what `RETENTION` no longer keeps, but never the only copy of anything. The caller holds the lock. */
export async function prune(context: Context, job: Job): Promise<void> {
  const { stored } = await readBatches(context.vault);
  const newest = new Set(
    stored.filter(({ housekeeping, batch }) => !housekeeping && !batch.unattended).slice(0, RETENTION.newest),
  );
  const onlyCopies = new OnlyCopies(context, job);
  let hasWitness = false;
  for (const each of stored) {
    const { batch, housekeeping, changedAt } = each;
    if (isInterrupted(batch)) continue;
    await job.report('writing', 0, 0);
    const days = newest.has(each) ? 0 : (context.clock.now() - changedAt) / DAY_MS;
    // A change can be undone cleanly only while the refreshes of indexes since can be too.
    const workingDays = each.surface === INDEX_SURFACE ? RETENTION.backupDays : RETENTION.housekeepingDays;
    const isOver = days > (housekeeping ? workingDays : RETENTION.recordDays);
    if (!isOver && days <= RETENTION.backupDays && !batch.pruned) continue;
    // What cannot be checked stays.
    if (await mustStay(context, each, onlyCopies).catch(() => true)) continue;
    // The last record of a working note tells whether the next backup of it was edited.
    const isWitness: boolean = housekeeping && !hasWitness;
    hasWitness ||= isWitness;
    await ifPossible(isOver && !isWitness ? dropRecord(context, batch) : dropBackups(context, batch));
  }
}

const prunedAt = new WeakMap<Vault, number>();

/** Prunes once a day, so that a run of small batches does not read the whole history for each. */
export async function pruneIfDue(context: Context, job: Job): Promise<void> {
  const now = context.clock.now();
  if (Math.abs(now - (prunedAt.get(context.vault) ?? -Infinity)) < DAY_MS) return;
  prunedAt.set(context.vault, now);
  await prune(context, job);
}

/** Gives up a finished batch's undo. Its record stays in the history. */
export function deleteBackups(context: Context, id: string): Promise<void> {
  return withLock(context, async () => {
    const batch = (await readBatch(context.vault, id))?.batch;
    if (!batch) throw new Problem(`This vault’s history has no batch “${id}”.`);
    if (isInterrupted(batch)) throw new Problem(`${batch.title} was interrupted. Finish it or roll it back first.`);
    await dropBackups(context, batch);
  });
}

/** In bytes, by batch id. */
export async function backupSizes(vault: Vault): Promise<Record<string, number>> {
  const sizes: Record<string, number> = {};
  const listed = await mapOverlapped(await batchIds(vault), async (id) =>
    (await vault.list(backupsFolder(id))).files.map((path) => ({ id, path })),
  );
  await mapOverlapped(listed.flat(), async ({ id, path }) => {
    const size = (await vault.stat(path))?.size ?? 0;
    sizes[id] = (sizes[id] ?? 0) + size;
  });
  return sizes;
}
