import type { Context } from '../../model/context';
import { folderFault, safeFolderName } from '../../notes/names';
import { foldersAbove, joinPath } from '../../notes/paths';
import { openToNotes } from '../../placing/filed-notes';
import { kindFolders } from '../../placing/kind-folders';
import { loadProfileGuide } from '../../placing/profile-guide';
import { withFolders } from '../../grouping/projects/vault-folders';
import { MOST_FOLDERS } from '../../plan/outline/read';
import { SCHEMES } from '../../plan/outline/schemes';
import { outlineText } from '../../plan/outline/write';
import { ROOTED_TYPES, rootsOf } from '../../plan/roots';

/** The upper levels of the vault's folders, as many as an outline can have. */
function upperLevels(folders: string[]): string[] {
  let kept = folders;
  for (let depth = 8; kept.length >= MOST_FOLDERS && depth > 0; depth--)
    kept = kept.filter((folder) => foldersAbove(folder).length < depth);
  return kept.slice(0, MOST_FOLDERS - 1);
}

/** Outlines to start from, by name: the vault's own folders, the interview's, and common schemes. */
export async function outlineStarts(context: Context): Promise<Record<string, string>> {
  const { files, folders } = await context.vault.visible();
  const open = folders.filter(await openToNotes(context));
  const { guide, kinds = [] } = await loadProfileGuide(context);
  const roots = rootsOf(context.settings);
  const paths = new Set(files.map(({ path }) => path));
  const projects = withFolders(guide?.projects ?? [], {
    folders: open,
    root: roots.project,
    has: (path) => paths.has(path),
  });
  const named = [
    ...projects.map(({ name, aliases, folder }) => ({
      folder: folder ?? joinPath(roots.project, safeFolderName(name)),
      words: aliases,
    })),
    ...kindFolders(kinds, context.settings, open),
  ].filter(({ folder }) => !folderFault(folder));
  const stars = ROOTED_TYPES.map((type) => ({ folder: roots[type], open: true })).filter(
    ({ folder }) => folder !== roots.unclassified,
  );
  return {
    ...(open.length > 0 && { 'This vault’s folders': outlineText(upperLevels(open).map((folder) => ({ folder }))) }),
    ...(named.length > 0 && { 'Your interview': outlineText([...named, ...stars]) }),
    ...SCHEMES,
  };
}
