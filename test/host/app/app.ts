import type * as Api from 'obsidian';
import type { Like } from '../like';
import { Modal } from '../ui/modal';
import { keymap, Scope } from '../ui/scope';
import { FuzzySuggestModal } from '../ui/suggest';
import type { Vault } from '../vault/vault';
import type { BlockProcessor } from './markdown';
import { MetadataCache } from './metadata';
import { SecretStorage } from './secrets';
import { showPage, type PluginSettingTab } from './setting-tab';
import { Workspace } from './workspace';

const applies = (command: Api.Command) => !command.checkCallback || !!command.checkCallback(true);
const run = (command: Api.Command) =>
  void (command.checkCallback ? command.checkCallback(false) : command.callback?.());

class CommandPalette extends FuzzySuggestModal<Api.Command> {
  getItems = () => this.app.availableCommands();
  getItemText = (command: Api.Command) => command.name;
  onChooseItem = run;
}

export class App implements Like<Api.App> {
  keymap = keymap as unknown as Api.Keymap;
  scope = new Scope();
  secretStorage = new SecretStorage();
  workspace: Workspace;
  metadataCache: MetadataCache;
  commands = new Map<string, Api.Command>();
  blockProcessors = new Map<string, BlockProcessor>();
  settingTab?: PluginSettingTab;

  constructor(public vault: Vault) {
    this.workspace = new Workspace(this);
    this.metadataCache = new MetadataCache(vault);
    const openPalette = () => (new CommandPalette(this).open(), false);
    this.workspace.addRibbonButton('terminal', 'Open command palette', openPalette);
    this.scope.register(['Mod'], 'p', openPalette);
    keymap.pushScope(this.scope);
  }

  loadLocalStorage(key: string): unknown {
    return JSON.parse(localStorage.getItem(`vault-${key}`) ?? 'null');
  }
  saveLocalStorage(key: string, data: unknown) {
    if (data === null) localStorage.removeItem(`vault-${key}`);
    else localStorage.setItem(`vault-${key}`, JSON.stringify(data));
  }

  availableCommands() {
    return [...this.commands.values()].filter(applies);
  }
  runCommand(id: string) {
    const command = this.commands.get(id);
    if (!command) throw new Error(`There is no command "${id}".`);
    if (!applies(command)) throw new Error(`The command "${id}" is hidden, because it does not apply now.`);
    run(command);
  }
  openSettings() {
    const tab = this.settingTab;
    if (!tab) throw new Error('The plugin has no settings tab.');
    const modal = new Modal(this).setTitle(tab.plugin.manifest.name).setCloseCallback(() => tab.hide());
    modal.modalEl.addClass('mod-settings');
    modal.contentEl.append(tab.containerEl);
    showPage(tab, []);
    modal.open();
  }
}
