import type { Mistake } from '../../model/outline';

/** One slip can spoil every line after it, and the first few are the ones to fix. */
const MISTAKES_SHOWN = 50;

/** Each mistake is a button that leads to its line. */
export function drawMistakes(parent: HTMLElement, mistakes: Mistake[], goTo: (line: number) => void): void {
  const list = parent.createDiv('seedbed-mistakes');
  for (const { line, message } of mistakes.slice(0, MISTAKES_SHOWN)) {
    const button = list.createEl('button', 'seedbed-choice');
    button.createSpan({ cls: 'seedbed-mistake-line', text: `Line ${line}` });
    button.createSpan({ text: message });
    button.addEventListener('click', () => goTo(line));
  }
  if (mistakes.length > MISTAKES_SHOWN) {
    list.createDiv({ cls: 'seedbed-muted', text: `And ${mistakes.length - MISTAKES_SHOWN} more.` });
  }
}
