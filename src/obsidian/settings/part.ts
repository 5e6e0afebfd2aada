import type { Part } from '../part';
import { followFolders, watchListedFolders } from './folder-list';
import { leftAlone } from './folders';
import { trustedScripts } from './scripts';
import { services } from './services';

/** The settings that belong to no one feature. */
export const sharedSettings: Part = {
  commands: [],
  settings: [leftAlone, trustedScripts, services],
  register: (plugin, { settings, signal }) => {
    followFolders(plugin, settings);
    watchListedFolders(plugin, settings, signal);
  },
};
