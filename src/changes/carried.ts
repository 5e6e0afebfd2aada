import { hashOf } from '../text/bytes';
import type { AuditRecord } from './audit';
import { isFile, readIfThere } from './files';
import { backupPath, type Journal, stagedFolder, stagedPath } from './journal';
import { hasMoved } from './relocate';
import type { Numbered } from './steps';

/** Whether the step that began last took effect. Once undo has reached it, its marks say so and the disk cannot. */
async function tookEffect({ vault, batch, apply, undo }: Journal, step: Numbered): Promise<boolean> {
  if (undo.at !== undefined && undo.at <= step.index) return undo.begun.has(step.index);
  if (step.kind === 'move') return hasMoved(vault, step.from, step.path);
  if (step.kind === 'remove') return isFile(vault, backupPath(batch.id, step.slot));
  // An edit that was cut short may have torn the note or changed its times.
  return !apply.halted;
}

/** The steps that changed the vault, or may have. A create has run once its staged file is gone. */
export async function carriedSteps(journal: Journal): Promise<Numbered[]> {
  const { vault, batch, steps, apply, completed } = journal;
  const tried = steps.filter(({ index }) => !apply.kept.has(index));
  if (completed) return tried;
  const at = apply.at ?? -1;
  const waiting = new Set((await vault.list(stagedFolder(batch.id))).files);
  const createsBegan = steps.some(({ kind, index }) => kind === 'create' && index <= at);
  const lastRan = at >= 0 && (await tookEffect(journal, steps[at]));
  return tried.filter((step) =>
    step.kind === 'create'
      ? createsBegan && !waiting.has(stagedPath(batch.id, step.slot))
      : step.index < at || (step.index === at && lastRan),
  );
}

/** Leaves out an edit that was cut short before the note had its new text. */
export async function withoutUnfinishedEdit(journal: Journal, steps: Numbered[]): Promise<Numbered[]> {
  const last = journal.completed ? undefined : steps.find(({ index }) => index === journal.apply.at);
  if (last?.kind !== 'edit') return steps;
  const bytes = await readIfThere(journal.vault, last.path);
  return bytes && (await hashOf(bytes)) === last.after ? steps : steps.filter((step) => step !== last);
}

/** One record for each file that the steps changed. */
export function auditRecords(
  { surface, batch, steps: all }: Journal,
  action: 'apply' | 'undo',
  steps: Numbered[],
): AuditRecord[] {
  const firstNames = new Map(
    all.flatMap((step) => (step.kind === 'move' && step.temporary ? [[step.path, step.from]] : [])),
  );
  return steps.flatMap((step) => {
    if (step.kind === 'move' && step.temporary) return [];
    const hashes = ['before' in step ? step.before : undefined, 'after' in step ? step.after : undefined];
    const [before, after] = action === 'apply' ? hashes : hashes.reverse();
    const what = step.kind === 'move' ? `move from ${firstNames.get(step.from) ?? step.from}` : step.kind;
    return [{ surface, action, path: step.path, before, after, note: `batch ${batch.id}: ${what}` }];
  });
}
