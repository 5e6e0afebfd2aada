import { type FileInfo, TIME_STEP_MS } from '../model/vault';
import { nameOf } from '../notes/paths';
import { hashOf } from '../text/bytes';
import { readIfThere } from './files';
import type { Journal } from './journal';
import { readLedgerFile } from './ledger-file';
import type { Numbered } from './steps';

/**
 * Gives a search for created files that were moved and are otherwise unchanged. Equal bytes are not enough, since the
 * user's own original has them too. So it finds only imports that Seedbed stamped, and notes that it wrote just then.
 */
export async function strayFinder(journal: Journal): Promise<(step: Numbered<'create'>) => Promise<string | null>> {
  const { vault, batch, steps } = journal;
  const ledger = await readLedgerFile(vault);
  ledger.delete(batch.id);
  const writtenByOthers = new Set([...ledger.values()].flat().map(({ written }) => written));
  const accounted = new Set(steps.map(({ path }) => path));
  const bySize = new Map<number, FileInfo[]>();
  for (const file of (await vault.visible()).files) {
    if (!bySize.has(file.size)) bySize.set(file.size, []);
    bySize.get(file.size)?.push(file);
  }
  const hashes = new Map<string, string | null>();

  return async ({ path, size, after, origin }) => {
    if (size === 0 || origin?.hash === after || writtenByOthers.has(after)) return null;
    for (const file of bySize.get(size) ?? []) {
      if (accounted.has(file.path)) continue;
      if (!origin && (nameOf(file.path) !== nameOf(path) || file.modified < batch.startedAt - TIME_STEP_MS)) continue;
      if (!hashes.has(file.path)) {
        const bytes = await readIfThere(vault, file.path);
        hashes.set(file.path, bytes && (await hashOf(bytes)));
      }
      if (hashes.get(file.path) !== after) continue;
      accounted.add(file.path);
      return file.path;
    }
    return null;
  };
}
