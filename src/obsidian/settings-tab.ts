import { PluginSettingTab, type Plugin, type SettingDefinitionItem } from 'obsidian';
import type { Host } from './host';
import { tidyFolder } from './settings/folders';
import type { Section, Tab } from './settings/section';
import { Trials } from './settings/trials';
import { showFailure } from './ui/messages';

/** These decide which rows there are. Drawing the rows again for any other would take the cursor from a text field. */
const RESHAPING = /(?:Service|Secret|Mode)$/;

export class SettingsTab extends PluginSettingTab {
  override icon = 'sprout';
  private readonly tab: Tab;

  constructor(
    plugin: Plugin,
    private readonly host: Host,
    private readonly sections: Section[],
  ) {
    super(plugin.app, plugin);
    host.settings.onReshaped = () => this.update();
    // Obsidian does not ask for the rows when the tab opens, and the interview, for one, changes settings too.
    host.settings.watchers.add(() => this.containerEl.isConnected || this.update());
    this.tab = { host, app: host.app, stored: host.settings, trials: new Trials(host) };
  }

  override getControlValue(key: string): unknown {
    // A choice that has not been made is off.
    return this.host.settings.current[key] ?? false;
  }

  override async setControlValue(key: string, given: unknown): Promise<void> {
    // A secret that is unlinked may come as null.
    const value = typeof given === 'string' && key.endsWith('Folder') ? tidyFolder(given) : (given ?? '');
    await this.host.settings.change({ [key]: value }).catch((error: unknown) => showFailure(this.app, error));
    if (RESHAPING.test(key)) this.update();
    else this.refreshDomState();
    this.tab.trials.redraw();
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    const { fault } = this.host.settings;
    if (fault) return [{ name: 'The settings cannot be read', desc: fault }];
    return this.sections.map((section) => section(this.tab));
  }
}
