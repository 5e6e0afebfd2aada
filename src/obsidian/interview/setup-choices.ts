import type { SetUpView } from '../../features/interview/setup/setup';
import type { Surface } from '../../features/interview/setup/surfaces';
import { isThisDevice } from '../device';
import type { Host } from '../host';
import { addButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { settingsInWords, statusOf, SURFACE_WORDS } from './setup-words';
import { addSwitchRow } from '../ui/switch';

/** The switches change `leftOut`. Null if the user closes the modal. */
export function chooseSurfaces(host: Host, view: SetUpView, leftOut: Set<Surface>): Promise<'back' | 'go' | null> {
  const dialog = { title: 'Set up your vault', classes: ['seedbed-setup'] };
  return showDialog<'back' | 'go'>(host.app, dialog, ({ contentEl, scope }, answer) => {
    const body = contentEl.createDiv('seedbed-setup-body');
    body.createEl('p', {
      cls: 'seedbed-text',
      text: `These come from your answers, with suggestions that suit ${view.suits}. You will see every note before it is written.`,
    });
    const sentences = settingsInWords(view, host.settings.current, isThisDevice(host));
    if (sentences.length > 0) {
      body.createEl('h3', { cls: 'seedbed-heading', text: 'Settings' });
      const list = body.createEl('ul', 'seedbed-setup-settings');
      for (const text of sentences) list.createEl('li', { text });
    }

    body.createEl('h3', { cls: 'seedbed-heading', text: 'Notes' });
    const rows = body.createDiv();
    for (const each of view.surfaces) {
      const { surface } = each;
      const status = statusOf(each);
      if (!each.wanted && !status) continue;
      const { name, purpose } = SURFACE_WORDS[surface];
      const row = addSwitchRow(rows, name, purpose, !leftOut.has(surface), (on) => {
        if (on) leftOut.delete(surface);
        else leftOut.add(surface);
        label();
      });
      if (status) row.descEl.createDiv({ cls: 'seedbed-setup-status', text: status });
      if (each.changes.length === 0) row.controlEl.empty();
    }

    const buttons = contentEl.createDiv('seedbed-setup-footer');
    addButton(buttons, 'Back', () => answer('back'));
    const go = addButton(buttons, '', () => answer('go')).setCta();
    function label(): void {
      const writes = view.surfaces.some(({ surface, changes }) => changes.length > 0 && !leftOut.has(surface));
      go.setButtonText(writes ? 'Preview changes' : sentences.length > 0 ? 'Save settings' : 'Continue');
    }
    label();
    scope.register(['Mod'], 'Enter', (event) => {
      if (!event.repeat) answer('go');
      return false;
    });
    go.buttonEl.focus();
  });
}
