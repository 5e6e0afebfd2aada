import { applyChanges } from '../../changes/apply';
import { freePathsIn } from '../../changes/new-note';
import { prepareStateFolder } from '../../changes/state-file';
import type { Change } from '../../model/change-set';
import type { Context } from '../../model/context';
import { startJob } from '../../model/job';
import type { Plan } from '../../model/plan';
import { Problem } from '../../model/problem';
import { STATE_FOLDER } from '../../model/vault';
import { folderSetting } from '../../plan/roots';
import { planFromMarkdown, type PlanReading } from '../../plan/read-markdown';
import { planAsMarkdown } from '../../plan/write-markdown';
import { bytesOf, hashOf } from '../../text/bytes';
import { decodeText } from '../../text/decode';

async function applyQuietly(context: Context, change: Change): Promise<void> {
  const about = { surface: 'seed-import-plan', title: change.why, counts: [], explanations: [], warnings: [] };
  const outcome = await applyChanges(context, { ...about, changes: [change], housekeeping: true }, startJob());
  if (outcome.kind === 'failed') throw new Problem(outcome.message);
  if (outcome.kind === 'stale') throw new Problem(`${change.path} changed just now. Try again.`);
}

/** Puts the plan where the user can edit it in Obsidian, and gives its path. */
export async function writePlanNote(context: Context, plan: Plan): Promise<string> {
  const free = await freePathsIn(context);
  const path = free.claim(folderSetting(context.settings, 'reportsFolder'), 'Import plan', 'md');
  await applyQuietly(context, { kind: 'create', path, content: planAsMarkdown(plan), why: 'Wrote the plan as a note' });
  return path;
}

export async function readPlanNote(context: Context, path: string, written: Plan): Promise<PlanReading | null> {
  if (!(await context.vault.stat(path))) return null;
  const markdown = decodeText(await context.vault.read(path))?.text ?? '';
  return planFromMarkdown(markdown, new Set(written.notes.map((note) => note.path)));
}

export async function removePlanNote(context: Context, path: string): Promise<void> {
  if (!(await context.vault.stat(path))) return;
  const hash = await hashOf(await context.vault.read(path));
  await applyQuietly(context, { kind: 'remove', path, hash, why: 'Put the plan note away' });
}

/** Saves the plan out of Obsidian's sight, for an editor outside it, and gives its path. */
export async function savePlanFile(context: Context, plan: Plan): Promise<string> {
  const path = `${STATE_FOLDER}/import-plan.md`;
  await prepareStateFolder(context);
  await context.vault.write(path, bytesOf(planAsMarkdown(plan)));
  return path;
}
