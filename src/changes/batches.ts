import * as z from 'zod/mini';
import type { Batch } from '../model/batch';
import type { Context } from '../model/context';
import { mapOverlapped } from '../model/job';
import { STATE_FOLDER, type Vault } from '../model/vault';
import { nameOf } from '../notes/paths';
import { randomId } from './files';
import { logWriter, readLog } from './log-file';
import { checkStamp, parseStored } from './stored';

const BATCHES = `${STATE_FOLDER}/batches`;
const FORMAT = { format: 'seedbed-batch', version: 1 };
/** The number orders batches, so that a clock that was put back cannot. */
const ID = /^\d+-[\da-f]+$/;

const headSchema = z.object({
  surface: z.string(),
  housekeeping: z.boolean(),
  title: z.string(),
  startedAt: z.number(),
  counts: z.object({ create: z.int(), edit: z.int(), move: z.int(), remove: z.int() }),
  report: z.optional(z.string()),
});
const stateSchema = z.object({ state: z.enum(['applied', 'undoing', 'undone']) });

export interface StoredBatch {
  batch: Batch;
  surface: string;
  housekeeping: boolean;
  /** True if it was applied to the end, whatever happened next. */
  completed: boolean;
}

export const batchFolder = (id: string): string => `${BATCHES}/${id}`;
const pathOf = (id: string): string => `${batchFolder(id)}/batch.jsonl`;

/** Newest first, with those that stopped while staging. */
export async function batchIds(vault: Vault): Promise<string[]> {
  const ids = (await vault.list(BATCHES)).folders.map(nameOf).filter((id) => ID.test(id));
  return ids.sort((a, b) => parseInt(b, 10) - parseInt(a, 10));
}

export const idAfter = (newest = '0'): string => `${String(parseInt(newest, 10) + 1).padStart(6, '0')}-${randomId()}`;

/** Null if the batch never got as far as touching the vault. */
export async function readBatch(vault: Vault, id: string): Promise<StoredBatch | null> {
  const path = pathOf(id);
  const [first, ...rest] = ID.test(id) ? await readLog(vault, path) : [];
  if (first === undefined) return null;
  checkStamp(path, first, FORMAT);
  const { surface, housekeeping, ...shown } = parseStored(path, first, headSchema);
  const states = rest.map((line) => parseStored(path, line, stateSchema).state);
  const batch: Batch = { id, ...shown, state: states.at(-1) ?? 'applying' };
  return { batch, surface, housekeeping, completed: states.includes('applied') };
}

/** From this write on, the batch can be finished or undone. */
export async function commitBatch(vault: Vault, { batch, surface, housekeeping }: StoredBatch): Promise<void> {
  const { id, title, startedAt, counts, report } = batch;
  await logWriter(vault, pathOf(id), true)([{ ...FORMAT, surface, housekeeping, title, startedAt, counts, report }]);
}

export async function setState(context: Context, batch: Batch, state: Batch['state']): Promise<void> {
  await logWriter(context.vault, pathOf(batch.id))([{ state, at: context.clock.now() }]);
  batch.state = state;
}

/** Newest first. It reads one short file for each batch. */
export async function listBatches({ vault }: Context): Promise<Batch[]> {
  const stored = await mapOverlapped(await batchIds(vault), (id) => readBatch(vault, id));
  return stored.flatMap((each) => (each && !each.housekeeping ? [each.batch] : []));
}
