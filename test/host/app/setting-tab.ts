import type * as Api from 'obsidian';
import type { Like } from '../like';
import { Setting } from '../ui/setting';
import type { App } from './app';
import type { Plugin } from './plugin';
import { addSecretControl } from './secrets';

const valueOf = <T extends boolean | string | null>(given: T | (() => T) | undefined) =>
  typeof given === 'function' ? given() : given;

/** The names of the pages that lead to the one on show. */
const trails = new WeakMap<PluginSettingTab, string[]>();

const conditions = new WeakMap<Element, Api.SettingDefinitionBase['visible']>();

const cleanUps = new WeakMap<PluginSettingTab, (void | (() => void))[]>();

function clear(tab: PluginSettingTab) {
  for (const cleanUp of cleanUps.get(tab) ?? []) if (cleanUp) cleanUp();
  cleanUps.set(tab, []);
  tab.containerEl.empty();
}

export function showPage(tab: PluginSettingTab, trail: string[]): void {
  trails.set(tab, trail);
  clear(tab);
  let items = tab.settingItems;
  for (const name of trail) {
    const page = pageIn(items, name);
    if (!page) return showPage(tab, []);
    items = page.items ?? [];
  }
  if (trail.length > 0) {
    const title = new Setting(tab.containerEl).setName(trail.at(-1)!).setHeading();
    title.addButton((button) => button.setButtonText('Back').onClick(() => showPage(tab, trail.slice(0, -1))));
  }
  draw(tab, items, tab.containerEl);
  tab.refreshDomState();
}

function pageIn(items: Api.SettingDefinitionItem[], name: string): Api.SettingDefinitionPage | undefined {
  return items
    .flatMap((item) => ('type' in item && item.type !== 'page' ? (item.items ?? []) : [item]) as typeof items)
    .find((item): item is Api.SettingDefinitionPage => 'type' in item && item.type === 'page' && item.name === name);
}

export class PluginSettingTab implements Like<Api.PluginSettingTab> {
  containerEl = createDiv('vertical-tab-content');
  settingItems: Api.SettingDefinitionItem[] = [];

  constructor(
    public app: App,
    public plugin: Plugin,
  ) {}

  getSettingDefinitions(): Api.SettingDefinitionItem[] {
    return [];
  }
  getControlValue(key: string) {
    return (this.plugin.settings as Record<string, unknown>)[key];
  }
  setControlValue(key: string, value: unknown): void | Promise<void> {
    return this.plugin.saveData(Object.assign(this.plugin.settings as object, { [key]: value }));
  }
  /** Only this asks for the definitions. Opening the tab draws those that it last got. */
  update(): void {
    this.settingItems = this.getSettingDefinitions();
    const trail = trails.get(this);
    if (trail) showPage(this, trail);
  }
  refreshDomState() {
    for (const el of this.containerEl.findAll('.setting-item, .setting-group'))
      el.style.display = valueOf(conditions.get(el)) === false ? 'none' : '';
  }
  hide() {
    trails.delete(this);
    clear(this);
  }
}

function draw(
  tab: PluginSettingTab,
  items: Api.SettingDefinitionItem[],
  container: HTMLElement,
  onDelete?: (index: number) => void,
) {
  for (const item of items) {
    if ('type' in item) {
      if (item.type === 'page') drawPageLink(tab, item, container);
      else drawGroup(tab, item, container.createDiv('setting-group'));
      conditions.set(container.lastElementChild!, item.visible);
      continue;
    }
    const setting = new Setting(container).setName(item.name).setDesc(item.desc ?? '');
    conditions.set(setting.settingEl, item.visible);
    if (item.control) addControl(tab, setting, item.control);
    if (item.action) setting.settingEl.onclick = () => item.action(setting.settingEl, items.indexOf(item));
    if (onDelete)
      setting.addExtraButton((button) =>
        button
          .setIcon('x')
          .setTooltip('Delete')
          .onClick(() => onDelete(items.indexOf(item))),
      );
    cleanUps
      .get(tab)!
      .push(item.render?.(setting as unknown as Api.Setting, { listEl: container } as Api.SettingGroup));
  }
}

function drawPageLink(tab: PluginSettingTab, page: Api.SettingDefinitionPage, container: HTMLElement) {
  if (page.page) throw new Error('The stand-in draws only pages that have items.');
  const setting = new Setting(container)
    .setName(page.name)
    .setDesc(page.desc ?? '')
    .setClass('mod-toggle');
  setting.controlEl.createSpan({ text: valueOf(page.displayValue) ?? '' });
  if (valueOf(page.status)) setting.addExtraButton((icon) => icon.setIcon('alert-triangle').setTooltip('Warning'));
  setting.addExtraButton((icon) => icon.setIcon('chevron-right'));
  setting.settingEl.onclick = () => showPage(tab, [...(trails.get(tab) ?? []), page.name]);
}

function drawGroup(tab: PluginSettingTab, group: Api.SettingDefinitionGroup, container: HTMLElement) {
  const { heading, items = [], emptyState, onDelete, onReorder, addItem } = group as Api.SettingDefinitionList;
  const head = heading ? new Setting(container).setName(heading).setHeading() : undefined;
  if (addItem) {
    const act = () => addItem.action(container);
    head?.addExtraButton((button) => button.setIcon('plus').setTooltip(addItem.name).onClick(act));
  }
  const list = container.createDiv('setting-items');
  if (items.length === 0 && emptyState) new Setting(list).setDesc(emptyState);
  draw(tab, items, list, onDelete);
  if (!onReorder) return;
  let dragged = 0;
  list.findAll('.setting-item').forEach((row, index) => {
    row.draggable = true;
    row.ondragstart = () => (dragged = index);
    row.ondragover = (event) => event.preventDefault();
    row.ondrop = () => onReorder(dragged, index);
  });
}

function addControl(tab: PluginSettingTab, setting: Setting, control: Api.SettingControl) {
  const value = tab.getControlValue(control.key) ?? control.defaultValue;
  const save = async (next: unknown) => {
    const problem = await control.validate?.(next as never);
    setting.setErrorMessage(problem || null);
    if (!problem) await tab.setControlValue(control.key, next);
  };
  if (control.validate)
    void Promise.resolve(control.validate(value as never)).then((problem) => setting.setErrorMessage(problem || null));
  switch (control.type) {
    case 'secret':
      return addSecretControl(tab.app, setting.controlEl, String(value ?? ''), save);
    case 'toggle':
      return setting.addToggle((toggle) => toggle.setValue(Boolean(value)).onChange(save));
    case 'dropdown':
      return setting.addDropdown((list) => list.addOptions(control.options).setValue(String(value)).onChange(save));
    case 'text':
    case 'file':
    case 'folder':
    case 'number':
      return setting.addText((text) => {
        if (control.type === 'number') text.inputEl.type = 'number';
        text.setPlaceholder(control.placeholder ?? '').setValue(String(value ?? ''));
        text.onChange((typed) => save(control.type === 'number' ? parseFloat(typed) : typed));
      });
    default:
      throw new Error(`The stand-in cannot draw a ${control.type} control.`);
  }
}
