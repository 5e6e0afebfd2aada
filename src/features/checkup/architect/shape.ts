import { median } from '../../../grouping/likeness/sparse';
import type { Job } from '../../../model/job';
import { FileIndex } from '../../../notes/links/file-index';
import { findLinks } from '../../../notes/links/find';
import { extensionOf, folderOf, foldersAbove } from '../../../notes/paths';
import type { VaultScan, VaultText } from '../../../notes/vault-scan';
import { groupBy } from '../../../text/group-by';
import { compareText } from '../../../text/wording';
import type { ArchitectReport, FolderShape } from './report';

/** A folder is large when it fills the file list more than once, and is out of scale with the others or simply huge. */
const LARGE = { notes: 50, timesUsual: 3, anyway: 150 };
export const SMALL = 2;

export const depthOf = (folder: string): number => (folder === '' ? 0 : folder.split('/').length);

/** A link from one of `sources`, such as a daily note, counts for the note that it reaches. */
export async function measureShape(
  notes: VaultText[],
  sources: VaultText[],
  vault: VaultScan,
  job: Job,
): Promise<Pick<ArchitectReport, 'notes' | 'folders' | 'large' | 'small' | 'depths' | 'links'>> {
  const index = new FileIndex(vault.files.keys());
  const measured = new Set(notes.map(({ path }) => path));
  const linked = new Set<string>();
  const links = { count: 0, betweenFolders: 0 };
  for (const [at, { path, text }] of sources.entries()) {
    await job.report('reading', at, sources.length);
    for (const target of new Set(findLinks(text, path, index).map((link) => link.path))) {
      if (target === path || extensionOf(target) !== 'md') continue;
      linked.add(path).add(target);
      if (!measured.has(path)) continue;
      links.count++;
      if (folderOf(target) !== folderOf(path)) links.betweenFolders++;
    }
  }

  const folders = Array.from(groupBy(measured, folderOf), ([path, own]): FolderShape => ({
    path,
    notes: own.length,
    linked: own.filter((note) => linked.has(note)).length,
  })).sort((a, b) => b.notes - a.notes || compareText(a.path, b.path));
  const others = folders.slice(1).map((folder) => folder.notes);
  const limit = Math.min(Math.max(LARGE.notes, LARGE.timesUsual * (median(others) || 0)), LARGE.anyway);
  const parents = new Set(folders.flatMap(({ path }) => foldersAbove(path)));
  const depths: number[] = [];
  for (const { path, notes: count } of folders) depths[depthOf(path)] = (depths[depthOf(path)] ?? 0) + count;
  return {
    notes: notes.length,
    folders,
    large: folders.filter((folder) => folder.notes >= limit).map(({ path }) => path),
    small: folders.flatMap(({ path, notes: count }) => (count <= SMALL && path && !parents.has(path) ? path : [])),
    depths: Array.from(depths, (count) => count ?? 0),
    links: { ...links, unlinkedNotes: notes.filter(({ path }) => !linked.has(path)).length },
  };
}
