import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import { RETENTION } from '../../model/batch';
import type { Context } from '../../model/context';
import { folderOf, isWithin, nameOf } from '../../notes/paths';
import type { VaultScan } from '../../notes/vault-scan';
import { DAY_MS } from '../../text/dates';
import { groupBy } from '../../text/group-by';

/** A later move is the user tidying up, and says nothing of the suggestion. */
const SOON_DAYS = 14;
const MOST_FILINGS = 5000;

const placed = { path: z.string(), created: z.number() };
const filingSchema = z.object({ ...placed, hash: z.string(), to: z.string(), at: z.number() });
const schema = z.object({
  dismissed: z.array(z.object({ path: z.string(), hash: z.string() })),
  /** Each file as it was in the inbox, and where its note went. */
  filings: z.array(filingSchema),
  /** Notes that the user put somewhere other than was suggested. */
  corrections: z.array(z.string()),
});
const FORMAT = { format: 'seedbed-inbox', version: 1, schema };

export type Memory = z.infer<typeof schema>;
export type Filed = z.infer<typeof filingSchema>;

export async function loadMemory(context: Context): Promise<Memory> {
  return (await loadState(context, 'inbox', FORMAT)) ?? { dismissed: [], filings: [], corrections: [] };
}

export const saveMemory = (context: Context, memory: Memory): Promise<void> =>
  saveState(context, 'inbox', FORMAT, memory);

export function withFilings(memory: Memory, filings: Filed[], corrections: string[], now: number): Memory {
  const recent = memory.filings.filter(({ at }) => now - at < RETENTION.recordDays * DAY_MS);
  return {
    ...memory,
    filings: [...recent, ...filings].slice(-MOST_FILINGS),
    corrections: [...new Set([...memory.corrections, ...corrections])],
  };
}

/** Tests whether a file was filed before and has come back, by undo or by hand, even if it was edited since. */
export function returnTest({ filings }: Memory): (file: Pick<Filed, 'path' | 'created' | 'hash'>) => boolean {
  const known = new Set(filings.flatMap(({ path, created, hash }) => [hash, `${created}/${path}`]));
  return ({ path, created, hash }) => known.has(hash) || known.has(`${created}/${path}`);
}

/**
 * Counts as corrections the notes that were moved by hand: out of the inbox against the suggestion, or out of the
 * folder that they were filed in lately. `suggested` gives a folder by a path in the inbox. A note is found again by
 * its name, so one with a namesake is let go.
 */
export function withMovesByHand(
  memory: Memory,
  suggested: Map<string, string | null>,
  vault: VaultScan,
  { settings, clock }: Context,
): Memory {
  const lately = memory.filings.filter(({ at }) => clock.now() - at < SOON_DAYS * DAY_MS);
  const filed = new Set(lately.map(({ path }) => path));
  const expected = new Map([
    ...[...suggested].filter(([path]) => !filed.has(path)),
    ...lately.map(({ to }): [string, string] => [to, folderOf(to)]),
  ]);
  const isGone = (path: string): boolean => !vault.files.has(path);
  const gone = [...expected].filter(([path]) => isGone(path));
  const wanted = new Set([...gone.map(([path]) => path), ...memory.corrections.filter(isGone)].map(nameOf));
  if (wanted.size === 0) return memory;
  const byName = groupBy(
    [...vault.texts.keys()].filter((path) => wanted.has(nameOf(path))),
    nameOf,
  );
  const whereNow = (path: string): string[] => {
    const found = byName.get(nameOf(path)) ?? [];
    return found.length === 1 && !isWithin(found[0], settings.inboxFolder) ? found : [];
  };
  // Where the folder itself is gone, it was renamed.
  const folders = new Set(vault.folders);
  const moved = gone
    .filter(([path]) => folders.has(folderOf(path)))
    .flatMap(([path, folder]) => whereNow(path).filter((now) => folderOf(now) !== folder));
  const followed = memory.corrections.flatMap((path) => (isGone(path) ? whereNow(path) : path));
  const corrections = [...new Set([...followed, ...moved])];
  return corrections.join('\n') === memory.corrections.join('\n') ? memory : { ...memory, corrections };
}
