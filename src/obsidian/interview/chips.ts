import { addButton, addIcon } from '../ui/controls';

interface ChipOptions {
  items: string[];
  placeholder: string;
  /** Turns what was typed or pasted into items. */
  split: (typed: string) => string[];
  /** A remark on one item. */
  noteOn?: (item: string) => string | null;
  choose?: () => Promise<string | null>;
  /** What is still in the box counts too, so that nothing typed is lost for want of an Enter. */
  onChange: (items: string[]) => void;
}

/** A short list with a box to add to it. It is one tab stop: the arrow keys go along its items. */
export function addChips(parent: HTMLElement, options: ChipOptions): HTMLInputElement {
  const { placeholder, split, noteOn, choose, onChange } = options;
  let { items } = options;
  const row = parent.createDiv('seedbed-chip-row');
  const box = row.createDiv('seedbed-chips');
  const input = box.createEl('input', { type: 'text', placeholder, attr: { spellcheck: false } });
  const stops = (): HTMLElement[] => [...box.findAll('.seedbed-chip'), input];
  const report = (): void => onChange([...items, ...split(input.value)]);

  function draw(): void {
    for (const chip of box.findAll('.seedbed-chip')) chip.remove();
    items.forEach((item, at) => {
      const chip = box.createEl('button', { cls: 'seedbed-chip', attr: { tabindex: -1 } });
      const note = noteOn?.(item);
      chip.createSpan({ cls: 'seedbed-unseen', text: 'Remove ' });
      chip.createSpan({ cls: 'seedbed-chip-name', text: item });
      if (note) chip.createSpan({ cls: 'seedbed-count', text: note });
      addIcon(chip, 'x');
      chip.addEventListener('click', (event) => {
        set(items.filter((other) => other !== item));
        // After a tap, the focus must not bring the keyboard up.
        if (event.detail === 0) stops()[Math.max(at - 1, 0)].focus();
      });
      box.insertBefore(chip, input);
    });
  }
  function set(next: string[]): void {
    items = [...new Set(next)];
    draw();
    report();
  }

  input.addEventListener('input', report);
  box.addEventListener('click', (event) => event.target === box && input.focus());
  box.addEventListener('keydown', (event) => {
    const { key, target, isComposing, ctrlKey, metaKey } = event;
    if (isComposing || ctrlKey || metaKey) return;
    const all = stops();
    const at = all.indexOf(target as HTMLElement);
    if (target === input && input.value !== '') {
      if (key !== 'Enter') return;
      const typed = split(input.value);
      input.value = '';
      set([...items, ...typed]);
    } else if (key === 'ArrowLeft' || (key === 'Backspace' && target === input && !event.repeat)) all[at - 1]?.focus();
    else if (key === 'ArrowRight') all[at + 1]?.focus();
    else if (target !== input && (key === 'Backspace' || key === 'Delete') && !event.repeat) all[at].click();
    else return;
    event.preventDefault();
  });
  if (choose) addButton(row, 'Choose…', () => choose().then((item) => item && set([...items, item])));
  draw();
  return input;
}
