import type { App, SettingDefinition, SettingDefinitionItem } from 'obsidian';
import type { Host } from '../host';
import type { StoredSettings } from '../stored-settings';
import type { Trials } from './trials';

/** What the sections of the settings tab share. */
export interface Tab {
  host: Host;
  app: App;
  stored: StoredSettings;
  trials: Trials;
}

/** A group, list or page. It is asked for each time the tab is drawn, and when the plugin loads, so it makes no request. */
export type Section = (tab: Tab) => SettingDefinitionItem;

/** A row that comes and goes as the user types. */
export function warningRow(name: string, desc: string, visible: () => boolean): SettingDefinition {
  return { name, desc, visible, searchable: false, render: (row) => void row.setClass('seedbed-setting-warning') };
}
