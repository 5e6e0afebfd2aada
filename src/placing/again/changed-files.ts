import type { Edit } from '../../model/change-set';
import type { Attachment } from '../../model/document';
import type { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { followLinks } from '../../notes/links/follow';
import type { VaultText } from '../../notes/vault-scan';
import { hashOf } from '../../text/bytes';
import { groupBy } from '../../text/group-by';
import { copiesOf, unnumbered } from './earlier-files';
import type { NoteWriter } from '../note-writer';
import type { VaultAfter } from '../relink';
import { pathHere } from './same-source';
import type { ImportState } from '../import-state';
import type { UserEdits } from '../user-edits';

/**
 * A picture that changed comes under a name of its own, since other notes may show the old one and go on doing so.
 * These edits make the source's own notes show the new one. Each also follows what `relink` would.
 */
export async function showChangedFiles(
  importState: ImportState,
  { writer, edits, before, after }: { writer: NoteWriter; edits: UserEdits; before: FileIndex; after: VaultAfter },
): Promise<Edit[]> {
  const { heap, links, notes, files, ledger, identity, context } = importState;
  if (heap.attachments.length === 0 || notes.size === 0) return [];
  const attachments = new Map(heap.attachments.map((attachment) => [attachment.path, attachment]));
  const copies = copiesOf(heap.attachments, writer.filePaths);
  const versions = groupBy(ledger, (entry) => pathHere(identity, entry));

  /** In a note that the user edited, only a file that is proven to be the old version gives way, and only once. */
  async function isOldVersion(path: string, attachment: Attachment, note: VaultText): Promise<boolean> {
    if (unnumbered(path) === unnumbered(attachment.name) && (await edits.of(note)) === 'none') return true;
    if (files.has(attachment.path)) return false;
    const hash = await context.vault.read(path).then(hashOf, () => null);
    return versions.get(attachment.path)?.some(({ written }) => written === hash) ?? false;
  }

  const changes: Edit[] = [];
  for (const document of heap.documents) {
    const earlier = notes.get(document.path);
    if (!earlier || earlier.state === 'deleted' || earlier.record.ambiguous) continue;
    if (pathHere(identity, earlier.record.entry ?? earlier.record) === null) continue;
    const used = links.from(document).flatMap((path) => attachments.get(path) ?? []);
    if (used.length === 0) continue;
    const { note } = earlier;
    const shown = new Set(findLinks(note.text, note.path, before).map((link) => link.path));
    const current = new Set(used.map(({ path }) => writer.filePaths.get(path)));
    const old = [...shown].filter((path) => !current.has(path) && !path.endsWith('.md'));
    const newer = new Map<string, string>();
    for (const attachment of used) {
      const target = writer.filePaths.get(attachment.path);
      if (target === undefined || copies(attachment.path).some((path) => shown.has(path))) continue;
      const isOwn = (path: string): boolean =>
        versions.get(attachment.path)?.some((entry) => entry.target === path) ?? false;
      for (const path of [...old.filter(isOwn), ...old]) {
        if (newer.has(path) || !(await isOldVersion(path, attachment, note))) continue;
        newer.set(path, target);
        writer.remark(attachment.path, `It has changed. The version before it stays as ${path}.`);
        break;
      }
    }
    if (newer.size === 0) continue;
    const { path, text, created, modified } = note;
    const followed = followLinks(text, {
      before: { path, index: before },
      after: { path, index: after.index },
      destination: (reached) => newer.get(reached) ?? after.pathOf(reached),
    });
    const why = 'A file that it shows has changed in the source.';
    const origin = await edits.originOf(note);
    changes.push({ kind: 'edit', path, before: text, after: followed, why, times: { created, modified }, origin });
  }
  return changes;
}
