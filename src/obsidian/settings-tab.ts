import { PluginSettingTab, type Plugin, type SettingDefinitionItem } from 'obsidian';
import type { Host } from './host';
import { folders, leftAlone, projectNotes, tidyFolder } from './settings/folders';
import { trustedScripts } from './settings/scripts';
import type { Section, Tab } from './settings/section';
import { services } from './settings/services';
import { Trials } from './settings/trials';
import { showFailure } from './ui/messages';

const SECTIONS: Section[] = [folders, projectNotes, services, leftAlone, trustedScripts];

/** These decide which rows there are. Drawing the rows again for any other would take the cursor from a text field. */
const RESHAPING = /(?:Service|Secret)$/;

export class SettingsTab extends PluginSettingTab {
  override icon = 'sprout';
  private readonly tab: Tab;

  constructor(
    plugin: Plugin,
    private readonly host: Host,
  ) {
    super(plugin.app, plugin);
    host.settings.onReshaped = () => this.update();
    this.tab = { app: host.app, stored: host.settings, trials: new Trials(host) };
  }

  override getControlValue(key: string): unknown {
    return this.host.settings.current[key];
  }

  override async setControlValue(key: string, given: unknown): Promise<void> {
    // A secret that is unlinked may come as null.
    const value = typeof given === 'string' && key.endsWith('Folder') ? tidyFolder(given) : (given ?? '');
    await this.host.settings.change({ [key]: value }).catch((error: unknown) => showFailure(this.app, error));
    if (RESHAPING.test(key)) this.update();
    else this.refreshDomState();
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    const { fault } = this.host.settings;
    if (fault) return [{ name: 'The settings cannot be read', desc: fault }];
    return SECTIONS.map((section) => section(this.tab));
  }
}
