import type { Host } from '../host';
import { addRecorder } from './recorder';

const BOX = 'input[type="text"]';

/** With no model to read free text, what is spoken goes into the box that was last used. Gives its clean-up. */
export function addFormSpeech(host: Host, parent: HTMLElement, fields: HTMLElement): (() => void) | undefined {
  if (!fields.querySelector(BOX)) return undefined;
  let last: HTMLInputElement | undefined;
  fields.addEventListener('focusin', ({ target }) => {
    if ((target as HTMLElement).matches(BOX)) last = target as HTMLInputElement;
  });
  return addRecorder(host, parent.createDiv(), {
    onText(spoken) {
      const box = last?.isConnected ? last : fields.querySelector<HTMLInputElement>(BOX);
      if (!box) return;
      // A speech server ends even one word with a full stop.
      box.value = `${box.value} ${spoken.replace(/\s+/g, ' ').replace(/[.。]\s*$/, '')}`.trim();
      box.dispatchEvent(new Event('input'));
      box.focus();
    },
  });
}
