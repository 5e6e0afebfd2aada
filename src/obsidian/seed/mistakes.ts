import type { Mistake, OutlineText } from '../../model/outline';
import { readOutline } from '../../plan/outline/read';
import type { Host } from '../host';
import { withProgress } from '../ui/progress';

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

export function selectLine(field: HTMLTextAreaElement, line: number): void {
  const lines = field.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  field.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  field.focus();
}

/** Those that show in the text, or if there are none, those that show against the notes. */
export async function mistakesIn(host: Host, outline: OutlineText): Promise<Mistake[]> {
  const { mistakes } = readOutline(outline.text);
  if (mistakes.length > 0) return mistakes;
  return withProgress(host, { title: 'Checking the outline', stages: ['reading'] }, (watch) =>
    host.engine.checkOutline(outline, watch),
  );
}
