import type * as Api from 'obsidian';
import type { Like } from '../like';
import { ButtonComponent, DropdownComponent, ExtraButtonComponent, TextComponent, ToggleComponent } from './controls';

export class Setting implements Like<Api.Setting> {
  settingEl = createDiv('setting-item');
  infoEl = this.settingEl.createDiv('setting-item-info');
  nameEl = this.infoEl.createDiv('setting-item-name');
  descEl = this.infoEl.createDiv('setting-item-description');
  controlEl = this.settingEl.createDiv('setting-item-control');
  errorEl: HTMLElement | null = null;

  constructor(container: HTMLElement) {
    container.append(this.settingEl);
  }
  setName(name: string | DocumentFragment) {
    this.nameEl.setText(name);
    return this;
  }
  setDesc(description: string | DocumentFragment) {
    this.descEl.setText(description);
    return this;
  }
  setClass(cls: string) {
    this.settingEl.addClass(cls);
    return this;
  }
  setHeading() {
    return this.setClass('setting-item-heading');
  }
  setErrorMessage(message: string | null) {
    this.errorEl?.remove();
    this.errorEl = message ? this.infoEl.createDiv({ cls: 'setting-item-error', text: message }) : null;
    return this;
  }
  addButton(build: (control: ButtonComponent) => unknown) {
    build(new ButtonComponent(this.controlEl));
    return this;
  }
  addExtraButton(build: (control: ExtraButtonComponent) => unknown) {
    build(new ExtraButtonComponent(this.controlEl));
    return this;
  }
  addText(build: (control: TextComponent) => unknown) {
    build(new TextComponent(this.controlEl));
    return this;
  }
  addDropdown(build: (control: DropdownComponent) => unknown) {
    build(new DropdownComponent(this.controlEl));
    return this;
  }
  addToggle(build: (control: ToggleComponent) => unknown) {
    build(new ToggleComponent(this.controlEl));
    return this.setClass('mod-toggle');
  }
}
