import { Notice } from 'obsidian';
import { addButton } from './controls';

/** Time to read a sentence and reach its button. */
const WITH_BUTTON_MS = 15_000;

const withButtons = new Set<Notice>();

interface Action {
  label: string;
  act: () => void;
}

/** A duration of zero keeps the notice until it is dismissed. */
export function notify(text: string, action?: Action | Action[], duration = WITH_BUTTON_MS): Notice {
  if (!action) return new Notice(text);
  const content = createFragment();
  const row = content.createDiv('seedbed-notice');
  row.createSpan({ text });
  row.toggleClass('mod-stacked', Array.isArray(action));
  for (const { label, act } of [action].flat()) {
    addButton(row, label, () => {
      notice.hide();
      act();
    });
  }
  const notice = new Notice(content, duration);
  withButtons.add(notice);
  return notice;
}

/** Takes away every notice that offers an action, once those actions no longer apply. */
export function closeNotices(): void {
  for (const notice of withButtons) notice.hide();
  withButtons.clear();
}
