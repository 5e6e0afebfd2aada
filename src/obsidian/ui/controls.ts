import { ButtonComponent, DropdownComponent, Platform, setIcon, setTooltip, TextComponent } from 'obsidian';
import { numberText } from '../../text/wording';

export const modKey = (): string => (Platform.isMacOS ? '⌘' : 'Ctrl');

/** Obsidian hides a button's label, and takes no clicks on it, while a promise from its handler is pending. */
export function addButton(parent: HTMLElement, label: string, act: (event: MouseEvent) => unknown): ButtonComponent {
  return new ButtonComponent(parent).setButtonText(label).onClick((event) => void act(event));
}

/** A tooltip is also what a screen reader calls the button, so it starts with the label. */
export function addExplainedButton(parent: HTMLElement, label: string, meaning: string, act: () => void): void {
  addButton(parent, label, act).setTooltip(`${label}: ${meaning}`);
}

export function addIcon(parent: HTMLElement, icon: string): HTMLElement {
  const el = parent.createSpan({ cls: 'seedbed-icon', attr: { 'aria-hidden': true } });
  setIcon(el, icon);
  return el;
}

export function addIconButton(parent: HTMLElement, icon: string, label: string, act: () => void): HTMLButtonElement {
  const button = parent.createEl('button', { cls: ['clickable-icon', 'seedbed-icon-button'] });
  addIcon(button, icon);
  setTooltip(button, label);
  button.addEventListener('click', act);
  return button;
}

/** Gives the element that holds the text, for a button to go beside it. */
export function addCallout(parent: HTMLElement, tone: 'warning' | 'friendly', icon: string, text: string): HTMLElement {
  const callout = parent.createDiv({ cls: ['seedbed-callout', `mod-${tone}`], attr: { role: 'note' } });
  addIcon(callout, icon);
  const body = callout.createDiv('seedbed-callout-body');
  body.createDiv({ cls: 'seedbed-callout-text', text });
  return body;
}

export function addWarnings(parent: HTMLElement, warnings: string[]): void {
  if (warnings.length > 0) addCallout(parent, 'warning', 'alert-triangle', warnings.join('\n'));
}

export function addEmptyState(parent: HTMLElement, state: { icon: string; title: string; text: string }): HTMLElement {
  const el = parent.createDiv('seedbed-empty');
  addIcon(el, state.icon);
  el.createDiv({ cls: 'seedbed-empty-title', text: state.title });
  el.createDiv({ text: state.text });
  return el;
}

export function addFigures(parent: HTMLElement, figures: { label: string; count: number | string }[]): void {
  const row = parent.createDiv('seedbed-figures');
  for (const { label, count } of figures) {
    const figure = row.createDiv('seedbed-figure');
    figure.createDiv({ cls: 'seedbed-figure-count', text: typeof count === 'number' ? numberText(count) : count });
    figure.createDiv({ cls: 'seedbed-figure-label', text: label });
  }
}

export type Hint = [key: string, purpose: string];

export function showHints(el: HTMLElement, hints: Hint[]): void {
  el.empty();
  for (const [key, purpose] of hints) {
    const hint = el.createSpan();
    hint.createEl('kbd', { text: key });
    hint.appendText(purpose);
  }
}

let lastId = 0;

/** Large things are named with `aria-labelledby`, because Obsidian shows every `aria-label` as a tooltip. */
export const idOf = (el: HTMLElement): string => (el.id ||= `seedbed-${++lastId}`);

/** Names a field for a screen reader, where no label shows. */
export function nameField<Field extends HTMLElement>(field: Field, name: string): Field {
  const label = createSpan({ text: name, attr: { hidden: '' } });
  field.before(label);
  field.setAttr('aria-labelledby', idOf(label));
  return field;
}

export function addSearchField(
  parent: HTMLElement,
  name: string,
  changed: (text: string) => void = () => undefined,
): HTMLInputElement {
  return nameField(new TextComponent(parent).setPlaceholder(name).onChange(changed).inputEl, name);
}

export function addDropdown<Value extends string>(
  parent: HTMLElement,
  name: string,
  options: Record<Value, string>,
  value: Value,
  changed: (value: Value) => void,
): HTMLSelectElement {
  const dropdown = new DropdownComponent(parent).addOptions(options).setValue(value);
  return nameField(dropdown.onChange((given) => changed(given as Value)).selectEl, name);
}

/** Gives the element that holds its text, for a second line to go under it. */
export function addCheckbox(
  parent: HTMLElement,
  text: string,
  on: boolean,
  changed: (on: boolean) => unknown,
): HTMLElement {
  const label = parent.createEl('label', 'seedbed-checkbox');
  const box = label.createEl('input', { type: 'checkbox' });
  box.checked = on;
  box.addEventListener('change', () => changed(box.checked));
  return label.createDiv({ cls: 'seedbed-row-text', text });
}
