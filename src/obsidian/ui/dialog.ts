import { Modal, type App } from 'obsidian';
import { addButton, idOf } from './controls';

const showing = new Set<Modal>();

/** Opens a modal that closes with the plugin. The function it returns must be called when the modal closes. */
function openTracked(modal: Modal): () => void {
  showing.add(modal);
  modal.open();
  return () => showing.delete(modal);
}

/** Opens a list to choose from. `closed` is called after any choice, since Obsidian closes a list before it reports one. */
export function openList(list: Modal, closed: () => void): void {
  const forget = openTracked(list);
  const onClose = list.onClose.bind(list);
  list.onClose = () => {
    onClose();
    forget();
    window.setTimeout(closed, 0);
  };
}

export function closeDialogs(): void {
  for (const modal of [...showing].reverse()) modal.close();
}

/** Shows a modal until it is answered, or gives null if the user closes it. `build` may return its clean-up. */
export function showDialog<Answer>(
  app: App,
  { title, classes = [] }: { title: string; classes?: string[] },
  build: (modal: Modal, answer: (value: Answer | null) => void) => void | (() => void),
): Promise<Answer | null> {
  return new Promise((resolve) => {
    let given: Answer | null = null;
    const modal = new Modal(app).setTitle(title);
    modal.modalEl.addClass('seedbed-modal', ...classes);
    modal.modalEl.setAttrs({ role: 'dialog', 'aria-modal': true, 'aria-labelledby': idOf(modal.titleEl) });
    const forget = openTracked(modal);
    const cleanUp = build(modal, (value) => {
      given = value;
      modal.close();
    });
    modal.onClose = () => {
      forget();
      cleanUp?.();
      resolve(given);
    };
  });
}

interface Question<Answer> {
  title: string;
  text: string;
  /** Adds what the text cannot say. */
  details?: (el: HTMLElement) => void;
  choices: { label: string; value: Answer; look?: 'main' | 'destructive' }[];
  /** The label of the button that answers null. */
  dismiss: string;
}

/** The focus starts on the main choice, and never on a destructive one. */
export function ask<Answer>(app: App, question: Question<Answer>): Promise<Answer | null> {
  return showDialog<Answer>(app, question, ({ contentEl }, answer) => {
    contentEl.createEl('p', { cls: 'seedbed-text', text: question.text });
    question.details?.(contentEl);
    const buttons = contentEl.createDiv('modal-button-container');
    let first: HTMLElement | undefined;
    for (const { label, value, look } of question.choices) {
      const button = addButton(buttons, label, () => answer(value));
      if (look === 'destructive') button.setDestructive();
      if (look === 'main') first = button.setCta().buttonEl;
    }
    const dismiss = addButton(buttons, question.dismiss, () => answer(null));
    (first ?? dismiss.buttonEl).focus();
  });
}
