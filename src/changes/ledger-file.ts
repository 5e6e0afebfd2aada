import * as z from 'zod/mini';
import type { Origin } from '../model/change-set';
import { STATE_FOLDER, type Vault } from '../model/vault';
import type { Journal } from './journal';
import { logWriter, readLog } from './log-file';
import { originSchema, type Step } from './steps';
import { checkStamp, parseStored } from './stored';

const LEDGER_PATH = `${STATE_FOLDER}/ledger.jsonl`;
const FORMAT = { format: 'seedbed-ledger', version: 1 };

export type LedgerEntry = Origin & {
  /** Where the file was written. It may have moved since. */
  target: string;
  /** The hash of the bytes that were written. Empty if some of them are the user's. */
  written: string;
};

const lineSchema = z.object({
  batch: z.string(),
  entries: z.array(z.extend(originSchema, { target: z.string(), written: z.string() })),
});

export const entriesOf = (steps: Step[]): LedgerEntry[] =>
  steps.flatMap((step) =>
    'origin' in step && step.origin
      ? [{ ...step.origin, target: step.path, written: step.origin.patched ? '' : step.after }]
      : [],
  );

/** Each batch's entries, oldest batch first. A batch's last line replaces its earlier ones. */
export async function readLedgerFile(vault: Vault): Promise<Map<string, LedgerEntry[]>> {
  const byBatch = new Map<string, LedgerEntry[]>();
  for (const line of await readLog(vault, LEDGER_PATH)) {
    checkStamp(LEDGER_PATH, line, FORMAT);
    const { batch, entries } = parseStored(LEDGER_PATH, line, lineSchema);
    byBatch.set(batch, entries);
  }
  return byBatch;
}

/** Rejects if the batch has imports to record and the ledger is damaged or newer. */
export async function checkLedger({ vault, steps }: Journal): Promise<void> {
  if (entriesOf(steps).length > 0) await readLedgerFile(vault);
}

export async function recordStanding({ vault, batch, steps }: Journal, standing: Step[]): Promise<void> {
  if (entriesOf(steps).length === 0) return;
  await logWriter(vault, LEDGER_PATH)([{ ...FORMAT, batch: batch.id, entries: entriesOf(standing) }]);
}
