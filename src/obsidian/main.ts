import { Plugin } from 'obsidian';
import { BATCH_COMMANDS } from './batches/commands';
import { drawUndoBlock } from './batches/undo-block';
import { commandFor, type Command } from './command';
import { Host } from './host';
import { addFolderMenu, reorganise } from './reorganise';
import { addRibbonButton, announceInterrupted, review } from './review';
import { seedFromFolder } from './seed/start';
import { followFolders } from './settings/folder-list';
import { SettingsTab } from './settings-tab';
import { importTable } from './single/import-table';
import { importTranscript } from './single/import-transcript';
import { StoredSettings } from './stored-settings';

const COMMANDS: Command[] = [
  { id: 'seed-from-folder', name: 'Seed vault from folder', icon: 'sprout', run: seedFromFolder },
  { id: 'reorganise', name: 'Reorganise this vault', icon: 'folder-tree', run: (host) => reorganise(host, '') },
  { id: 'import-transcript', name: 'Import transcript', icon: 'messages-square', run: importTranscript },
  { id: 'import-table', name: 'Import table', icon: 'table', run: importTable },
  { id: 'review', name: 'Review what is waiting', icon: 'list-checks', run: review },
  ...BATCH_COMMANDS,
];

export default class Seedbed extends Plugin {
  private readonly stored = new StoredSettings(this);

  override async onload(): Promise<void> {
    await this.stored.load();
    const host = new Host(this.app, this.stored);
    this.register(() => void host.stop());

    for (const command of COMMANDS) this.addCommand(commandFor(host, command));
    addRibbonButton(this, host);
    addFolderMenu(this, host);
    this.addSettingTab(new SettingsTab(this, host));
    followFolders(this, this.stored);
    this.registerMarkdownCodeBlockProcessor('seedbed-undo', (_, el, context) => drawUndoBlock(host, el, context));
    this.app.workspace.onLayoutReady(() => void announceInterrupted(host));
  }

  override onExternalSettingsChange(): Promise<void> {
    return this.stored.load();
  }
}
