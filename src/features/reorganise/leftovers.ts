import * as z from 'zod/mini';
import { listBatches } from '../../changes/batches';
import { loadState, saveState } from '../../changes/state-file';
import type { ChangeSet } from '../../model/change-set';
import type { Context } from '../../model/context';
import { UNCLASSIFIED, type Plan } from '../../model/plan';
import { messageOf } from '../../model/problem';
import { extensionOf, folderOf, isWithin } from '../../notes/paths';
import type { VaultScan } from '../../notes/vault-scan';
import { isFolderNote } from '../../placing/folder-note-changes';
import { hashOf } from '../../text/bytes';
import { unsortedIn } from './unsorted';

/** Copying a vault gives its files times that lie this close, in no telling order. */
const SAME_TIME_MS = 5000;

const leftoverSchema = z.object({
  path: z.string(),
  hash: z.string(),
  /** The folder that was reorganised, or empty for the vault. */
  within: z.string(),
  /** The user left it in place. Otherwise it fitted nowhere. */
  held: z.boolean(),
  /** Undoing this batch forgets it. Null if nothing moved. */
  batch: z.nullable(z.string()),
});
const schema = z.object({ leftovers: z.array(leftoverSchema), folders: z.array(z.string()) });
const FORMAT = { format: 'seedbed-reorganise', version: 1, schema };

type Leftover = z.infer<typeof leftoverSchema>;
type Known = { path: string; hash: string };

/**
 * What earlier plans left loose. Grouped again among themselves, leftovers always give some more groups, and poor
 * ones, so they wait until something new gives a reason to move them.
 */
export interface Leftovers {
  /** The paths that the user left in place. */
  held: Set<string>;
  /** Whether a note fitted nowhere, as it is now. */
  wasWeighed(note: Known): boolean;
  /** The folders that they did not fit. */
  folders: Set<string>;
  warnings: string[];
}

/** The inbox is the same from wherever it is reorganised. */
const applies = ({ settings }: Context, { path, within }: Leftover, folder: string): boolean =>
  within === folder || isWithin(path, settings.inboxFolder);

async function load(context: Context): Promise<z.infer<typeof schema> | null> {
  const stored = await loadState(context, 'reorganise', FORMAT);
  if (!stored) return null;
  const undone = (await listBatches(context)).filter(({ state }) => state === 'undone');
  const ids = new Set<string | null>(undone.map(({ id }) => id));
  return { ...stored, leftovers: stored.leftovers.filter(({ batch }) => !ids.has(batch)) };
}

/** A copy of a vault may come without Seedbed's records. What is older than the indexes beside it was left by them. */
function judgedByTimes({ settings }: Context, vault: VaultScan, within: string): Leftovers['wasWeighed'] {
  const isInbox = (path: string): boolean => isWithin(path, settings.inboxFolder);
  const indexes = [...vault.texts.values()].filter(
    (note) => isFolderNote(note) && folderOf(note.path) !== within && (isInbox(within) || isWithin(note.path, within)),
  );
  const last = indexes.reduce((latest, { modified }) => Math.max(latest, modified), -Infinity);
  return ({ path }) =>
    (within !== '' || isInbox(path)) && (vault.files.get(path)?.modified ?? Infinity) <= last + SAME_TIME_MS;
}

export async function leftoversIn(context: Context, vault: VaultScan, within: string): Promise<Leftovers> {
  const warnings: string[] = [];
  const stored = await load(context).catch((error: unknown) => void warnings.push(messageOf(error)));
  if (!stored) {
    const hasRecords = stored === null && (await listBatches(context)).length > 0;
    const wasWeighed = hasRecords ? (): boolean => false : judgedByTimes(context, vault, within);
    return { held: new Set(), wasWeighed, folders: new Set(vault.folders), warnings };
  }
  const leftovers = stored.leftovers.filter((leftover) => applies(context, leftover, within));
  const weighed = new Set(leftovers.map(({ path, hash }) => `${hash}/${path}`));
  return {
    held: new Set(leftovers.filter(({ held }) => held).map(({ path }) => path)),
    wasWeighed: ({ path, hash }) => weighed.has(`${hash}/${path}`),
    folders: new Set(stored.folders),
    warnings,
  };
}

/** Records what a plan leaves loose, once its changes are made. */
export async function keepLeftovers(
  context: Context,
  { plan, changeSet: { changes } }: { plan: Plan; changeSet: ChangeSet },
  batch: string | null,
): Promise<void> {
  const within = plan.inPlace?.folder ?? '';
  const { files, folders } = await context.vault.visible();
  const present = new Set(files.map(({ path }) => path));
  const earlier = ((await load(context))?.leftovers ?? []).filter(({ path }) => present.has(path));
  const known = new Map(earlier.filter((each) => applies(context, each, within)).map((each) => [each.path, each]));
  const moves = new Map(changes.flatMap((change) => (change.kind === 'move' ? [[change.from, change.path]] : [])));
  const edits = new Map(changes.flatMap((change) => (change.kind === 'edit' ? [[change.path, change.after]] : [])));
  const isUnsorted = unsortedIn(context.settings, within);
  const added = new Map<string, Leftover>();
  for (const note of plan.notes) {
    const path = moves.get(note.path) ?? note.path;
    if (!isUnsorted(folderOf(path))) continue;
    const edited = extensionOf(path) === 'md' ? edits.get(path) : undefined;
    const hash = edited === undefined ? note.hash : await hashOf(edited);
    // Seedbed's own "it stays" has no confidence.
    const held = note.group === null && note.confidence > 0;
    const was = known.get(path);
    if (!was?.held && (held || was?.hash !== hash)) added.set(path, { path, hash, within, held, batch });
  }
  if (added.size === 0 && changes.length === 0) return;
  const kept = earlier.filter((each) => !(added.has(each.path) && applies(context, each, within)));
  await saveState(context, 'reorganise', FORMAT, { leftovers: [...kept, ...added.values()], folders });
}

/** Keeps each leftover where it is, unless it goes to a folder that is new since, or makes one with a newer note. */
export function withLeftoversWaiting(plan: Plan, leftovers: Leftovers): Plan {
  const existing = new Set(plan.inPlace?.folders);
  const renewed = new Set(plan.notes.filter((note) => !leftovers.wasWeighed(note)).map(({ group }) => group));
  const open = new Set<string | null>(
    plan.groups
      .filter(({ id, folder }) => (existing.has(folder) ? !leftovers.folders.has(folder) : renewed.has(id)))
      .map(({ id }) => id),
  );
  const notes = plan.notes.map((note) => {
    if (note.group === null || open.has(note.group) || !leftovers.wasWeighed(note)) return note;
    return { ...note, group: folderOf(note.path) === plan.roots.unclassified ? UNCLASSIFIED : null, confidence: 0 };
  });
  return { ...plan, notes };
}
