import type { Times } from '../model/vault';
import { bytesOf, hashOf } from '../text/bytes';
import { ifPossible, readIfThere, sameBytes, startsWithBytes } from './files';
import { backupPath, type Direction, type Journal, mark, type Refusal, stagedPath } from './journal';
import type { Numbered } from './steps';

type Edit = Numbered<'edit'>;

/** Null if the copy is missing or is not what the journal says. */
export async function readCopy({ vault }: Journal, path: string, hash: string): Promise<Uint8Array | null> {
  const bytes = await readIfThere(vault, path);
  return bytes && (await hashOf(bytes)) === hash ? bytes : null;
}

export const readBefore = (journal: Journal, { slot, before }: Edit): Promise<Uint8Array | null> =>
  readCopy(journal, backupPath(journal.batch.id, slot), before);
const readAfter = (journal: Journal, { slot, after }: Edit): Promise<Uint8Array | null> =>
  readCopy(journal, stagedPath(journal.batch.id, slot), after);

export const NO_COPY = { reason: 'Seedbed’s copy of its text is missing or damaged, so it was left as it is.' };

/** Puts a note straight back after a failed write, so that it is not left torn while the user decides what to do. */
async function mend(
  journal: Journal,
  { path }: Edit,
  old: Uint8Array,
  next: Uint8Array,
  times: Times,
): Promise<boolean> {
  const left = await journal.vault.read(path);
  if (sameBytes(left, old) && (await journal.vault.stat(path))?.modified === times.modified) return true;
  return startsWithBytes(next, left) && journal.vault.replace(path, left, old, times);
}

/**
 * Takes a note to the text that an edit has after it, or had before it. A write in place leaves the start of the text
 * when it is cut short. So a note counts as torn only if the journal says that its write was under way, and it holds
 * the start of one of the two texts. Anything else is the user's work.
 */
export async function rewrite(
  journal: Journal,
  direction: Direction,
  step: Edit,
  cutShort: boolean,
): Promise<Refusal | null> {
  const { vault, batch } = journal;
  const backup = backupPath(batch.id, step.slot);
  const forward = direction === 'apply';
  const edited = {
    reason:
      forward && !cutShort
        ? 'It changed after the preview, so it was left as it is.'
        : `It was edited since, so it was left as it is. Its earlier text is in “${backup}”.`,
  };

  const info = await vault.stat(step.path);
  if (info?.kind !== 'file') return { reason: 'It was moved or deleted, so its text was not changed.' };
  const current = await vault.read(step.path);
  const hash = await hashOf(current);
  if (hash === (forward ? step.after : step.before) && !cutShort && step.before !== step.after) return null;
  const next = await (forward ? readAfter : readBefore)(journal, step);
  if (!next) return NO_COPY;

  const isWhole = hash === step.before || hash === step.after;
  if (!isWhole) {
    const other = cutShort && (await (forward ? readBefore : readAfter)(journal, step));
    if (!cutShort || ![next, other || bytesOf('')].some((text) => startsWithBytes(text, current))) return edited;
    // The user could have cut the note's end off themselves, so even this is kept.
    await vault.write(`${backup}-torn-${hash}`, current);
  }
  try {
    return (await vault.replace(step.path, current, next, forward ? step.timesAfter : step.timesBefore))
      ? null
      : edited;
  } catch (error) {
    const putBack = async (): Promise<void> => {
      if (!(await mend(journal, step, current, next, { created: info.created, modified: info.modified }))) return;
      if (!cutShort) await mark(journal, { mark: 'halt', direction, step: step.index });
    };
    if (isWhole) await ifPossible(putBack());
    throw error;
  }
}
