import type { Job } from '../model/job';
import type { FileInfo } from '../model/vault';
import { pathKey } from '../notes/paths';
import { hashOf } from '../text/bytes';
import { eachFile, readIfThere, trying } from './files';
import { type Journal, wasCutShort } from './journal';
import type { Displaced } from './later';
import type { Numbered } from './steps';
import { strayFinder } from './strays';

/** How an undo will find the files that its batch wrote, each by its path now. */
export interface UndoFindings {
  /** New files that are as the batch wrote them, so that the undo would take them away. */
  unused: Map<string, Numbered<'create'>>;
  /** Files that will have their earlier text. */
  restored: Map<string, Numbered<'edit'>>;
  /** Files whose text is not as the batch left it. */
  edited: Set<string>;
  /** The steps whose files are not where the batch left them. */
  missing: Numbered[];
}

export async function findWritten(
  journal: Journal,
  carried: Numbered[],
  files: Map<string, FileInfo>,
  displaced: Displaced,
  job: Job,
): Promise<UndoFindings> {
  const found: UndoFindings = { unused: new Map(), restored: new Map(), edited: new Set(), missing: [] };
  const written = carried.filter((step) => step.kind === 'create' || step.kind === 'edit');
  await eachFile(
    written,
    ({ path }) => files.get(path)?.size ?? 0,
    async (step) => {
      await job.report('undoing', 0, carried.length);
      const { path } = step;
      const bytes = displaced.has(path) ? null : await trying('read', path, () => readIfThere(journal.vault, path));
      if (!bytes) return void found.missing.push(step);
      const hash = await hashOf(bytes);
      if (step.kind === 'create' && hash === step.after) found.unused.set(path, step);
      else if (step.kind === 'create') found.edited.add(path);
      else if (
        hash === step.after ||
        (hash === step.before && !journal.completed) ||
        wasCutShort(journal, 'apply', step.index)
      )
        found.restored.set(path, step);
      else found.edited.add(path);
    },
  );
  const strays = found.missing.filter((step) => step.kind === 'create').sort((a, b) => a.index - b.index);
  if (strays.length === 0) return found;
  const find = await strayFinder(journal);
  for (const step of strays) {
    const path = await find(step);
    if (path) found.unused.set(path, step);
  }
  return found;
}

/** Where files will be once the moves and removals are undone. */
export interface Places {
  /** By each file's path now. */
  final: Map<string, string>;
  returning: Numbered<'remove'>[];
  /** The moves and removals that cannot be undone. */
  refused: Numbered[];
}

/** Takes the steps back on paths alone, as the undo will on the disk. `staying` has the files that it does not take. */
export function placesAfter(carried: Numbered[], staying: string[], displaced: Displaced): Places {
  const at = new Map(staying.map((path) => [path, path]));
  const taken = new Set(staying.map(pathKey));
  const returning: Numbered<'remove'>[] = [];
  const refused: Numbered[] = [];
  for (const step of [...carried].reverse()) {
    if (step.kind === 'remove') {
      (taken.has(pathKey(step.path)) ? refused : returning).push(step);
      taken.add(pathKey(step.path));
    } else if (step.kind === 'move') {
      const file = displaced.has(step.path) ? undefined : at.get(step.path);
      if (file === undefined || taken.has(pathKey(step.from))) refused.push(step);
      else {
        at.delete(step.path);
        taken.delete(pathKey(step.path));
        at.set(step.from, file);
        taken.add(pathKey(step.from));
      }
    }
  }
  return { final: new Map(Array.from(at, ([path, file]) => [file, path])), returning, refused };
}
