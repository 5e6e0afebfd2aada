import * as z from 'zod/mini';
import type { Batch } from '../model/batch';
import type { Context } from '../model/context';
import { STATE_FOLDER, type Vault } from '../model/vault';
import { nameOf } from '../notes/paths';
import { randomId } from './files';
import { logWriter, readLog } from './log-file';
import { checkStamp, parseStored } from './stored';

export const BATCHES = `${STATE_FOLDER}/batches`;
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
  unattended: z.optional(z.boolean()),
});
const stateSchema = z.object({
  state: z.enum(['applied', 'undoing', 'undone']),
  at: z.optional(z.number()),
  pruned: z.optional(z.boolean()),
  held: z.optional(z.int()),
  checkedAt: z.optional(z.number()),
});

export interface StoredBatch {
  batch: Batch;
  surface: string;
  housekeeping: boolean;
  /** True if it was applied to the end, whatever happened next. */
  completed: boolean;
  /** When it was last applied or undone. */
  changedAt: number;
  /** When pruning last found that it must stay. */
  checkedAt?: number;
}

export const batchFolder = (id: string): string => `${BATCHES}/${id}`;
export const batchPath = (id: string): string => `${batchFolder(id)}/batch.jsonl`;

/** Newest first, with those that stopped while staging. */
export async function batchIds(vault: Vault): Promise<string[]> {
  const ids = (await vault.list(BATCHES)).folders.map(nameOf).filter((id) => ID.test(id));
  return ids.sort((a, b) => parseInt(b, 10) - parseInt(a, 10));
}

export const idAfter = (newest = '0'): string => `${String(parseInt(newest, 10) + 1).padStart(6, '0')}-${randomId()}`;

/** Null if the batch never got as far as touching the vault. */
export async function readBatch(vault: Vault, id: string): Promise<StoredBatch | null> {
  const path = batchPath(id);
  const [first, ...rest] = ID.test(id) ? await readLog(vault, path) : [];
  if (first === undefined) return null;
  checkStamp(path, first, FORMAT);
  const { surface, housekeeping, ...shown } = parseStored(path, first, headSchema);
  const lines = rest.map((line) => parseStored(path, line, stateSchema));
  const batch: Batch = { id, ...shown, state: lines.at(-1)?.state ?? 'applying' };
  if (lines.some(({ pruned }) => pruned)) batch.pruned = true;
  const changedAt = lines.filter(({ pruned }) => !pruned).at(-1)?.at ?? batch.startedAt;
  const { held, checkedAt } = lines.at(-1) ?? {};
  if (held) batch.held = held;
  const completed = lines.some(({ state }) => state === 'applied');
  return { batch, surface, housekeeping, completed, changedAt, checkedAt };
}

/** From this write on, the batch can be finished or undone. */
export async function commitBatch(vault: Vault, { batch, surface, housekeeping }: StoredBatch): Promise<void> {
  const { id, title, startedAt, counts, report, unattended } = batch;
  await logWriter(
    vault,
    batchPath(id),
    true,
  )([{ ...FORMAT, surface, housekeeping, title, startedAt, counts, report, unattended }]);
}

export async function setState(context: Context, batch: Batch, state: Batch['state']): Promise<void> {
  await logWriter(context.vault, batchPath(batch.id))([{ state, at: context.clock.now() }]);
  batch.state = state;
  delete batch.held;
}

/** From this write on, the batch cannot be undone and its backups may go. */
export async function markPruned({ vault, clock }: Context, batch: Batch): Promise<void> {
  await logWriter(vault, batchPath(batch.id))([{ state: batch.state, at: clock.now(), pruned: true }]);
  batch.pruned = true;
}

export async function markHeld(
  { vault, clock }: Context,
  { batch, changedAt }: StoredBatch,
  held: number,
): Promise<void> {
  await logWriter(vault, batchPath(batch.id))([{ state: batch.state, at: changedAt, held, checkedAt: clock.now() }]);
}
