import { TFolder, type App, type Plugin, type SettingDefinitionList } from 'obsidian';
import { isWithin } from '../../notes/paths';
import type { StoredSettings } from '../stored-settings';
import { showFailure } from '../ui/messages';
import { pick } from '../ui/prompts';

const LISTS = ['excludedFolders', 'privateFolders'] as const;

const bare = (folder: string): string => folder.replace(/^\/+|\/+$/g, '');

/** Keeps the lists true when one of their folders, or a folder above it, is renamed or moved. */
export function followFolders(plugin: Plugin, stored: StoredSettings): void {
  const { app } = plugin;
  const follow = (to: string, from: string): void => {
    const moved = (folder: string): string =>
      isWithin(bare(folder), from) ? [to, ...bare(folder).split('/').slice(from.split('/').length)].join('/') : folder;
    const changed = LISTS.filter((key) => stored.current[key].some((folder) => moved(folder) !== folder));
    if (changed.length === 0) return;
    stored
      .change(Object.fromEntries(changed.map((key) => [key, [...new Set(stored.current[key].map(moved))]])))
      .then(stored.onReshaped, (error: unknown) => showFailure(app, error));
  };
  plugin.registerEvent(app.vault.on('rename', (file, from) => file instanceof TFolder && follow(file.path, from)));
}

/** A setting that is a list of the vault's folders. */
export function folderList(
  app: App,
  stored: StoredSettings,
  key: (typeof LISTS)[number],
  words: { heading: string; emptyState: string },
): SettingDefinitionList {
  const folders = stored.current[key];
  const save = (next: string[]): void =>
    void stored.change({ [key]: next }).then(stored.onReshaped, (error: unknown) => showFailure(app, error));
  const add = async (): Promise<void> => {
    const others = app.vault.getAllFolders(false).filter(({ path }) => !folders.includes(path));
    const folder = await pick(app, 'Choose a folder', others.map(({ path }) => path).sort(), String);
    if (folder) save([...folders, folder]);
  };
  return {
    type: 'list',
    ...words,
    items: folders.map((name) => ({
      name,
      // A folder that is renamed outside Obsidian cannot be followed.
      desc: app.vault.getFolderByPath(bare(name)) ? undefined : 'Not in this vault. If it was renamed, add it again.',
    })),
    addItem: { name: 'Add a folder', action: () => void add() },
    onDelete: (index) => save(folders.filter((_, at) => at !== index)),
  };
}
