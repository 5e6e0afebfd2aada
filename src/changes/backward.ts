import type { UndoOutcome } from '../model/batch';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { hashOf } from '../text/bytes';
import { audit } from './audit';
import { autoCommit } from './auto-commit';
import { setState } from './batch-file';
import { auditRecords, carriedSteps, withoutUnfinishedEdit } from './carried';
import { eachFile, ifPossible, isFile, readIfThere, trying } from './files';
import {
  backupPath,
  backupsFolder,
  type Journal,
  keep,
  keptIn,
  mark,
  type Refusal,
  stagedFolder,
  wasCutShort,
} from './journal';
import type { Displaced, Since } from './later';
import { recordStanding } from './ledger-file';
import { mendLinks, mendRecord, prepareMends, readMends } from './mends';
import { hasMoved, relocate, wasOnlyCopied } from './relocate';
import { rewrite } from './rewrite';
import { editSettings, editsSettings } from './settings-edit';
import { type Numbered, turnsOf } from './steps';
import { strayFinder } from './strays';
import { planLinks } from './undo-links';

const GONE = { reason: 'It is no longer there: it was moved or deleted since.', gone: true };

/** Whatever has the file's path now is another file, and must not be taken for it. */
function displacement(displaced: Displaced, step: Numbered): Refusal | null {
  const now = step.kind === 'remove' ? undefined : displaced.get(step.path);
  if (now === undefined) return null;
  if (now === null) return { reason: 'A later change removed it.', gone: true };
  return { reason: `A later change moved it to “${now}”, where it stays.` };
}

/** Moves the batch's new files into its backups, unless they were edited. Gives the paths of those that had been moved. */
async function takeAway(
  journal: Journal,
  steps: Numbered<'create'>[],
  displaced: Displaced,
  tick: () => Promise<void>,
): Promise<string[]> {
  const { vault, batch, undo } = journal;
  const backups = new Set((await vault.list(backupsFolder(batch.id))).files);
  const unrestored = new Set(
    journal.steps.filter(({ kind, index }) => kind === 'edit' && undo.kept.has(index)).map(({ path }) => path),
  );
  const missing: Numbered<'create'>[] = [];
  const take = (step: Numbered<'create'>, path: string): Promise<unknown> =>
    trying('take away', path, () => relocate(vault, path, backupPath(batch.id, step.slot)));

  await eachFile(
    steps,
    ({ size }) => size,
    async (step) => {
      await tick();
      if (undo.kept.has(step.index)) return;
      const backup = backupPath(batch.id, step.slot);
      if (backups.has(backup)) {
        if (displaced.has(step.path) || !(await wasOnlyCopied(vault, step.path, step.after))) return;
        await vault.discard(backup);
      }
      if (unrestored.has(step.keeps ?? ''))
        return keep(journal, 'undo', step, { reason: `It has the old text of “${step.keeps}”, so it was kept.` });
      const bytes = displaced.has(step.path)
        ? null
        : await trying('read', step.path, () => readIfThere(vault, step.path));
      if (!bytes) missing.push(step);
      else if ((await hashOf(bytes)) === step.after) await take(step, step.path);
      else await keep(journal, 'undo', step, { reason: 'It was edited since, so it was kept.' });
    },
  );
  if (missing.length === 0) return [];
  const find = await strayFinder(journal);
  const strays: string[] = [];
  for (const step of missing) {
    await tick();
    const path = await find(step);
    await (path ? take(step, path) : keep(journal, 'undo', step, displacement(displaced, step) ?? GONE));
    if (path) strays.push(path);
  }
  return strays;
}

async function moveBack({ vault }: Journal, { from, path }: Numbered<'move'>): Promise<Refusal | null> {
  if (await hasMoved(vault, path, from)) return null;
  const result = await relocate(vault, path, from);
  if (result === 'taken') return { reason: `It was not moved back, because “${from}” is taken.` };
  if (result === 'refused') return { reason: `It was not moved back, because this device refuses the name “${from}”.` };
  return result === 'missing' ? GONE : null;
}

async function bringBack(
  { vault, batch }: Journal,
  step: Numbered<'remove'>,
  cutShort: boolean,
): Promise<Refusal | null> {
  const backup = backupPath(batch.id, step.slot);
  if (!(await isFile(vault, backup)))
    return cutShort ? null : { reason: 'Its backup is gone, so it was not brought back.' };
  const result = await relocate(vault, backup, step.path);
  if (result === 'moved' || (cutShort && (await wasOnlyCopied(vault, step.path, step.before)))) return null;
  if (result === 'refused') return { reason: `This device refuses its name. The removed file is in “${backup}”.` };
  return { reason: `Another file has its name now. The removed one is in “${backup}”.` };
}

