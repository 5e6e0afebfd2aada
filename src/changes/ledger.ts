import { isInterrupted } from '../model/batch';
import type { Context } from '../model/context';
import { listBatches } from './batches';
import { carriedSteps, withoutUnfinishedEdit } from './carried';
import { backupPath, backupsFolder, type Journal, readJournal } from './journal';
import { entriesOf, type LedgerEntry, readLedgerFile } from './ledger-file';

export type { LedgerEntry };

/** An interrupted batch has not yet told the ledger what it did. */
async function entriesSoFar(journal: Journal): Promise<LedgerEntry[]> {
  const { vault, batch, undo } = journal;
  const backups = new Set((await vault.list(backupsFolder(batch.id))).files);
  const carried = await withoutUnfinishedEdit(journal, await carriedSteps(journal));
  return entriesOf(
    carried.filter((step) => {
      const kept = undo.kept.get(step.index);
      if (kept) return !kept.gone;
      return step.kind === 'create'
        ? !backups.has(backupPath(batch.id, step.slot))
        : step.index <= (undo.at ?? Infinity);
    }),
  );
}

/** Every import that was carried out and not undone, oldest first. */
export async function readLedger(context: Context): Promise<LedgerEntry[]> {
  const byBatch = await readLedgerFile(context.vault);
  for (const batch of (await listBatches(context)).reverse()) {
    if (isInterrupted(batch)) byBatch.set(batch.id, await entriesSoFar(await readJournal(context.vault, batch.id)));
  }
  return [...byBatch.values()].flat();
}
