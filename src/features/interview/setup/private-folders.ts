import type { Profile } from '../../../model/profile';
import { pathKey, resolvePath } from '../../../notes/paths';

const tidy = (folder: string): string => resolvePath('', folder.trim().replaceAll('\\', '/')) ?? '';

/**
 * The sensitive folders that are not private yet. People say "Health" for `Personal/Health`, so a name stands for every
 * folder whose path ends in it. It is kept as it was given too, for a folder that is still to come.
 */
export function newPrivateFolders(profile: Profile, already: string[], folders: string[]): string[] {
  if (profile.optOuts.includes('sensitive')) return [];
  const meant = profile.sensitiveFolders
    .map(tidy)
    .filter(Boolean)
    .flatMap((name) => [...folders.filter((folder) => `/${pathKey(folder)}`.endsWith(`/${pathKey(name)}`)), name]);
  const known = new Set(already.map(pathKey));
  return meant.filter((folder) => !known.has(pathKey(folder)) && known.add(pathKey(folder)));
}
