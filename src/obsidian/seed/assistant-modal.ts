import type { OutlineText } from '../../model/outline';
import type { Plan } from '../../model/plan';
import { isCancelled, messageOf } from '../../model/problem';
import { readReply } from '../../plan/outline/reply';
import type { Host } from '../host';
import { addButton, idOf } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { tell } from '../ui/messages';
import { withProgress } from '../ui/progress';
import { drawMistakes, mistakesIn, selectLine } from './mistakes';

const NO_NUMBERS =
  'This has no folders with note numbers, such as “- Recipes: 4, 17”. Paste the assistant’s whole reply.';

/** Gives the user one question to take to any chat assistant, and takes its reply. Seedbed itself sends nothing. */
export async function askAssistant(host: Host, plan: Plan): Promise<OutlineText | null> {
  const { app, engine } = host;
  const title = 'Ask a chat assistant';
  const question = await withProgress(host, { title, stages: ['preparing'] }, (watch) =>
    engine.chatQuestion(plan, watch),
  );
  if (!question) {
    await tell(app, 'Nothing to ask about', 'Every note is private, or is where you have put it.');
    return null;
  }
  return showDialog<OutlineText>(app, { title, classes: ['seedbed-outline'] }, ({ contentEl }, answer) => {
    const step = (text: string): HTMLElement => contentEl.createDiv({ cls: 'seedbed-step', text });
    const first = step('1. Copy this question, and paste it into an assistant that you trust');
    contentEl.createEl('p', { cls: 'seedbed-muted', text: question.shares });
    contentEl
      .createDiv('seedbed-sent')
      .createEl('pre', { text: question.text, attr: { tabindex: 0, 'aria-labelledby': idOf(first) } });
    const copy = addButton(contentEl.createDiv(), 'Copy the question', () =>
      activeWindow.navigator.clipboard.writeText(question.text).then(
        () => copy.setButtonText('Copied'),
        () => verdict.setText('It could not be copied. Select the text above, and copy that.'),
      ),
    );
    const second = step('2. Paste its reply here');
    const field = contentEl.createEl('textarea', {
      attr: { rows: 5, spellcheck: false, wrap: 'off', 'aria-labelledby': idOf(second) },
    });
    const verdict = contentEl.createDiv({ cls: 'seedbed-outline-verdict', attr: { role: 'status' } });
    field.addEventListener('input', () => verdict.empty());

    async function submit(): Promise<void> {
      const outline = { text: field.value, name: 'The reply' };
      if (outline.text.includes(question?.text.slice(0, 60) ?? ''))
        return verdict.setText('That is the question. Paste the assistant’s reply to it.');
      if (!readReply(outline.text)) return verdict.setText(NO_NUMBERS);
      const mistakes = await mistakesIn(host, outline);
      if (mistakes.length === 0) return answer(outline);
      verdict.empty();
      drawMistakes(verdict, mistakes, (line) => selectLine(field, line));
    }
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, 'Make a plan', () =>
      submit().catch((error: unknown) => isCancelled(error) || verdict.setText(messageOf(error))),
    ).setCta();
    addButton(buttons, 'Cancel', () => answer(null));
    copy.buttonEl.focus();
  });
}
