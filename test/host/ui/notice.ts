import type * as Api from 'obsidian';
import type { Like } from '../like';

export class Notice implements Like<Api.Notice> {
  containerEl = (document.body.find('.notice-container') ?? document.body.createDiv('notice-container')).createDiv(
    'notice',
  );
  messageEl = this.containerEl.createDiv('notice-message');

  private timer?: number;

  constructor(message: string | DocumentFragment, duration = 5000) {
    this.setMessage(message);
    this.containerEl.onclick = () => this.hide();
    if (duration > 0) this.timer = window.setTimeout(() => this.hide(), duration);
  }
  setMessage(message: string | DocumentFragment) {
    this.messageEl.setText(message);
    return this;
  }
  hide() {
    clearTimeout(this.timer);
    this.containerEl.remove();
  }
}
