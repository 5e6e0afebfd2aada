import { Setting, type TextComponent } from 'obsidian';
import { CATEGORIES, isSameName, LEAST_CONTENT, variablesIn, type PromptDraft } from '../../features/prompts/prompt';
import { inSeries } from '../../text/wording';
import { applyAtOnce } from '../batches/apply';
import type { Host } from '../host';
import { saveOpenNotes } from '../open-note';
import { Latest } from '../single/latest';
import { addButton, idOf, nameField } from '../ui/controls';
import { ask, showDialog } from '../ui/dialog';
import { writingIn } from './writing';

/** The name and the category follow the text until the user has typed their own. */
function fillIn({ app, engine }: Host, draft: PromptDraft, categories: string[]): Promise<true | null> {
  return showDialog<true>(app, { title: 'Save prompt', classes: ['seedbed-form'] }, ({ contentEl, scope }, answer) => {
    const body = contentEl.createDiv('seedbed-form-body');
    const text = nameField(
      body.createEl('textarea', { cls: 'seedbed-paste', attr: { rows: 8, dir: 'auto' } }),
      'Prompt',
    );
    text.placeholder = 'Write a reply to {{name}} about {{topic}}.';
    text.value = draft.content;
    const variables = body.createDiv({ cls: 'seedbed-muted', attr: { role: 'status' } });
    const own = { name: draft.name !== '', category: draft.category !== '' };
    const addField = (
      name: string,
      value: string,
      changed: (value: string) => void,
    ): { row: Setting; field: TextComponent } => {
      const row = new Setting(body).setName(name);
      let field!: TextComponent;
      row.addText((made) => (field = made.setValue(value).onChange(changed)));
      field.inputEl.setAttr('aria-labelledby', idOf(row.nameEl));
      return { row, field };
    };
    const typed =
      (key: keyof typeof own) =>
      (value: string): void => {
        draft[key] = value.trim();
        own[key] = draft[key] !== '';
        if (key === 'category') category.row.setDesc('');
        check();
      };
    const name = addField('Name', draft.name, typed('name'));
    const category = addField('Category', draft.category, typed('category'));
    const known = body.createEl('datalist');
    for (const value of new Set([...CATEGORIES, ...categories])) known.createEl('option', { value });
    category.field.inputEl.setAttr('list', idOf(known));
    addField(
      'Tags',
      draft.tags.join(', '),
      (value) => (draft.tags = value.split(',').map((tag) => tag.trim())),
    ).row.setDesc('With commas between them.');

    const fault = contentEl.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });
    const buttons = contentEl.createDiv('modal-button-container');
    const save = addButton(buttons, 'Save', () => answer(true)).setCta();
    addButton(buttons, 'Cancel', () => answer(null));
    scope.register(['Mod'], 'Enter', () => (save.buttonEl.click(), false));

    function check(): void {
      const [found, isShort] = [variablesIn(draft.content), draft.content.trim().length < LEAST_CONTENT];
      variables.setText(
        isShort
          ? `A prompt has at least ${LEAST_CONTENT} characters.`
          : found.length > 0
            ? `It will ask for ${inSeries(found)}.`
            : 'It has no {{variables}}, so it is always the same.',
      );
      save.setDisabled(isShort || draft.name === '');
    }
    const latest = new Latest((message) => fault.setText(message));
    const suggest = (): void => {
      draft.content = text.value;
      check();
      if (draft.content.trim() === '') return;
      latest.run(
        () => engine.suggestForPrompt(draft.content),
        (suggested) => {
          if (!own.name) name.field.setValue((draft.name = suggested.name));
          if (!own.category) {
            category.field.setValue((draft.category = suggested.category));
            category.row.setDesc(suggested.guessed ? 'A guess: nothing in the text points to one.' : '');
          }
          check();
        },
      );
    };
    text.addEventListener('input', suggest);
    suggest();
    (draft.content ? name.field.inputEl : text).focus();
    return () => latest.stop();
  });
}

export async function savePrompt(host: Host, content = writingIn(host.app).selection): Promise<void> {
  const { app, engine } = host;
  await Promise.all([host.settings.check(), saveOpenNotes(app)]);
  const prompts = await engine.prompts();
  const draft: PromptDraft = { name: '', content, category: '', tags: [] };
  while (await fillIn(host, draft, prompts.map(({ category }) => category).filter(Boolean))) {
    const known = prompts.find(({ name }) => isSameName(name, draft.name));
    const replace =
      known &&
      (await ask(app, {
        title: `Replace “${known.name}”?`,
        text: 'A prompt has this name already. If you replace it, its earlier version is kept as a note.',
        choices: [{ label: 'Replace', value: true }],
        dismiss: 'Choose another name',
      }));
    if (!known || replace) return applyAtOnce(host, () => engine.preparePrompt(draft, replace === true));
  }
}
