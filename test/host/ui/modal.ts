import type * as Api from 'obsidian';
import type { App } from '../app/app';
import type { Like } from '../like';
import { Platform } from '../platform';
import { ButtonComponent } from './controls';
import { addIcon } from './icons';
import { keymap, Scope } from './scope';

const FOCUSABLE = 'a[href], button, input, select, textarea, summary, [tabindex]';
const focusBefore = new WeakMap<Modal, Element | null>();
const closeCallbacks = new WeakMap<Modal, () => unknown>();

const tabStops = (el: HTMLElement) =>
  el.findAll(FOCUSABLE).filter((each) => each.tabIndex >= 0 && !each.matches(':disabled') && each.checkVisibility());

export class Modal implements Like<Api.Modal> {
  scope = new Scope();
  containerEl = createDiv('modal-container mod-dim');
  modalEl: HTMLElement;
  titleEl: HTMLElement;
  contentEl: HTMLElement;

  constructor(public app: App) {
    this.containerEl.createDiv('modal-bg').onclick = () => this.close();
    this.modalEl = this.containerEl.createDiv('modal');
    addIcon(this.modalEl, 'modal-close-button clickable-icon', 'x').onclick = () => this.close();
    this.titleEl = this.modalEl.createDiv('modal-header').createDiv('modal-title');
    this.contentEl = this.modalEl.createDiv('modal-content');
    this.scope.register([], 'Escape', () => (this.close(), false));
    this.containerEl.addEventListener('keydown', (event) => {
      if (event.key !== 'Tab' || event.defaultPrevented) return;
      const stops = event.shiftKey ? tabStops(this.modalEl).reverse() : tabStops(this.modalEl);
      if (event.target !== stops.at(-1)) return;
      event.preventDefault();
      stops[0].focus();
    });
  }

  /** With a keyboard, the first control takes the focus after `onOpen`, whatever `onOpen` focused. */
  open() {
    if (this.containerEl.isConnected) return;
    focusBefore.set(this, document.activeElement);
    keymap.pushScope(this.scope);
    document.body.append(this.containerEl);
    void this.onOpen();
    if (!Platform.isMobile) tabStops(this.modalEl)[0]?.focus();
  }
  close() {
    if (!this.containerEl.isConnected) return;
    keymap.popScope(this.scope);
    this.containerEl.remove();
    (focusBefore.get(this) as HTMLElement | null)?.focus();
    this.onClose();
    closeCallbacks.get(this)?.();
  }
  onOpen(): Promise<void> | void {}
  onClose() {}
  setTitle(title: string) {
    this.titleEl.setText(title);
    return this;
  }
  setContent(content: string | DocumentFragment) {
    this.contentEl.setText(content);
    return this;
  }
  setCloseCallback(callback: () => unknown) {
    closeCallbacks.set(this, callback);
    return this;
  }
}

class ConfirmationButton extends ButtonComponent implements Like<Api.ConfirmationButton> {
  constructor(private modal: ConfirmationModal) {
    super(modal.buttonContainerEl);
    this.onClick(() => {});
  }
  /** The modal closes unless the handler gives a truthy value. */
  onClick(clicked: (event: MouseEvent) => unknown) {
    return super.onClick(async (event) => (await clicked(event)) || this.modal.close());
  }
  setInitialFocus() {
    this.el.autofocus = true;
    return this;
  }
  setSecondary() {
    return this.setClass('mod-secondary');
  }
  setCancel() {
    return this.setClass('mod-cancel');
  }
}

export class ConfirmationModal extends Modal implements Like<Api.ConfirmationModal> {
  buttonContainerEl = this.modalEl.createDiv('modal-button-container');

  open() {
    this.containerEl.addClass('mod-confirmation');
    super.open();
    this.buttonContainerEl.find('[autofocus]')?.focus();
  }
  addClass(cls: string) {
    this.modalEl.addClass(cls);
    return this;
  }
  addButton(build: (button: ConfirmationButton) => unknown) {
    build(new ConfirmationButton(this));
    return this;
  }
  addCancelButton(text = 'Cancel') {
    return this.addButton((button) => button.setButtonText(text).setCancel());
  }
}
