import { Setting, type App, type TextComponent } from 'obsidian';
import type { Roots } from '../../model/plan';
import { messageOf, Problem } from '../../model/problem';
import { defaultSettings } from '../../model/settings';
import { ROOTED_TYPES, rootsOf, withRoots } from '../../plan/roots';
import { tidyFolder } from '../settings/folders';
import { addButton } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import type { Surroundings } from './surroundings';

const NAMES = { project: 'Projects', meeting: 'Meetings', reference: 'References' };

export const existsIn =
  (app: App) =>
  (folder: string): boolean =>
    app.vault.getFolderByPath(folder) !== null;

/** Lets the user rename the three roots, or do without them. */
export async function editRoots({ app, draft, keeper }: Surroundings, first?: string): Promise<void> {
  const before = draft.plan.roots;
  const types = ROOTED_TYPES.filter((type) => before[type] !== before.unclassified);
  const usual = rootsOf(defaultSettings());
  let [without, remember] = [types.every((type) => before[type] === ''), true];

  const chosen = await showDialog<Roots>(app, { title: 'Top folders' }, ({ contentEl }, answer) => {
    const text = 'New folders go under these, by their type. Folders that your vault has already stay where they are.';
    contentEl.createEl('p', { cls: 'seedbed-text', text });
    const fields: TextComponent[] = [];
    for (const type of types) {
      new Setting(contentEl).setName(NAMES[type]).addText((field) => {
        fields.push(field.setValue(before[type] || usual[type]).setDisabled(without));
        field.inputEl.setAttr('aria-label', NAMES[type]);
        field.inputEl.addEventListener('keydown', (event) => {
          if (event.key !== 'Enter' || event.isComposing) return;
          event.preventDefault();
          submit();
        });
      });
    }
    new Setting(contentEl)
      .setName('Do without them')
      .setDesc('Put new folders at the top of the vault.')
      .addToggle((toggle) =>
        toggle.setValue(without).onChange((value) => {
          without = value;
          for (const field of fields) field.setDisabled(value);
        }),
      );
    new Setting(contentEl)
      .setName('Use for later imports too')
      .addToggle((toggle) => toggle.setValue(remember).onChange((value) => (remember = value)));
    const fault = contentEl.createDiv({ cls: 'seedbed-fault', attr: { role: 'alert' } });

    function submit(): void {
      try {
        const roots = { ...before };
        types.forEach((type, at) => (roots[type] = without ? '' : tidyFolder(fields[at].getValue())));
        if (!without && types.some((type) => roots[type] === ''))
          throw new Problem('Give each a name, or do without them.');
        const [plan, proposed] = [draft.plan, draft.proposed].map((each) => withRoots(each, roots, existsIn(app)));
        const edit = without ? 'New folders go at the top of the vault.' : 'Renamed the top folders.';
        if (plan !== draft.plan) draft.change(plan, edit, { proposed });
        answer(roots);
      } catch (error) {
        fault.setText(messageOf(error));
      }
    }
    const buttons = contentEl.createDiv('modal-button-container');
    addButton(buttons, 'Change', submit).setCta();
    addButton(buttons, 'Cancel', () => answer(null));
    const { inputEl } =
      fields[
        Math.max(
          types.findIndex((type) => before[type] === first),
          0,
        )
      ];
    inputEl.focus();
    inputEl.select();
  });
  if (chosen && keeper.roots) keeper.roots.remember = remember;
}
