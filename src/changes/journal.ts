import * as z from 'zod/mini';
import type { Kept } from '../model/batch';
import { Problem } from '../model/problem';
import type { Vault } from '../model/vault';
import { batchFolder, readBatch, type StoredBatch } from './batch-file';
import { type Append, logWriter, readLog } from './log-file';
import { foldersSchema, type Numbered, type Step, stepSchema } from './steps';
import { checkStamp, damaged, parseStored } from './stored';

const FORMAT = { format: 'seedbed-journal', version: 1 };

const direction = z.enum(['apply', 'undo']);
const step = z.int();
const markSchema = z.discriminatedUnion('mark', [
  // The step is about to run, and those before it in this direction are settled.
  z.object({ mark: z.literal('begin'), direction, step }),
  // The step that began failed, and its file is known to be as it was.
  z.object({ mark: z.literal('halt'), direction, step }),
  // The step was not carried out. `gone` says that its file was nowhere to be found.
  z.object({ mark: z.literal('keep'), direction, step, path: z.string(), reason: z.string(), gone: z.boolean() }),
]);
type Mark = z.infer<typeof markSchema>;
export type Direction = Mark['direction'];

/** How far the batch got in one direction. */
interface Pass {
  /** The step that began last. Only the disk knows whether it ended. */
  at?: number;
  halted: boolean;
  begun: Set<number>;
  kept: Map<number, Kept & { gone: boolean }>;
}

export interface Journal extends StoredBatch, Record<Direction, Pass> {
  vault: Vault;
  folders: string[];
  steps: Numbered[];
  append: Append;
}

export const journalPath = (id: string): string => `${batchFolder(id)}/journal.jsonl`;
/** The link edits that an undo makes after its steps. They have a journal of their own. */
export const mendsPath = (id: string): string => `${batchFolder(id)}/mends.jsonl`;
export const stagedFolder = (id: string): string => `${batchFolder(id)}/staged`;
export const backupsFolder = (id: string): string => `${batchFolder(id)}/backups`;
export const stagedPath = (id: string, slot: number): string => `${stagedFolder(id)}/${slot}`;
export const backupPath = (id: string, slot: number): string => `${backupsFolder(id)}/${slot}`;
/** The text that an edit gave a settings file. Undo needs it after the staged copy has gone. */
export const afterPath = (id: string, slot: number): string => `${backupPath(id, slot)}-after`;

function journalOf(vault: Vault, path: string, stored: StoredBatch, folders: string[], steps: Step[]): Journal {
  return {
    ...stored,
    vault,
    folders,
    steps: steps.map((each, index) => ({ ...each, index })),
    apply: { halted: false, begun: new Set(), kept: new Map() },
    undo: { halted: false, begun: new Set(), kept: new Map() },
    append: logWriter(vault, path),
  };
}

function note(journal: Journal, mark: Mark): void {
  const pass = journal[mark.direction];
  if (mark.mark === 'keep') pass.kept.set(mark.step, { path: mark.path, reason: mark.reason, gone: mark.gone });
  else Object.assign(pass, { at: mark.step, halted: mark.mark === 'halt' });
  if (mark.mark === 'begin') pass.begun.add(mark.step);
}

export async function writeJournal(
  vault: Vault,
  stored: StoredBatch,
  folders: string[],
  steps: Step[],
  path = journalPath(stored.batch.id),
): Promise<Journal> {
  const journal = journalOf(vault, path, stored, folders, steps);
  await journal.append([{ ...FORMAT, steps: steps.length, folders }, ...steps]);
  return journal;
}

export async function readJournal(vault: Vault, id: string): Promise<Journal> {
  const stored = await readBatch(vault, id);
  if (!stored) throw new Problem(`This vault’s history has no batch “${id}”.`);
  return readJournalAt(vault, journalPath(id), stored);
}

export async function readJournalAt(vault: Vault, path: string, stored: StoredBatch): Promise<Journal> {
  const [head, ...lines] = await readLog(vault, path);
  checkStamp(path, head, FORMAT);
  const { folders, steps: count } = parseStored(path, head, z.extend(foldersSchema, { steps: z.int() }));
  if (lines.length < count) throw damaged(path);
  const journal = journalOf(
    vault,
    path,
    stored,
    folders,
    parseStored(path, lines.slice(0, count), z.array(stepSchema)),
  );
  for (const mark of parseStored(path, lines.slice(count), z.array(markSchema))) note(journal, mark);
  return journal;
}

/** True if any step of the batch began, so that its folder may hold the user's files. */
export async function hasBegun(vault: Vault, id: string): Promise<boolean> {
  return (await readLog(vault, journalPath(id))).some((line) => markSchema.safeParse(line).success);
}

export async function mark(journal: Journal, added: Mark): Promise<void> {
  await journal.append([added]);
  note(journal, added);
}

/** Why a step is not carried out. The path is the step's own unless given. */
export interface Refusal {
  reason: string;
  path?: string;
  gone?: boolean;
}

export function keep(journal: Journal, direction: Direction, kept: Numbered, refusal: Refusal): Promise<void> {
  const { reason, path = kept.path, gone = false } = refusal;
  return mark(journal, { mark: 'keep', direction, step: kept.index, path, reason, gone });
}

/** Two steps that were left for one reason name their file once. */
export function keptIn({ kept }: Pass): Kept[] {
  const all = [...kept].sort(([a], [b]) => a - b).map(([, { path, reason }]) => ({ path, reason }));
  return [...new Map(all.map((each) => [`${each.path}\n${each.reason}`, each])).values()];
}

/** True if the step began and may have been cut short. Ask before marking it again. */
export function wasCutShort(journal: Journal, direction: Direction, index: number): boolean {
  const { at, halted, kept } = journal[direction];
  return at === index && !halted && !kept.has(index) && !(direction === 'apply' && journal.completed);
}
