import { withFolders } from '../../grouping/projects/vault-folders';
import type { Context } from '../../model/context';
import type { Home } from '../../model/document';
import { SOURCE_LABELS } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import { safeFolderName } from '../../notes/names';
import { joinPath } from '../../notes/paths';
import { folderSetting } from '../../plan/roots';
import type { Scope } from '../../services/connectors/connector';
import { cleanText } from './clean';

/** Where each project's notes go: its folder in the vault, or a new one. */
export async function projectFolders(context: Context, { projects }: Guide): Promise<Map<string, string>> {
  const root = folderSetting(context.settings, 'projectsFolder');
  const { files, folders } = await context.vault.visible();
  const paths = new Set(files.map(({ path }) => path));
  const placed = withFolders(projects, { folders, root, has: (path) => paths.has(path) });
  return new Map(placed.map(({ name, folder }) => [name, folder ?? joinPath(root, safeFolderName(name))]));
}

export function homeFor(
  { about, name, source }: Scope,
  projects: Map<string, string>,
  { settings }: Context,
): Home | null {
  const own = about === 'project' || about === 'tree' || about === 'label' ? projects.get(name) : undefined;
  if (own) return { type: 'project', folder: own };
  if (about === 'meetings') return { type: 'meeting', folder: folderSetting(settings, 'meetingsFolder') };
  if (about === 'recent') return null;
  const shelf = about === 'place' || about === 'tree' ? '' : source === 'gmail' ? 'Mail' : SOURCE_LABELS[source];
  return {
    type: 'reference',
    folder: joinPath(folderSetting(settings, 'referencesFolder'), shelf, safeFolderName(cleanText(name))),
  };
}
