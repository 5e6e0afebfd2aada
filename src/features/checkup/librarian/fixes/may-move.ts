import type { Settings } from '../../../../model/settings';
import { isPrivate } from '../../../../services/privacy';

/** A note's text never leaves the private folder that it is in. */
export const mayMove = (settings: Settings, path: string, to: string): boolean =>
  settings.privateFolders.every((folder) => {
    const only = { ...settings, privateFolders: [folder] };
    return !isPrivate(only, path) || isPrivate(only, to);
  });