/** A note that keeps the user's edit still moves back, so it is named by where it ends up. */
function outcomeOf({ batch, undo, steps }: Journal, reverted: Numbered[]): UndoOutcome {
  const editedPaths = new Set(
    steps.filter(({ kind, index }) => kind === 'edit' && undo.kept.has(index)).map(({ path }) => path),
  );
  const firstNames = new Map<string, string>();
  for (const step of reverted)
    if (step.kind === 'move') firstNames.set(step.path, firstNames.get(step.from) ?? step.from);
  const files = reverted.filter((step) =>
    step.kind === 'move' ? !step.temporary : step.kind !== 'edit' || !firstNames.has(step.path),
  );
  const kept = keptIn(undo).map(({ path, reason }) => ({
    path: (editedPaths.has(path) && firstNames.get(path)) || path,
    reason,
  }));
  return { batch, reverted: files.length, kept };
}

/**
 * Reverses what the batch did, last step first, from wherever an earlier undo stopped. Given what happened `since`,
 * it also keeps every link on its file. A roll-back that follows at once has no need of that.
 */
export async function runBackward(context: Context, journal: Journal, job: Job, since?: Since): Promise<UndoOutcome> {
  const { vault, batch, undo } = journal;
  if (batch.state === 'undone') return { batch, reverted: 0, kept: [] };
  const carried = await carriedSteps(journal);
  if (batch.state === 'applying') {
    // The log must not stand in the way of a roll-back.
    await ifPossible(audit(context, auditRecords(journal, 'apply', await withoutUnfinishedEdit(journal, carried))));
  }
  await job.report('undoing', 0, carried.length);
  const displaced: Displaced = since?.displaced ?? new Map<string, null>();
  if (batch.state !== 'undoing') {
    await prepareMends(journal, since && (await planLinks(context, journal, carried, since, job)));
    await setState(context, batch, 'undoing');
  }
  const mends = await readMends(journal);
  for (const step of carried) {
    const spared = mends?.undo.kept.get(step.index);
    if (spared && !undo.kept.has(step.index)) await keep(journal, 'undo', step, spared);
  }

  let done = 0;
  const tick = (): Promise<void> => job.report('undoing', Math.min(done++, carried.length), carried.length);
  const ran = new Set(carried);
  let strays: string[] = [];
  for (const turn of turnsOf(journal.steps).reverse()) {
    if (turn.index > (undo.at ?? Infinity)) continue;
    const cutShort = wasCutShort(journal, 'undo', turn.index) || wasCutShort(journal, 'apply', turn.index);
    const begin = (): Promise<void> => mark(journal, { mark: 'begin', direction: 'undo', step: turn.index });
    if (turn.kind === 'creates') {
      await begin();
      const made = turn.steps.filter((step) => ran.has(step));
      strays = strays.concat(await takeAway(journal, made, displaced, tick));
    } else if (ran.has(turn) && !undo.kept.has(turn.index)) {
      await tick();
      await begin();
      if (editsSettings(turn)) continue;
      const refusal =
        displacement(displaced, turn) ??
        (await trying('restore', turn.path, () => {
          if (turn.kind === 'edit') return rewrite(journal, 'undo', turn, cutShort);
          return turn.kind === 'move' ? moveBack(journal, turn) : bringBack(journal, turn, cutShort);
        }));
      if (refusal) await keep(journal, 'undo', turn, refusal);
    }
  }
  // These wait for the moves. The app would take a restored bookmark for that of a file that is still to move back.
  for (const step of carried) {
    if (step.kind !== 'edit' || !editsSettings(step) || undo.kept.has(step.index)) continue;
    const refusal = await trying('restore', step.path, () => editSettings(context, journal, 'undo', step));
    if (refusal) await keep(journal, 'undo', step, refusal);
  }
  for (const folder of [...journal.folders].reverse())
    await trying('remove the folder', folder, () => vault.removeEmptyFolder(folder));

  const reverted = carried.filter(({ index }) => !undo.kept.has(index));
  const mended = mends ? await mendLinks(mends, job) : [];
  await recordStanding({ ...journal, steps: [...journal.steps, ...mended] }, [
    ...carried.filter(({ index }) => undo.kept.get(index)?.gone === false),
    ...mended,
  ]);
  await audit(context, [
    ...auditRecords(journal, 'undo', reverted),
    ...mended.map((step) => mendRecord(journal, step)),
  ]);
  await setState(context, batch, 'undone');
  await ifPossible(vault.discard(stagedFolder(batch.id)));
  // A batch that never finished was never committed.
  if (journal.completed) autoCommit(context, journal, 'undo', [...reverted, ...mended], strays);
  const outcome = outcomeOf(journal, reverted);
  if (mends) outcome.kept.push(...keptIn(mends.apply));
  return mended.length > 0 ? { ...outcome, relinked: mended.map(({ path }) => path) } : outcome;
}
