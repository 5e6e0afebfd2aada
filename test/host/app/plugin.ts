import type * as Api from 'obsidian';
import { Component } from '../events';
import type { Like } from '../like';
import type { App } from './app';
import type { BlockProcessor } from './markdown';
import type { PluginSettingTab } from './setting-tab';
import type { ViewCreator } from './sidebar';

export class Plugin extends Component implements Like<Api.Plugin> {
  declare settings?: unknown;

  constructor(
    public app: App,
    public manifest: Api.PluginManifest,
  ) {
    super();
  }

  addCommand(command: Api.Command) {
    if (this.app.commands.has(command.id)) throw new Error(`The command "${command.id}" is added twice.`);
    this.app.commands.set(command.id, { ...command, name: `${this.manifest.name}: ${command.name}` });
    this.register(() => this.app.commands.delete(command.id));
    return command;
  }
  removeCommand(id: string) {
    this.app.commands.delete(id);
  }
  addRibbonIcon(icon: string, title: string, clicked: (event: MouseEvent) => unknown) {
    const el = this.app.workspace.addRibbonButton(icon, title, clicked);
    this.register(() => el.remove());
    return el;
  }
  registerView(type: string, create: (leaf: never) => unknown) {
    this.register(this.app.workspace.rightSplit.register(type, create as ViewCreator));
  }
  addSettingTab(tab: PluginSettingTab) {
    this.app.settingTab = tab;
    tab.update();
  }
  registerMarkdownCodeBlockProcessor(language: string, processor: BlockProcessor) {
    this.app.blockProcessors.set(language, processor);
    this.register(() => this.app.blockProcessors.delete(language));
    return () => {};
  }
  async loadData(): Promise<unknown> {
    const { adapter } = this.app.vault;
    const path = `${this.manifest.dir}/data.json`;
    return (await adapter.exists(path)) ? JSON.parse(await adapter.read(path)) : null;
  }
  saveData(data: unknown) {
    return this.app.vault.adapter.write(`${this.manifest.dir}/data.json`, JSON.stringify(data, null, 2));
  }
}
