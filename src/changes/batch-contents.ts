import type { Batch, BatchFile } from '../model/batch';
import type { Context } from '../model/context';
import { mapOverlapped } from '../model/job';
import type { Vault } from '../model/vault';
import { byPath } from '../notes/paths';
import { listBatches } from './batches';
import { carriedSteps } from './carried';
import { fileMatcher } from './file-matcher';
import { type Journal, readJournal } from './journal';

/** One entry for each file that the batch changed or left alone, by path. */
export async function filesOf(journal: Journal): Promise<BatchFile[]> {
  const { steps, apply, undo } = journal;
  const carried = new Set(await carriedSteps(journal));
  const firstNames = new Map<string, string>();
  const moved = new Map<string, BatchFile>();
  const files: BatchFile[] = [];
  for (const step of steps) {
    const { kind, path, index } = step;
    const kept = (apply.kept.get(index) ?? undo.kept.get(index))?.reason;
    const arrived = kind === 'edit' && moved.get(path);
    if (!carried.has(step) && !kept) continue;
    if (arrived) Object.assign(arrived, { edited: true }, kept && { kept });
    else if (step.kind === 'move' && step.temporary) firstNames.set(path, step.from);
    else {
      const file: BatchFile = { kind, path, ...(kept && { kept }) };
      if (step.kind === 'move') moved.set(path, Object.assign(file, { from: firstNames.get(step.from) ?? step.from }));
      files.push(file);
    }
  }
  return files.sort(byPath);
}

/** Searching reads every journal, and is repeated as the user types. */
const searched = new WeakMap<Vault, Map<string, BatchFile[]>>();

export async function batchesNaming(context: Context, query: string): Promise<string[]> {
  const { vault } = context;
  const known = searched.get(vault);
  const read = new Map<string, BatchFile[]>();
  const matches = fileMatcher(query);
  const idIfNaming = async ({ id, state }: Batch): Promise<string[]> => {
    const key = `${id} ${state}`;
    // History shows why a journal cannot be read when its batch is chosen.
    const files = known?.get(key) ?? (await readJournal(vault, id).then(filesOf, () => null));
    if (files) read.set(key, files);
    return files?.some(matches) ? [id] : [];
  };
  const ids = await mapOverlapped(await listBatches(context), idIfNaming);
  searched.set(vault, read);
  return ids.flat();
}
