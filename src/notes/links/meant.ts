import type { FileInfo } from '../../model/vault';
import { isWithin } from '../paths';
import { provenanceIn } from '../provenance';
import type { VaultScan } from '../vault-scan';
import { FileIndex, type Resolver } from './file-index';

/** Copying or syncing a vault gives its files times that lie this close, in no telling order. */
const SAME_TIME_MS = 3_600_000;

/**
 * Resolves each note's links as their writer meant them. Among namesakes Obsidian opens the shortest path, which is
 * often a newcomer in the inbox, though a bare link was written while its name was still unique. What an import put
 * in the inbox is no such newcomer: the import gave the older links their paths.
 */
export function meantIn(vault: VaultScan, index: FileIndex, inbox?: string): (note: FileInfo) => Resolver {
  if (!inbox) return () => index;
  const isNewcomer = (path: string): boolean =>
    isWithin(path, inbox) && !provenanceIn(vault.texts.get(path)?.frontmatter.properties ?? {});
  const cameAfter = (path: string, note: FileInfo): boolean => {
    const { created = 0, modified = 0 } = vault.files.get(path) ?? {};
    return Math.min(created, modified) > note.modified + SAME_TIME_MS;
  };
  let settled: FileIndex | undefined;
  return (note) => ({
    at: (path) => index.at(path),
    reach(target, from, style) {
      const reach = index.reach(target, from, style);
      if (!reach || reach.certain || !isNewcomer(reach.path) || isWithin(from, inbox)) return reach;
      settled ??= new FileIndex([...vault.files.keys()].filter((path) => !isNewcomer(path)));
      const older = settled.reach(target, from, style);
      return older && (!cameAfter(older.path, note) || cameAfter(reach.path, note)) ? older : reach;
    },
  });
}
