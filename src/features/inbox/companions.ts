import type { FileInfo } from '../../model/vault';
import { FileIndex } from '../../notes/links/file-index';
import { findLinks } from '../../notes/links/find';
import { linkedFiles } from '../../notes/links/follow';
import { extensionOf } from '../../notes/paths';
import type { VaultScan, VaultText } from '../../notes/vault-scan';

/** Gives those of the files that belong to a note or canvas: what it embeds, and the original that it was made from. */
export function companionsAmong(files: FileInfo[], vault: VaultScan): (note: VaultText) => string[] {
  const paths = new Set(files.map(({ path }) => path));
  const index = new FileIndex(vault.files.keys());
  return (note) => {
    if (extensionOf(note.path) !== 'md') return [...linkedFiles(note, index)].filter((path) => paths.has(path));
    const { original } = note.frontmatter.properties;
    return findLinks(note.text, note.path, index)
      .filter(({ embed, style, target }) => embed || style === 'html' || original === `[[${target}]]`)
      .map(({ path }) => path)
      .filter((path) => paths.has(path));
  };
}

/** The inbox's files that belong to one of its notes, each with those notes. */
export function companionsIn(files: FileInfo[], vault: VaultScan): Map<string, string[]> {
  const companions = new Map<string, string[]>();
  const others = files.filter(({ path }) => extensionOf(path) !== 'md');
  if (others.length === 0) return companions;
  const companionsOf = companionsAmong(others, vault);
  for (const note of files.flatMap(({ path }) => (extensionOf(path) === 'md' && vault.texts.get(path)) || [])) {
    for (const path of companionsOf(note)) companions.set(path, [...(companions.get(path) ?? []), note.path]);
  }
  return companions;
}
