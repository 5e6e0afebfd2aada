import { applyChanges } from '../../changes/apply';
import { directChanges, freePathsIn } from '../../changes/new-note';
import type { Change } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { outlineNote } from '../../plan/outline/write';
import { folderSetting } from '../../plan/roots';
import { exactText } from '../../text/bytes';

async function changeFor(context: Context, outline: string, note?: string): Promise<Change> {
  const before =
    note !== undefined && (await context.vault.stat(note)) ? exactText(await context.vault.read(note)) : null;
  if (note !== undefined && before !== null)
    return { kind: 'edit', path: note, before, after: outlineNote(outline, before), why: 'You changed your outline.' };
  const path = (await freePathsIn(context)).claim(folderSetting(context.settings, 'reportsFolder'), 'Folders', 'md');
  return { kind: 'create', path, content: outlineNote(outline), why: 'You saved your outline.' };
}

/** Writes an outline as a new note, or in place of the list in the `note` that it came from, and gives its path. */
export async function saveOutline(
  context: Context,
  outline: string,
  note: string | undefined,
  job: Job,
): Promise<string> {
  const change = await changeFor(context, outline, note);
  if (change.kind === 'edit' && change.before === change.after) return change.path;
  const outcome = await applyChanges(context, directChanges('outline', 'Saved an outline of folders', [change]), job);
  if (outcome.kind === 'failed') throw new Problem(outcome.message);
  if (outcome.kind === 'stale') throw new Problem(`${change.path} changed just now. Try again.`);
  return change.path;
}
