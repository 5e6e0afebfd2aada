import type { ApplyOutcome, Batch } from '../model/batch';
import type { ChangeSet } from '../model/change-set';
import type { Context } from '../model/context';
import { type Job, startJob } from '../model/job';
import { isCancelled, messageOf, Problem } from '../model/problem';
import { audit } from './audit';
import { runBackward } from './backward';
import { batchFolder, batchIds, commitBatch, idAfter, readBatch } from './batch-file';
import { checkChanges } from './check';
import { announced } from './false-start';
import { ifPossible } from './files';
import { runForward } from './forward';
import { hasBegun, type Journal, keptIn, readJournal, writeJournal } from './journal';
import { checkLedger, readLedgerFile } from './ledger-file';
import { withLock } from './lock';
import { pruneIfDue } from './retention';
import { stage, stepsOf } from './stage';
import { survey } from './survey';

function batchOf({ clock }: Context, id: string, { title, changes, report, unattended }: ChangeSet): Batch {
  const counts = { create: 0, edit: 0, move: 0, remove: 0 };
  for (const { kind } of changes) counts[kind]++;
  return {
    id,
    title,
    startedAt: clock.now(),
    state: 'applying',
    counts,
    ...(report !== undefined && { report }),
    ...(unattended && { unattended }),
  };
}

/** Clears up after a run that died while staging, or in a batch that history does not show and nobody can finish. */
async function tidy(context: Context, id: string, job: Job): Promise<void> {
  const { vault } = context;
  const stored = await readBatch(vault, id);
  if (!stored) {
    if (!(await hasBegun(vault, id))) await vault.discard(batchFolder(id));
  } else if (stored.housekeeping && ['applying', 'undoing'].includes(stored.batch.state)) {
    await runBackward(context, await readJournal(vault, id), job);
  }
}

/** Does everything short of touching the vault. Gives the journal, or else the paths that are stale. */
async function prepare(context: Context, id: string, changeSet: ChangeSet, job: Job): Promise<Journal | string[]> {
  const { vault } = context;
  const { changes, surface, housekeeping = false } = changeSet;
  const batch = batchOf(context, id, changeSet);
  let found = await survey(vault, changes, job);
  if (found.stale.length > 0) return found.stale;
  const staged = await stage(vault, id, changes, job);
  // Staging can take minutes.
  found = await survey(vault, changes, { ...job, report: () => job.report('staging', staged.size, staged.size) });
  if (found.stale.length > 0) return found.stale;

  if (batch.report) batch.report = found.places.get(batch.report) ?? batch.report;
  const stored = { batch, surface, housekeeping, completed: false, changedAt: batch.startedAt };
  const journal = await writeJournal(vault, stored, found.folders, stepsOf(changes, staged, found));
  await commitBatch(vault, stored);
  return journal;
}

async function failure(context: Context, surface: string, batch: Batch | null, error: unknown): Promise<ApplyOutcome> {
  const message = messageOf(error);
  await ifPossible(audit(context, [{ surface, action: 'error', path: /“(.*?)”/.exec(message)?.[1], note: message }]));
  return { kind: 'failed', batch, message };
}

async function carryOut(context: Context, journal: Journal, job: Job, resumed: boolean): Promise<ApplyOutcome> {
  try {
    if (journal.batch.state === 'applying') await runForward(context, journal, job, resumed);
    return { kind: 'applied', batch: journal.batch, kept: keptIn(journal.apply) };
  } catch (error) {
    if (isCancelled(error)) throw error;
    return failure(context, journal.surface, journal.batch, error);
  }
}

async function applyLocked(context: Context, changeSet: ChangeSet, job: Job, steadyJob: Job): Promise<ApplyOutcome> {
  const { vault } = context;
  const newest = (await batchIds(vault)).at(0);
  // Every apply does this, so only the newest batch can need it.
  if (newest) await ifPossible(tidy(context, newest, steadyJob));
  const id = idAfter(newest);
  let journal: Journal | undefined;
  try {
    const prepared = await prepare(context, id, changeSet, job);
    if (Array.isArray(prepared)) return { kind: 'stale', paths: prepared };
    journal = prepared;
    return await carryOut(context, journal, job, false);
  } catch (error) {
    if (!isCancelled(error)) {
      // This frees a full disk for the audit log.
      await ifPossible(vault.discard(batchFolder(id)));
      return await failure(context, changeSet.surface, null, error);
    }
    if (journal) await runBackward(context, journal, steadyJob);
    await ifPossible(
      audit(context, [{ surface: changeSet.surface, action: 'abort', note: 'Cancelled while applying.' }]),
    );
    throw error;
  } finally {
    if (!journal) await ifPossible(vault.discard(batchFolder(id)));
  }
}

/**
 * Writes a change set to the vault. Cancelling rolls back what was written, and rejects with `Cancelled`. It rejects
 * with a `Problem`, having written nothing, for an unsafe path, an unreadable ledger, or a vault it cannot lock.
 */
export async function applyChanges(context: Context, changeSet: ChangeSet, job: Job): Promise<ApplyOutcome> {
  const { changes } = changeSet;
  checkChanges(changes, context.configFolder);
  if (changes.length === 0)
    return { kind: 'applied', batch: { ...batchOf(context, '', changeSet), state: 'applied' }, kept: [] };
  const apply = (): Promise<ApplyOutcome> => applyChecked(context, changeSet, job);
  return changeSet.housekeeping ? apply() : announced(context, apply);
}

async function applyChecked(context: Context, changeSet: ChangeSet, job: Job): Promise<ApplyOutcome> {
  if (changeSet.changes.some((change) => 'origin' in change && change.origin)) await readLedgerFile(context.vault);
  // A roll-back shows its progress, but cannot be cancelled.
  const quiet = startJob();
  const steadyJob: Job = {
    ...job,
    report: (...progress) => job.report(...progress).catch(() => quiet.report(...progress)),
  };
  return withLock(context, async (guard) => {
    const outcome = await applyLocked(context, changeSet, guard(job), guard(steadyJob));
    if (outcome.kind === 'applied') await ifPossible(pruneIfDue(context, guard(quiet)));
    return outcome;
  });
}

/** Finishes a batch that was interrupted. Cancelling leaves it interrupted. */
export function finishBatch(context: Context, id: string, job: Job): Promise<ApplyOutcome> {
  return withLock(context, async (guard) => {
    const journal = await readJournal(context.vault, id);
    const { state, title } = journal.batch;
    if (state === 'undoing' || state === 'undone')
      throw new Problem(
        `${title} ${state === 'undone' ? 'was undone' : 'is partly undone'}, so it cannot be finished.`,
      );
    await checkLedger(journal);
    return carryOut(context, journal, guard(job), true);
  });
}
