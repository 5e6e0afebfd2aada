import { Setting, type Modal } from 'obsidian';
import { folderFault } from '../../notes/names';
import { addButton } from '../ui/controls';

/** The end of an import form: where the notes go, what is wrong if anything, and the buttons. */
export interface FormEnd {
  /** Lets the import go on, or holds it back with a message. An empty message only holds it back. */
  setFault(message: string | null): void;
}

export function addFormEnd(modal: Modal, form: { folder: string }, answer: (go: true | null) => void): FormEnd {
  const { contentEl, scope } = modal;
  let held: string | null = '';
  new Setting(contentEl).setName('Folder').addText((text) =>
    text
      .setValue(form.folder)
      .onChange((value) => {
        form.folder = value.trim().replace(/^\/|\/$/g, '');
        refresh();
      })
      .inputEl.setAttr('aria-label', 'Folder'),
  );
  const fault = contentEl.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });
  const buttons = contentEl.createDiv('modal-button-container');
  const go = addButton(buttons, 'Import', () => answer(true)).setCta();
  addButton(buttons, 'Cancel', () => answer(null));
  scope.register(['Mod'], 'Enter', () => {
    if (!go.buttonEl.disabled) answer(true);
    return false;
  });

  function refresh(): void {
    const badFolder = folderFault(form.folder);
    fault.setText(badFolder ? `That folder cannot be used: ${badFolder}.` : (held ?? ''));
    go.setDisabled(badFolder !== null || held !== null);
  }
  refresh();
  return {
    setFault(message) {
      held = message;
      refresh();
    },
  };
}
