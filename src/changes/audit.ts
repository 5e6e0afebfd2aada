import * as z from 'zod/mini';
import type { Context } from '../model/context';
import { STATE_FOLDER, type Vault } from '../model/vault';
import { inTurn, trying } from './files';
import { logWriter, readLog } from './log-file';
import { prepareStateFolder } from './state-file';

const AUDIT_PATH = `${STATE_FOLDER}/audit.jsonl`;
const AUDIT_VERSION = 1;

export interface AuditRecord {
  surface: string;
  action: 'generate' | 'preview' | 'apply' | 'skip' | 'abort' | 'error' | 'undo';
  path?: string;
  /** Hashes of the file's bytes. */
  before?: string;
  after?: string;
  note?: string;
}

/** The log's size after our last append. While it has that size it ends in a whole line, and need not be read. */
const wholeAt = new WeakMap<Vault, number | undefined>();

export async function audit(context: Context, records: AuditRecord[]): Promise<void> {
  const { vault, clock } = context;
  const ts = new Date(clock.now()).toISOString();
  const lines = records.map(({ surface, action, path, before, after, note }) => ({
    version: AUDIT_VERSION,
    ts,
    surface_id: surface,
    action,
    target_path: path ?? null,
    sha_before: before ?? null,
    sha_after: after ?? null,
    note: note ?? null,
  }));
  const size = async (): Promise<number | undefined> => (await vault.stat(AUDIT_PATH))?.size;
  const append = async (): Promise<void> => {
    await prepareStateFolder(context);
    await logWriter(vault, AUDIT_PATH, (await size()) === wholeAt.get(vault))(lines);
    wholeAt.set(vault, await size());
  };
  await inTurn(vault, AUDIT_PATH, () => trying('write', AUDIT_PATH, append));
}

const changeSchema = z.object({
  ts: z.string(),
  surface_id: z.string(),
  action: z.enum(['apply', 'undo']),
  target_path: z.string(),
  note: z.string(),
});

export interface LoggedChange {
  at: number;
  surface: string;
  kind: string;
  path: string;
}

/** The changes to files that the log records as applied, and not as undone. A record that a crash repeated counts once. */
export async function standingChanges({ vault }: Context): Promise<LoggedChange[]> {
  const standing = new Map<string, LoggedChange>();
  for (const line of await readLog(vault, AUDIT_PATH)) {
    const record = changeSchema.safeParse(line).data;
    const [step, kind] = /^batch \S+: (\w+)/.exec(record?.note ?? '') ?? [];
    if (!record || !step) continue;
    const { ts, surface_id: surface, action, target_path: path } = record;
    if (action === 'undo') standing.delete(`${step} ${path}`);
    else standing.set(`${step} ${path}`, { at: Date.parse(ts), surface, kind, path });
  }
  return [...standing.values()];
}
