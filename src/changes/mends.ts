import type { Kept } from '../model/batch';
import type { Origin } from '../model/change-set';
import type { Job } from '../model/job';
import type { Times } from '../model/vault';
import { bytesOf, hashOf } from '../text/bytes';
import type { AuditRecord } from './audit';
import { isFile, trying } from './files';
import {
  backupPath,
  backupsFolder,
  type Journal,
  keep,
  mark,
  mendsPath,
  readJournalAt,
  stagedFolder,
  stagedPath,
  wasCutShort,
  writeJournal,
} from './journal';
import { rewrite } from './rewrite';
import type { Numbered, Step } from './steps';

/** An edit to a file's links. `path`, `before` and `times` are as the undo's own steps leave the file. */
export interface Mend {
  path: string;
  before: string;
  after: string;
  times: Times;
  origin?: Origin;
}

/** What an undo does to keep each link on its file. */
export interface LinkPlan {
  /** The new files that stay, by their steps. */
  spared: Map<Numbered, Kept>;
  mends: Mend[];
}

/** Stores the plan before the undo starts, since a vault that is half undone no longer shows what its links meant. */
export async function prepareMends(journal: Journal, plan?: LinkPlan): Promise<void> {
  const { vault, batch } = journal;
  const file = mendsPath(batch.id);
  if (await isFile(vault, file)) await vault.discard(file);
  if (!plan || plan.spared.size + plan.mends.length === 0) return;
  for (const folder of [stagedFolder(batch.id), backupsFolder(batch.id)])
    await trying('make', folder, () => vault.makeFolder(folder));
  const steps: Step[] = [];
  const firstSlot = journal.steps.reduce((free, step) => ('slot' in step ? Math.max(free, step.slot + 1) : free), 0);
  for (const { path, before, after, times, origin } of plan.mends) {
    const slot = firstSlot + steps.length;
    await trying('back up', path, () => vault.write(backupPath(batch.id, slot), bytesOf(before)));
    await trying('write', path, () => vault.write(stagedPath(batch.id, slot), bytesOf(after)));
    const hashes = { before: await hashOf(before), after: await hashOf(after) };
    steps.push({ kind: 'edit', path, slot, ...hashes, timesBefore: times, timesAfter: times, origin });
  }
  const mends = await writeJournal(vault, journal, [], steps, file);
  for (const [step, kept] of plan.spared) await keep(mends, 'undo', step, kept);
}

/** Its steps are the mends, and what it keeps in the direction `undo` are the spared steps of the batch. */
export async function readMends(journal: Journal): Promise<Journal | null> {
  const { vault, batch } = journal;
  const file = mendsPath(batch.id);
  return (await isFile(vault, file)) ? readJournalAt(vault, file, { ...journal, completed: false }) : null;
}

/** Goes on from wherever it stopped, and gives the mends that were made. */
export async function mendLinks(mends: Journal, job: Job): Promise<Numbered<'edit'>[]> {
  const { apply } = mends;
  const steps = mends.steps.filter((step) => step.kind === 'edit');
  for (const step of steps.slice(apply.at ?? 0)) {
    if (apply.kept.has(step.index)) continue;
    await job.report('undoing', step.index, steps.length);
    const cutShort = wasCutShort(mends, 'apply', step.index);
    await mark(mends, { mark: 'begin', direction: 'apply', step: step.index });
    if (await trying('write', step.path, () => rewrite(mends, 'apply', step, cutShort)))
      await keep(mends, 'apply', step, { reason: 'It changed during the undo, so its links may need mending.' });
  }
  return steps.filter(({ index }) => !apply.kept.has(index));
}

export function mendRecord({ surface, batch }: Journal, { path, before, after }: Numbered<'edit'>): AuditRecord {
  return { surface, action: 'undo', path, before, after, note: `batch ${batch.id}: links` };
}
