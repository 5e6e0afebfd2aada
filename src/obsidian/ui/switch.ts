import { Setting, type ToggleComponent } from 'obsidian';
import { idOf } from './controls';

/** Obsidian's toggle has no role or state for a screen reader. */
export function asSwitch(toggle: ToggleComponent, on: boolean, act: (on: boolean) => void): ToggleComponent {
  toggle.toggleEl.setAttrs({ role: 'switch', 'aria-checked': String(on) });
  return toggle.setValue(on).onChange((value) => {
    toggle.toggleEl.setAttr('aria-checked', String(value));
    act(value);
  });
}

export function addSwitchRow(
  parent: HTMLElement,
  name: string,
  desc: string,
  on: boolean,
  act: (on: boolean) => void,
): Setting {
  const row = new Setting(parent).setName(name).setDesc(desc);
  return row.addToggle((toggle) => asSwitch(toggle, on, act).toggleEl.setAttr('aria-labelledby', idOf(row.nameEl)));
}
