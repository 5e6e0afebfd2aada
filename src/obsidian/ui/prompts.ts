import { FuzzySuggestModal, TextComponent, type App } from 'obsidian';
import { messageOf } from '../../model/problem';
import { addButton, idOf } from './controls';
import { openList, showDialog } from './dialog';

/** Lets the user find one item by typing. Null if they close the list. */
export function pick<Item>(
  app: App,
  prompt: string,
  items: Item[],
  textOf: (item: Item) => string,
): Promise<Item | null> {
  return new Promise((resolve) => {
    class Picker extends FuzzySuggestModal<Item> {
      getItems(): Item[] {
        return items;
      }
      getItemText(item: Item): string {
        return textOf(item);
      }
      onChooseItem(item: Item): void {
        resolve(item);
      }
    }
    const picker = new Picker(app);
    picker.setPlaceholder(prompt);
    openList(picker, () => resolve(null));
  });
}

interface NameQuestion {
  title: string;
  action: string;
  value: string;
  placeholder?: string;
  /** A line under the field, which follows what is typed. */
  hint?: (name: string) => string;
}

/** Asks for a name until `use` takes it. What `use` throws is shown under the field. */
export function askName<Result>(
  app: App,
  { title, action, value, placeholder = 'Name', hint }: NameQuestion,
  use: (name: string) => Result,
): Promise<Result | null> {
  return showDialog<Result>(app, { title }, ({ contentEl, titleEl }, answer) => {
    const { inputEl } = new TextComponent(contentEl).setPlaceholder(placeholder).setValue(value);
    const help = hint && contentEl.createDiv({ cls: ['seedbed-muted', 'seedbed-name-hint'], text: hint(value) });
    inputEl.addEventListener('input', () => {
      fault.empty();
      try {
        help?.setText(hint?.(inputEl.value.trim()) ?? '');
      } catch {
        // A name that is half typed is no mistake yet.
        help?.empty();
      }
    });
    const fault = contentEl.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });
    inputEl.addClass('seedbed-name-input');
    inputEl.setAttrs({ 'aria-labelledby': idOf(titleEl), 'aria-describedby': idOf(fault) });
    const submit = (): void => {
      try {
        answer(use(inputEl.value.trim()));
      } catch (error) {
        fault.setText(messageOf(error));
      }
    };
    inputEl.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      submit();
    });
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, action, submit).setCta();
    addButton(buttons, 'Cancel', () => answer(null));
    inputEl.focus();
    inputEl.select();
  });
}
