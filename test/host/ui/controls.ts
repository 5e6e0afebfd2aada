import type * as Api from 'obsidian';
import type { Like } from '../like';
import { setIcon, setTooltip } from './icons';

abstract class Control<El extends HTMLElement> implements Like<Api.BaseComponent> {
  disabled = false;
  constructor(protected el: El) {}

  setDisabled(disabled: boolean) {
    this.disabled = disabled;
    if ('disabled' in this.el) this.el.disabled = disabled;
    else this.el.toggleClass('is-disabled', disabled);
    return this;
  }
  setTooltip(tooltip: string) {
    setTooltip(this.el, tooltip);
    return this;
  }
}

abstract class ValueControl<El extends HTMLElement, Value> extends Control<El> {
  protected changed?: (value: Value) => unknown;
  onChange(changed: (value: Value) => unknown) {
    this.changed = changed;
    return this;
  }
}

export class ButtonComponent extends Control<HTMLButtonElement> implements Like<Api.ButtonComponent> {
  buttonEl = this.el;
  constructor(container: HTMLElement) {
    super(container.createEl('button'));
  }
  setClass(cls: string) {
    this.el.addClass(cls);
    return this;
  }
  setCta() {
    return this.setClass('mod-cta');
  }
  removeCta() {
    this.el.removeClass('mod-cta');
    return this;
  }
  setWarning() {
    return this.setClass('mod-warning');
  }
  setDestructive() {
    return this.setClass('mod-destructive');
  }
  setButtonText(text: string) {
    this.el.setText(text);
    return this;
  }
  setIcon(icon: string) {
    setIcon(this.el, icon);
    return this;
  }
  /** While a handler's promise is pending, the button shows a spinner and takes no clicks. */
  onClick(clicked: (event: MouseEvent) => unknown) {
    this.el.onclick = (event) => {
      if (this.el.hasClass('mod-loading')) return;
      const result = clicked(event);
      if (!(result instanceof Promise)) return;
      this.el.addClass('mod-loading');
      void result.finally(() => this.el.removeClass('mod-loading'));
    };
    return this;
  }
}

export class ExtraButtonComponent extends Control<HTMLElement> implements Like<Api.ExtraButtonComponent> {
  extraSettingsEl = this.el;
  constructor(container: HTMLElement) {
    super(container.createDiv('clickable-icon extra-setting-button'));
  }
  setIcon(icon: string) {
    setIcon(this.el, icon);
    return this;
  }
  onClick(clicked: () => unknown) {
    this.el.onclick = () => void (this.disabled || clicked());
    return this;
  }
}

export class TextComponent extends ValueControl<HTMLInputElement, string> implements Like<Api.TextComponent> {
  inputEl = this.el;
  constructor(container: HTMLElement) {
    super(container.createEl('input', { type: 'text', attr: { spellcheck: false } }));
    this.el.addEventListener('input', () => this.onChanged());
  }
  onChanged() {
    this.changed?.(this.el.value);
  }
  getValue() {
    return this.el.value;
  }
  setValue(value: string) {
    this.el.value = value;
    return this;
  }
  setPlaceholder(placeholder: string) {
    this.el.placeholder = placeholder;
    return this;
  }
}

export class SearchComponent extends TextComponent implements Like<Api.SearchComponent> {
  clearButtonEl: HTMLElement;
  constructor(container: HTMLElement) {
    const box = container.createDiv('search-input-container');
    super(box);
    this.el.type = 'search';
    this.clearButtonEl = box.createDiv('search-input-clear-button');
    this.clearButtonEl.onclick = () => {
      this.setValue('').onChanged();
      this.el.focus();
    };
  }
}

export class DropdownComponent extends ValueControl<HTMLSelectElement, string> implements Like<Api.DropdownComponent> {
  selectEl = this.el;
  constructor(container: HTMLElement) {
    super(container.createEl('select', 'dropdown'));
    this.el.addEventListener('change', () => this.changed?.(this.el.value));
  }
  addOption(value: string, text: string) {
    this.el.createEl('option', { value, text });
    return this;
  }
  addOptions(options: Record<string, string>) {
    for (const [value, text] of Object.entries(options)) this.addOption(value, text);
    return this;
  }
  getValue() {
    return this.el.value;
  }
  setValue(value: string) {
    this.el.value = value;
    return this;
  }
}

export class ToggleComponent extends ValueControl<HTMLElement, boolean> implements Like<Api.ToggleComponent> {
  toggleEl = this.el;
  constructor(container: HTMLElement) {
    super(container.createDiv({ cls: 'checkbox-container', attr: { tabindex: 0 } }));
    this.el.createEl('input', { type: 'checkbox', attr: { tabindex: -1 } });
    this.el.onclick = () => void (this.disabled || this.setValue(!this.getValue()));
    this.el.onkeydown = ({ key }) => void ([' ', 'Enter'].includes(key) && this.el.click());
  }
  getValue() {
    return this.el.hasClass('is-enabled');
  }
  /** Unlike the other controls, a toggle reports a value set by code as a change. */
  setValue(value: boolean) {
    if (value === this.getValue()) return this;
    this.el.toggleClass('is-enabled', value);
    this.el.querySelector('input')!.checked = value;
    this.changed?.(value);
    return this;
  }
}

export class ProgressBarComponent extends Control<HTMLElement> implements Like<Api.ProgressBarComponent> {
  private line = this.el.createDiv('setting-progress-bar-inner');
  constructor(container: HTMLElement) {
    super(container.createDiv('setting-progress-bar'));
  }
  setValue(percent: number) {
    this.line.style.width = `${Math.min(100, Math.max(0, percent))}%`;
    return this;
  }
}
