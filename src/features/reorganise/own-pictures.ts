import type { Context } from '../../model/context';
import { appSettings } from '../../notes/app-settings';
import { FileIndex } from '../../notes/links/file-index';
import { linkedFiles } from '../../notes/links/follow';
import type { FreePaths } from '../../notes/names';
import { extensionOf, folderOf } from '../../notes/paths';
import type { VaultScan } from '../../notes/vault-scan';
import { attachmentFolders } from '../../placing/attachment-folder';
import { groupBy } from '../../text/group-by';

/** Where a vault keeps attachments beside their notes, one that a single note uses moves with it. Gives those moves. */
export async function picturesFollowing(
  context: Context,
  vault: VaultScan,
  moves: Map<string, string>,
  free: FreePaths,
): Promise<[string, string][]> {
  const { attachmentFolderPath } = await appSettings(context, 'app.json');
  if (moves.size === 0 || !String(attachmentFolderPath).startsWith('./')) return [];
  const [folderFor, index] = [await attachmentFolders(context), new FileIndex(vault.files.keys())];
  const uses = [...vault.texts.values()].flatMap((note) =>
    [...linkedFiles(note, index)].map((file) => ({ file, note: note.path })),
  );
  return [...groupBy(uses, ({ file }) => file)].flatMap(([file, [{ note }, other]]): [string, string][] => {
    const to = moves.get(note);
    if (other || !to || moves.has(file) || vault.texts.has(file) || extensionOf(file) === 'md') return [];
    const path =
      folderOf(file) === folderFor(note) && folderFor(to) !== folderFor(note) && free.carry(file, folderFor(to));
    return path ? [[file, path]] : [];
  });
}
