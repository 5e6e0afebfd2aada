import type { Settings } from '../model/settings';
import { nameOf, pathKey, isWithin } from '../notes/paths';

const foldersOf = ({ privateFolders }: Settings): string[] =>
  privateFolders.map((folder) => folder.replace(/^\/+|\/+$/g, '')).filter(Boolean);

/** Whether a file of the vault lies in a folder that is never sent. */
export const isPrivate = (settings: Settings, path: string): boolean =>
  foldersOf(settings).some((folder) => isWithin(path, folder));

/** The same for a file that is being imported, where any folder of a private one's name counts. Give the source's name as its top folder. */
export function isPrivateInSource(settings: Settings, path: string): boolean {
  const names = new Set(pathKey(path).split('/').slice(0, -1));
  return foldersOf(settings).some((folder) => names.has(pathKey(nameOf(folder))));
}
