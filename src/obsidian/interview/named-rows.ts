import type { Named } from '../../features/interview/questions';
import { addIconButton } from '../ui/controls';

/** Projects or people, one a row. There is always an empty row at the end to type in. */
export function addNamedRows(parent: HTMLElement, noun: string, given: Named[], set: (rows: Named[]) => void): void {
  const list = parent.createDiv('seedbed-named');
  const entries: Named[] = [];
  const report = (): void => set(entries.filter(({ name }) => name.trim() !== '').map((entry) => ({ ...entry })));

  function addRow(entry: Named = { name: '', aliases: [], about: null }): void {
    entries.push(entry);
    const row = list.createDiv('seedbed-named-row');
    const addBox = (label: string, value: string, take: (typed: string) => void): HTMLInputElement => {
      const input = row.createEl('input', { type: 'text', value, placeholder: label, attr: { spellcheck: false } });
      input.addEventListener('input', () => {
        take(input.value);
        if (entry === entries.at(-1)) addRow();
        report();
      });
      return input;
    };
    const toNextRow = (): void => row.nextElementSibling?.querySelector('input')?.focus();
    addBox(noun, entry.name, (typed) => (entry.name = typed));
    addBox('Also called', entry.aliases.join(', '), (typed) => (entry.aliases = typed.split(/[,，、]/)));
    addIconButton(row, 'x', 'Remove', () => {
      toNextRow();
      entries.splice(entries.indexOf(entry), 1);
      row.remove();
      report();
    });
    if (entry.about) addBox('About', entry.about, (typed) => (entry.about = typed)).addClass('seedbed-named-about');
    row.addEventListener('keydown', (event) => {
      const typing = event.target instanceof HTMLElement && event.target.tagName === 'INPUT';
      if (event.key !== 'Enter' || event.isComposing || !typing || entry === entries.at(-1)) return;
      event.preventDefault();
      toNextRow();
    });
  }

  for (const entry of given) addRow({ ...entry });
  addRow();
}
