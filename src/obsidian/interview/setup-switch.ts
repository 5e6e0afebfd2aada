import { Setting } from 'obsidian';
import { idOf } from '../ui/dialog';

/** Obsidian's toggle has no name or state for a screen reader. */
export function addSwitch(
  parent: HTMLElement,
  name: string,
  desc: string,
  on: boolean,
  act: (on: boolean) => void,
): Setting {
  const row = new Setting(parent).setName(name).setDesc(desc);
  return row.addToggle((toggle) => {
    toggle.toggleEl.setAttrs({ role: 'switch', 'aria-checked': String(on), 'aria-labelledby': idOf(row.nameEl) });
    toggle.setValue(on).onChange((value) => {
      toggle.toggleEl.setAttr('aria-checked', String(value));
      act(value);
    });
  });
}
