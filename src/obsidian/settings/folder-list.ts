import type { App, SettingDefinitionList } from 'obsidian';
import type { StoredSettings } from '../stored-settings';
import { showFailure } from '../ui/messages';
import { pick } from '../ui/prompts';

/** A setting that is a list of the vault's folders. */
export function folderList(
  app: App,
  stored: StoredSettings,
  key: 'excludedFolders',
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
    items: folders.map((name) => ({ name })),
    addItem: { name: 'Add a folder', action: () => void add() },
    onDelete: (index) => save(folders.filter((_, at) => at !== index)),
  };
}
