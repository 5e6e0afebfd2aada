import type { Vault } from '../model/vault';
import { jsonIn } from '../text/json';
import { readIfThere, trying } from './files';
import { damaged } from './stored';

/** Closes a line that a crash cut short. That is how such a line is later told from damage. */
const TORN = ' #torn';
const NEWLINE = 10;
/** Each append is one message to the editor's thread, so it must not be large. */
const LINES_PER_APPEND = 1000;

/** The whole lines of a JSON Lines file. A missing file has none. */
export async function readLog(vault: Vault, path: string): Promise<unknown[]> {
  const bytes = await trying('read', path, () => readIfThere(vault, path));
  if (!bytes) return [];
  const lines = new TextDecoder().decode(bytes).split(/\r?\n/).slice(0, -1);
  return lines
    .filter((line) => line !== '' && !line.endsWith(TORN))
    .map((line) => {
      const record = jsonIn(line);
      if (record === undefined) throw damaged(path);
      return record;
    });
}

export type Append = (records: unknown[]) => Promise<void>;

/** Appends to a log that nothing else writes meanwhile. It looks for a torn end at first, and after a failure. */
export function logWriter(vault: Vault, path: string, endsWhole = false): Append {
  async function append(records: unknown[]): Promise<void> {
    for (let at = 0; at < records.length; at += LINES_PER_APPEND) {
      const isTorn = !endsWhole && ((await readIfThere(vault, path))?.at(-1) ?? NEWLINE) !== NEWLINE;
      const lines = records.slice(at, at + LINES_PER_APPEND).map((record) => `${JSON.stringify(record)}\n`);
      endsWhole = false;
      await vault.append(path, (isTorn ? `${TORN}\n` : '') + lines.join(''));
      endsWhole = true;
    }
  }
  let last = Promise.resolve();
  return (records) => {
    const next = (): Promise<void> => trying('write', path, () => append(records));
    return (last = last.then(next, next));
  };
}
