import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { hashOf } from '../text/bytes';
import { audit, type AuditRecord } from './audit';
import { autoCommit } from './auto-commit';
import { setState } from './batch-file';
import { auditRecords } from './carried';
import { removeEmptied } from './emptied';
import { eachFile, ifPossible, isFile, readIfThere, trying } from './files';
import {
  backupPath,
  type Journal,
  keep,
  keptIn,
  mark,
  type Refusal,
  stagedFolder,
  stagedPath,
  wasCutShort,
} from './journal';
import { recordStanding } from './ledger-file';
import { hasMoved, relocate, wasOnlyCopied } from './relocate';
import { rewrite } from './rewrite';
import { editSettings, editsSettings } from './settings-edit';
import { type Numbered, turnsOf } from './steps';

const GONE = { reason: 'It was moved or deleted after the preview.' };

async function create(
  journal: Journal,
  step: Numbered<'create'>,
  resumed: boolean,
  cutShort: boolean,
): Promise<Refusal | null> {
  const { vault, batch } = journal;
  const staged = stagedPath(batch.id, step.slot);
  const spoilt = { reason: 'Seedbed’s prepared copy of it is missing or damaged, so it was not written.' };
  if (resumed) {
    const bytes = await readIfThere(vault, staged);
    if (!bytes) return cutShort ? null : spoilt;
    // A power cut can empty a file that had been written.
    if ((await hashOf(bytes)) !== step.after) return spoilt;
  }
  const result = await relocate(vault, staged, step.path);
  if (result === 'taken') return { reason: 'A file of this name appeared after the preview, and was left as it is.' };
  if (result === 'refused') return { reason: 'This device refuses its name, so it was not written.' };
  return result === 'missing' ? spoilt : null;
}

async function move({ vault }: Journal, { from, path }: Numbered<'move'>, cutShort: boolean): Promise<Refusal | null> {
  if (await hasMoved(vault, from, path)) return cutShort ? null : { ...GONE, path: from };
  const result = await relocate(vault, from, path);
  if (result === 'taken') return { path: from, reason: `It was not moved, because “${path}” is taken.` };
  if (result === 'refused')
    return {
      path: from,
      reason: `It was not moved, because this device refuses the name “${path}”. Check the links to it.`,
    };
  return result === 'missing' ? { ...GONE, path: from } : null;
}

async function remove({ vault, batch }: Journal, step: Numbered<'remove'>): Promise<Refusal | null> {
  const backup = backupPath(batch.id, step.slot);
  if (await isFile(vault, backup)) {
    if (!(await wasOnlyCopied(vault, step.path, step.before))) return null;
    await vault.discard(backup);
  }
  const bytes = await readIfThere(vault, step.path);
  if (bytes && (await hashOf(bytes)) !== step.before)
    return { reason: 'It changed after the preview, so it was not removed.' };
  return (await relocate(vault, step.path, backup)) === 'moved' ? null : GONE;
}

/** A note that could not be moved is not edited either, and for the same reason. */
function unmoved({ steps, apply }: Journal, { path }: Numbered<'edit'>): Refusal | undefined {
  for (const [index, refusal] of apply.kept)
    if (steps[index].kind === 'move' && steps[index].path === path) return refusal;
  return undefined;
}

/** Carries out the steps from wherever the batch stopped, and records the batch as applied. */
export async function runForward(context: Context, journal: Journal, job: Job, resumed: boolean): Promise<void> {
  const { vault, batch, steps, apply } = journal;
  let done = apply.at ?? 0;
  const run = async (step: Numbered, work: () => Promise<Refusal | null>): Promise<void> => {
    await job.report('writing', done++, steps.length);
    if (apply.kept.has(step.index)) return;
    const verb = step.kind === 'move' || step.kind === 'remove' ? step.kind : 'write';
    const refusal = await trying(verb, step.kind === 'move' ? step.from : step.path, work);
    if (refusal) await keep(journal, 'apply', step, refusal);
  };

  for (const folder of journal.folders) await trying('make the folder', folder, () => vault.makeFolder(folder));
  for (const turn of turnsOf(steps).filter(({ index }) => index >= (apply.at ?? 0))) {
    const cutShort = wasCutShort(journal, 'apply', turn.index);
    const begin = (): Promise<void> => mark(journal, { mark: 'begin', direction: 'apply', step: turn.index });
    if (turn.kind === 'creates') {
      const began = apply.at === turn.index;
      await begin();
      await eachFile(
        turn.steps,
        ({ size }) => size,
        (step) => run(step, () => create(journal, step, resumed, began)),
      );
      continue;
    }
    await run(turn, async () => {
      await begin();
      if (turn.kind === 'edit' && editsSettings(turn)) return editSettings(context, journal, 'apply', turn);
      if (turn.kind === 'edit') return unmoved(journal, turn) ?? rewrite(journal, 'apply', turn, cutShort);
      return turn.kind === 'move' ? move(journal, turn, cutShort) : remove(journal, turn);
    });
  }

  const carried = steps.filter(({ index }) => !apply.kept.has(index));
  await removeEmptied(context, carried);
  const skips = keptIn(apply).map(({ path, reason }): AuditRecord => ({
    surface: journal.surface,
    action: 'skip',
    path,
    note: reason,
  }));
  await recordStanding(journal, carried);
  await audit(context, [...auditRecords(journal, 'apply', carried), ...skips]);
  await setState(context, batch, 'applied');
  await ifPossible(vault.discard(stagedFolder(batch.id)));
  autoCommit(context, journal, 'apply', carried);
}
