import type { LedgerEntry } from '../../changes/ledger';
import type { Attachment } from '../../model/document';
import type { FileInfo, Vault } from '../../model/vault';
import { holdsLinks } from '../../notes/links/follow';
import { safeName } from '../../notes/names';
import { extensionOf, nameOf, pathKey, stemOf } from '../../notes/paths';
import { hashOf } from '../../text/bytes';
import { groupBy } from '../../text/group-by';
import { keyOf } from './earlier-notes';

const unnumbered = (name: string): string => pathKey(safeName(stemOf(name))).replace(/ \d+$/, '');

/**
 * Where the vault already has each attachment, by its path in the source; null where the user deleted it.
 * A file with the same bytes under another name counts only if this source was imported before, as a name has meaning.
 */
export async function earlierFiles(
  attachments: Attachment[],
  known: { files: FileInfo[]; ledger: LedgerEntry[]; importedBefore: boolean },
  vault: Vault,
  pause: () => Promise<void>,
): Promise<Map<string, string | null>> {
  const files = known.files.filter((file) => extensionOf(file.path) !== 'md');
  const paths = new Set(files.map((file) => file.path));
  const bySize = groupBy(files, (file) => file.size);
  const byName = groupBy(files, (file) => nameOf(file.path));
  const entries = new Map(known.ledger.map((entry) => [keyOf(entry), entry]));
  const hashes = new Map<string, string | null>();

  async function withSameBytes(attachment: Attachment, anyName: boolean): Promise<string | undefined> {
    const candidates = bySize.get(attachment.size) ?? [];
    const named = candidates.filter((file) => unnumbered(file.path) === unnumbered(attachment.name));
    for (const { path } of anyName ? [...named, ...candidates] : named) {
      if (!hashes.has(path)) hashes.set(path, await vault.read(path).then(hashOf, () => null));
      if (hashes.get(path) === attachment.hash) return path;
    }
    return undefined;
  }

  const earlier = new Map<string, string | null>();
  for (const attachment of attachments) {
    await pause();
    const entry = entries.get(keyOf(attachment));
    // The links in a canvas or a Base were rewritten, so its bytes do not give it away.
    const rewritten = known.importedBefore && holdsLinks(attachment.name) && (entry || known.ledger.length === 0);
    const found =
      (entry && paths.has(entry.target) ? entry.target : undefined) ??
      (await withSameBytes(attachment, known.importedBefore)) ??
      (rewritten ? byName.get(entry ? nameOf(entry.target) : attachment.name)?.[0].path : undefined);
    if (found !== undefined || entry) earlier.set(attachment.path, found ?? null);
  }
  return earlier;
}
