import { DropdownComponent } from 'obsidian';
import type { Mistake, OutlineText } from '../../model/outline';
import { isCancelled, messageOf } from '../../model/problem';
import { listIn, readOutline } from '../../plan/outline/read';
import { counted } from '../../text/wording';
import type { Host } from '../host';
import { addButton, addCheckbox, idOf, nameField } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { pick } from '../ui/prompts';
import { keepOutline } from './keep-outline';
import { drawMistakes, mistakesIn, selectLine } from './mistakes';

const FROM_NOTE = 'A note…';
const HELP =
  'One folder a line, indented to lie in the one above. After a colon you can add words that describe it, and [[links]] to example notes. A * lets Seedbed propose folders there for the rest.';
const EXAMPLE = '- Work\n  - Hiring: interviews, offers\n  - Sales\n- Recipes: [[dal]], [[saag]]\n- Resources\n  - *';

/** Lets the user write the folders that they want, until that has no mistakes. `more` are further outlines to start from. */
export async function askOutline(
  host: Host,
  first?: OutlineText | null,
  more: Record<string, string> = {},
): Promise<OutlineText | null> {
  const { app, engine } = host;
  const starts = { ...more, ...(await engine.outlineStarts()) };
  const title = 'The folders you want';
  return showDialog<OutlineText>(
    app,
    { title, classes: ['seedbed-outline'] },
    ({ contentEl, titleEl, scope }, answer) => {
      let [note, keep, busy] = [first?.note, false, false];
      const help = contentEl.createEl('p', { cls: 'seedbed-muted', text: HELP });
      const from = new DropdownComponent(contentEl.createDiv()).addOption('', 'Start from…');
      for (const name of [FROM_NOTE, ...Object.keys(starts)]) from.addOption(name, name);
      nameField(from.selectEl, 'Start from');
      const field = contentEl.createEl('textarea', {
        placeholder: EXAMPLE,
        attr: {
          rows: 12,
          spellcheck: false,
          wrap: 'off',
          'aria-labelledby': idOf(titleEl),
          'aria-describedby': idOf(help),
        },
      });
      const verdict = contentEl.createDiv({ cls: 'seedbed-outline-verdict', attr: { role: 'status' } });
      const keeping = addCheckbox(contentEl, '', false, (on) => (keep = on));

      const show = (mistakes: Mistake[]): void => {
        verdict.empty();
        drawMistakes(verdict, mistakes, (line) => selectLine(field, line));
      };
      const check = (): void => {
        const { folders, mistakes } = readOutline(field.value);
        keeping.setText(`${note ? `Save it in “${note}”` : 'Save it as a note'}, to guide later imports and the inbox`);
        if (field.value.trim() === '') return verdict.empty();
        if (mistakes.length > 0) return show(mistakes);
        const rest = folders.some(({ open }) => open)
          ? 'Seedbed proposes more at each *.'
          : 'Each note goes to the one that suits it best, or to the inbox if none does.';
        verdict.setText(`${counted(folders.filter(({ folder }) => folder !== '').length, 'folder')}. ${rest}`);
      };
      const fill = (text: string, source?: string): void => {
        [field.value, note] = [text, source];
        check();
      };
      const attempt = (work: () => Promise<void>): void => {
        if (busy) return;
        busy = true;
        work()
          .catch((error: unknown) => isCancelled(error) || verdict.setText(messageOf(error)))
          .finally(() => (busy = false));
      };

      async function startFromNote(): Promise<void> {
        from.setValue('');
        const file = await pick(
          app,
          'Choose the note that lists your folders',
          app.vault.getMarkdownFiles(),
          ({ path }) => path,
        );
        if (file) fill(listIn(await app.vault.cachedRead(file)), file.path);
        field.focus();
      }

      async function submit(): Promise<void> {
        const outline = { text: field.value, name: 'The outline', note };
        const mistakes = await mistakesIn(host, outline);
        if (mistakes.length === 0)
          return answer(keep ? { ...outline, note: await keepOutline(host, outline.text, note) } : outline);
        show(mistakes);
        selectLine(field, mistakes[0].line);
      }

      field.addEventListener('input', check);
      from.onChange((name) => (name === FROM_NOTE ? attempt(startFromNote) : name !== '' && fill(starts[name])));
      const buttons = contentEl.createDiv('modal-button-container');
      addButton(buttons, 'Make a plan', () => attempt(submit)).setCta();
      addButton(buttons, 'Cancel', () => answer(null));
      scope.register(['Mod'], 'Enter', (event) => {
        if (!event.repeat) attempt(submit);
        return false;
      });
      fill(first ? listIn(first.text) : '', note);
      field.focus();
    },
  );
}
