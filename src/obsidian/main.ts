import { Plugin } from 'obsidian';
import { drawUndoBlock } from './batches/undo-block';
import { lastUndoable, undoLast } from './batches/undo';
import { Host } from './host';
import { addRibbonButton, announceInterrupted, review } from './review';
import { seedFromFolder } from './seed/start';
import { SettingsTab } from './settings-tab';
import { importTable } from './single/import-table';
import { importTranscript } from './single/import-transcript';
import { StoredSettings } from './stored-settings';

export default class Seedbed extends Plugin {
  private readonly stored = new StoredSettings(this);

  override async onload(): Promise<void> {
    await this.stored.load();
    const host = new Host(this.app, this.stored);
    this.register(() => void host.stop());

    this.addCommand({
      id: 'seed-from-folder',
      name: 'Seed vault from folder',
      icon: 'sprout',
      callback: () => host.run(seedFromFolder),
    });
    this.addCommand({
      id: 'import-transcript',
      name: 'Import transcript',
      icon: 'messages-square',
      callback: () => host.run(importTranscript),
    });
    this.addCommand({ id: 'import-table', name: 'Import table', icon: 'table', callback: () => host.run(importTable) });
    this.addCommand({
      id: 'review',
      name: 'Review what is waiting',
      icon: 'list-checks',
      callback: () => host.run(review),
    });
    this.addCommand({
      id: 'undo',
      name: 'Undo last change',
      icon: 'undo-2',
      checkCallback: (checking) => {
        if (!lastUndoable(host.standing.batches)) return false;
        if (!checking) host.run(undoLast);
        return true;
      },
    });
    addRibbonButton(this, host);
    this.addSettingTab(new SettingsTab(this, this.stored));
    this.registerMarkdownCodeBlockProcessor('seedbed-undo', (_, el, context) => drawUndoBlock(host, el, context));
    this.app.workspace.onLayoutReady(() => void announceInterrupted(host));
  }

  override onExternalSettingsChange(): Promise<void> {
    return this.stored.load();
  }
}
