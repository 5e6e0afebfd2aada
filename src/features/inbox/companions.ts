import type { FileInfo } from '../../model/vault';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { extensionOf } from '../../notes/paths';
import type { VaultScan } from '../../notes/vault-scan';

/**
 * The inbox's files that belong to one of its notes, each with those notes: what a note embeds, and the original that
 * it was made from.
 */
export function companionsIn(files: FileInfo[], vault: VaultScan): Map<string, string[]> {
  const companions = new Map<string, string[]>();
  const others = new Set(files.map(({ path }) => path).filter((path) => extensionOf(path) !== 'md'));
  if (others.size === 0) return companions;
  const index = new FileIndex(vault.files.keys());
  for (const note of files.flatMap(({ path }) => (!others.has(path) && vault.texts.get(path)) || [])) {
    const { original } = note.frontmatter.properties;
    for (const { path, embed, style, target } of findLinks(note.text, note.path, index)) {
      const belongs = embed || style === 'html' || original === `[[${target}]]`;
      if (belongs && others.has(path)) companions.set(path, [...(companions.get(path) ?? []), note.path]);
    }
  }
  return companions;
}
