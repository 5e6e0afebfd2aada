import { TFolder, type App, type Plugin, type SettingDefinitionList, type TAbstractFile } from 'obsidian';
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

/** Obsidian asks for the settings' rows before it has listed any folder, and then only when it is told to. */
export function watchListedFolders(plugin: Plugin, stored: StoredSettings, signal: AbortSignal): void {
  const { vault, workspace } = plugin.app;
  // Drawing the rows again takes the cursor from a text field, so other folders are passed over.
  const changed = (file: TAbstractFile, from?: string): void => {
    const isListed = (key: (typeof LISTS)[number]): boolean =>
      stored.current[key].some((folder) => [file.path, from].includes(bare(folder)));
    if (file instanceof TFolder && LISTS.some(isListed)) stored.onReshaped();
  };
  workspace.onLayoutReady(() => {
    if (signal.aborted) return;
    stored.onReshaped();
    for (const event of [vault.on('create', changed), vault.on('delete', changed), vault.on('rename', changed)])
      plugin.registerEvent(event);
  });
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
