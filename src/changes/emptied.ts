import type { Context } from '../model/context';
import { appSettings } from '../notes/app-settings';
import { foldersAbove, pathKey } from '../notes/paths';
import { pluginPlaces } from '../notes/references/settings';
import { ifPossible } from './files';
import { type Step, vacatedBy } from './steps';

/** The keys of the folders that the settings of Seedbed, Obsidian and its plugins name. */
async function namedFolders(context: Context): Promise<Set<string>> {
  const { attachmentFolderPath } = await appSettings(context, 'app.json');
  const theirs = (await pluginPlaces(context)).settings.map(({ path }) => path);
  const own = Object.entries(context.settings).flatMap(([key, value]) => (/Folders?$/.test(key) ? value : []));
  const named = [...own, attachmentFolderPath, ...theirs].filter((folder) => typeof folder === 'string');
  return new Set(named.map((folder) => pathKey(folder.trim().replace(/^\/+|\/+$/g, ''))));
}

/**
 * Removes the folders that these steps took the last file from. Undo needs no record of them, since a file that goes
 * back makes its folder again.
 */
export async function removeEmptied(context: Context, steps: Step[]): Promise<void> {
  const left = vacatedBy(steps);
  const folders = [...new Set(left.flatMap((path) => foldersAbove(path)))];
  if (folders.length === 0) return;
  const named = await namedFolders(context);
  for (const folder of folders.sort((a, b) => b.length - a.length))
    if (!named.has(pathKey(folder))) await ifPossible(context.vault.removeEmptyFolder(folder));
}
