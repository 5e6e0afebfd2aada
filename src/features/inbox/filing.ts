import { readLedger } from '../../changes/ledger';
import type { Change, ChangeSet, Edit } from '../../model/change-set';
import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { wikilink } from '../../notes/escape';
import { readFrontmatter, withoutProperty } from '../../notes/frontmatter';
import { nameOf } from '../../notes/paths';
import { isFromNewerVersion } from '../../notes/provenance';
import { withTags, withoutTag } from '../../notes/tags';
import type { VaultScan, VaultText } from '../../notes/vault-scan';
import { dayOf } from '../../text/dates';
import { counted, tally } from '../../text/wording';
import { scanAfter } from '../../placing/scan-after';
import { explanationsOf } from '../../placing/explanations';
import { folderNoteChanges } from '../../placing/folder-note-changes';
import { moveNews } from '../../placing/move-warnings';
import { NoteWriter } from '../../placing/note-writer';
import { VaultAfter, relink } from '../../placing/relink';
import type { ImportState } from '../../placing/import-state';
import { SourceLinks } from '../../placing/source-links';
import { UserEdits } from '../../placing/user-edits';
import { indexesFor, projectUpdates, withUpdate } from './folder-notes';
import { place, type Conversion, type Order } from './placing';

export type { Order };

type Known = Pick<ImportState, 'context' | 'vault' | 'ledger'>;

async function convertedFiles(conversion: Conversion, known: Known, after: VaultAfter): Promise<Change[]> {
  const { order, heap, layout, original } = conversion;
  const inbox = known.context.settings.inboxFolder;
  const place = { kind: 'vault' as const, path: inbox, name: nameOf(inbox) };
  const links = new SourceLinks(heap, place, known.vault);
  const identity = { source: inbox, same: new Set([inbox]) };
  const importState = { ...known, place, identity, question: null, heap, links, notes: new Map(), files: new Map() };
  const writer = new NoteWriter(importState, layout, after);
  const properties = { original: wikilink(after.index.wikiTarget(original)) };
  const why = `Made from ${order.arrival.path}.`;
  const changes = layout.notes.map(({ document, title, path }): Change =>
    writer.create(document, path, { title, properties }, why, (text) => withTags(text, order.tags)),
  );
  for (const { attachment, path } of layout.files.filter(({ from }) => !from))
    changes.push({ kind: 'create', path, content: await writer.file(attachment, path), why, times: attachment.times });
  return changes;
}

/** Without what marked it as an import's leftover, and with the folder's tags. */
function asFiled(text: string, { arrival: { disposition }, tags }: Order): string {
  if (isFromNewerVersion(readFrontmatter(text).properties)) return text;
  if (disposition === undefined) return withTags(text, tags);
  // Tags that stand above the provenance are the user's own.
  const isOurs = disposition === 'unclassified' || text.indexOf('\ntags:') > text.indexOf('\ngenerated_by:');
  return withTags(withoutProperty(isOurs ? withoutTag(text, disposition) : text, 'disposition'), tags);
}

/** One change set for all the orders, and where each one's note will be. */
export async function filingChanges(
  context: Context,
  orders: Order[],
  vault: VaultScan,
  job: Job,
): Promise<{ changeSet: ChangeSet; targets: Map<Order, string> }> {
  const ledger = await readLedger(context);
  const userEdits = new UserEdits(ledger);
  const { moves, conversions, targets, free } = await place(context, orders, vault, job);
  const known = { context, ledger, vault: scanAfter(vault, moves) };
  const indexes = await indexesFor([...targets.values()], known, free, userEdits);
  const made = {
    notes: conversions.flatMap(({ layout }) => layout.notes),
    files: conversions.flatMap(({ layout }) => layout.files).filter(({ from }) => !from),
  };
  const added = [...made.notes, ...made.files, ...indexes.filter(({ replaces }) => !replaces)].map(({ path }) => path);
  const after = await VaultAfter.of(context, vault, moves, added);

  const written = await folderNoteChanges(indexes, made, known, after, job);
  for (const conversion of conversions) {
    await job.report('preparing', 0, 0);
    written.push(...(await convertedFiles(conversion, { ...known, vault }, after)));
  }
  const edits = new Map<string, Edit>((await relink(after, userEdits, job)).map((edit) => [edit.path, edit]));
  for (const { path } of indexes) if (written.some((change) => change.path === path)) edits.delete(path);
  const relinked = edits.size;

  async function amend(
    note: VaultText,
    why: string,
    change: (text: string) => string,
    keepTimes = false,
  ): Promise<void> {
    const { path, text: before, created, modified } = note;
    const text = change(edits.get(path)?.after ?? before);
    if (text === (edits.get(path)?.after ?? before)) return;
    const times = keepTimes ? { created, modified } : undefined;
    edits.set(path, { kind: 'edit', path, before, after: text, why, times, origin: await userEdits.originOf(note) });
  }
  const day = dayOf(context.clock.now());
  for (const [order, path] of targets) {
    await job.report('preparing', 0, 0);
    const note = order.arrival.note && known.vault.texts.get(path);
    if (note) await amend(note, 'Its tags now fit its folder.', (text) => asFiled(text, order), true);
    const updates = projectUpdates(path, known.vault);
    const link = wikilink(after.index.wikiTarget(path), order.arrival.title);
    if (updates) await amend(updates, 'Lists what was filed in the project.', (text) => withUpdate(text, day, link));
  }

  const filed = new Set(targets.values());
  const moved = Array.from(moves, ([from, path]): Change => {
    return { kind: 'move', from, path, why: filed.has(path) ? 'Filed from the inbox.' : 'Kept as an attachment.' };
  });
  const changes = [...moved, ...written, ...edits.values()];
  const properties = written.flatMap((change) =>
    change.kind === 'create' && typeof change.content === 'string'
      ? Object.keys(readFrontmatter(change.content).properties)
      : [],
  );
  const changeSet: ChangeSet = {
    surface: 'inbox',
    title: `Filed ${orders.length === 1 ? `“${orders[0].arrival.title}”` : counted(orders.length, 'item')} from the inbox`,
    changes,
    counts: [
      tally(orders.length, 'Item filed', 'Items filed'),
      tally(conversions.length, 'File converted', 'Files converted'),
      tally(relinked, 'File with links updated', 'Files with links updated'),
    ].filter(({ count }) => count > 0),
    explanations: explanationsOf(new Set(properties)),
    ...moveNews(after),
  };
  return { changeSet, targets };
}
