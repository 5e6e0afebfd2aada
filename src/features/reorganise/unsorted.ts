import { isDumpName, isHeapName } from '../../grouping/existing-folders/heap-names';
import type { Settings } from '../../model/settings';
import { isWithin, nameOf, pathKey } from '../../notes/paths';

/**
 * Gives a test of the folders whose files are loose when `within` is reorganised: itself, the inbox, and a dump such
 * as "Downloads" with those of its sub-folders whose names say nothing. Any other folder is the owner's decision.
 */
export function unsortedIn(settings: Settings, within: string): (folder: string) => boolean {
  const { inboxFolder, projectsFolder, meetingsFolder, referencesFolder } = settings;
  const roots = [projectsFolder, meetingsFolder, referencesFolder].map(pathKey);
  const isDump = (folder: string): boolean =>
    pathKey(folder) === pathKey(inboxFolder) || (isDumpName(nameOf(folder)) && !roots.includes(pathKey(folder)));
  return (folder) => {
    if (!isWithin(folder, within)) return false;
    if (folder === within || pathKey(folder) === pathKey(inboxFolder)) return true;
    const names = folder.slice(within.length).split('/').filter(Boolean);
    const top = within === '' ? names[0] : `${within}/${names[0]}`;
    return isDump(top) ? names.slice(1).every(isHeapName) : isDump(within) && names.every(isHeapName);
  };
}
