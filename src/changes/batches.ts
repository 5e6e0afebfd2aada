import { type Batch, type History, isInterrupted, type UnreadableBatch } from '../model/batch';
import type { Context } from '../model/context';
import { mapOverlapped } from '../model/job';
import { messageOf } from '../model/problem';
import type { Vault } from '../model/vault';
import { batchIds, batchPath, readBatch, type StoredBatch } from './batch-file';
import { lastStart } from './false-start';
import { hasBegun, readJournal } from './journal';
import { damaged } from './stored';

async function readChecked(vault: Vault, id: string): Promise<StoredBatch | null> {
  const stored = await readBatch(vault, id);
  if (!stored && (await hasBegun(vault, id))) throw damaged(batchPath(id));
  // One that can be neither finished nor rolled back must not be offered before all other work.
  if (stored && isInterrupted(stored.batch)) await readJournal(vault, id);
  return stored;
}

/** Newest first, with housekeeping. It reads one short file for each finished batch. */
export async function readBatches(vault: Vault): Promise<{ stored: StoredBatch[]; unreadable: UnreadableBatch[] }> {
  const read = await mapOverlapped(await batchIds(vault), (id) =>
    readChecked(vault, id).catch((error: unknown) => ({ id, message: messageOf(error) })),
  );
  return {
    stored: read.filter((each) => each !== null && 'batch' in each),
    unreadable: read.filter((each) => each !== null && 'message' in each),
  };
}

const shown = (stored: StoredBatch[]): Batch[] =>
  stored.filter(({ housekeeping }) => !housekeeping).map(({ batch }) => batch);

export async function readHistory({ vault }: Context): Promise<History> {
  const { stored, unreadable } = await readBatches(vault);
  const batches = shown(stored);
  const numberOf = ({ id }: { id: string }): number => parseInt(id, 10);
  const started = await lastStart(vault, [...stored.map(({ batch }) => batch), ...unreadable]);
  const isFalse = started > 0 && [...batches, ...unreadable].every((each) => numberOf(each) < started);
  return { batches, unreadable, ...(isFalse && { falseStart: true }) };
}

/** Newest first, without those that cannot be read. */
export const listBatches = async ({ vault }: Context): Promise<Batch[]> => shown((await readBatches(vault)).stored);
