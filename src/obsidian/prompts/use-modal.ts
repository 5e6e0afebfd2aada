import type { App } from 'obsidian';
import { filledIn, type Prompt } from '../../features/prompts/prompt';
import { counted, inSeries } from '../../text/wording';
import { addButton, addIconButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';

export type Use = 'insert' | 'copy' | 'run' | 'open' | 'pin' | 'share' | 'optimise';

interface Offer {
  prompt: Prompt;
  /** Changed as the user types. */
  values: Map<string, string>;
  canInsert: boolean;
  /** What a model would be sent, and cost. Null with no model. */
  terms: string | null;
}

/** Asks for a prompt's variables, and what to do with it. */
export function chooseUse(app: App, { prompt, values, canInsert, terms }: Offer): Promise<Use | null> {
  const { name, category, shared, pinned, timesUsed, author, variables } = prompt;
  return showDialog<Use>(app, { title: name, classes: ['seedbed-form'] }, ({ contentEl, scope }, answer) => {
    const head = contentEl.createDiv('seedbed-prompt-head');
    const facts = [category, shared ? 'Shared' : 'Personal', author && `by ${author}`, counted(timesUsed, 'use')];
    head.createDiv({ cls: 'seedbed-muted', text: facts.filter(Boolean).join(' · ') });
    const tools = head.createDiv('seedbed-buttons');
    addIconButton(tools, 'pencil', 'Open its note', () => answer('open'));
    addIconButton(tools, pinned ? 'pin-off' : 'pin', pinned ? 'Unpin' : 'Pin as a command', () => answer('pin'));
    addIconButton(tools, shared ? 'user' : 'users', shared ? 'Make personal' : 'Share', () => answer('share'));

    const body = contentEl.createDiv('seedbed-form-body');
    const fields = variables.map((variable) => {
      const label = body.createEl('label', { cls: 'seedbed-variable', text: variable.replaceAll('_', ' ') });
      const field = label.createEl('textarea', { attr: { rows: 1, dir: 'auto' } });
      field.value = values.get(variable) ?? '';
      field.addEventListener('input', () => {
        values.set(variable, field.value);
        show();
      });
      return field;
    });
    const preview = body.createEl('pre', { cls: 'seedbed-sample', attr: { dir: 'auto' } });
    const remark = body.createDiv('seedbed-muted');
    function show(): void {
      const empty = variables.filter((variable) => !values.get(variable)).map((variable) => `{{${variable}}}`);
      preview.setText(filledIn(prompt.content, values));
      remark.setText([empty.length > 0 && `Not filled in: ${inSeries(empty)}.`, terms].filter(Boolean).join(' '));
    }
    show();

    const buttons = contentEl.createDiv('modal-button-container');
    const uses = [
      canInsert && ['Insert', 'insert'],
      ['Copy', 'copy'],
      terms && ['Run', 'run'],
      terms && ['Optimise', 'optimise'],
    ].filter(Boolean) as [string, Use][];
    const [main] = uses.map(([label, use]) => addButton(buttons, label, () => answer(use)));
    scope.register(['Mod'], 'Enter', () => (answer(uses[0][1]), false));
    main.setCta();
    (fields.find(({ value }) => value === '') ?? main.buttonEl).focus();
  });
}
