import { ToggleComponent, type App } from 'obsidian';
import { isEmpty, tidyItem } from '../../features/interview/answers';
import type { FieldCheck } from '../../features/interview/draft';
import type { Field, Named, Value } from '../../features/interview/questions';
import { addIcon, idOf } from '../ui/controls';
import { pick } from '../ui/prompts';
import { addChips } from './chips';
import { addNamedRows } from './named-rows';
import { asSwitch } from '../ui/switch';

interface Control {
  app: App;
  el: HTMLElement;
  field: Field;
  value: Value;
  set: (value: Value) => void;
}

function addText({ el, field, value, set }: Control): HTMLElement {
  const input = el.createEl('input', { type: 'text', value: (value as string | null) ?? '' });
  input.placeholder = field.example ?? '';
  input.addEventListener('input', () => set(input.value));
  return input;
}

function addList({ app, el, field: { key, example = '' }, value, set }: Control): HTMLElement {
  const ofFolders = key === 'folders' || key === 'sensitiveFolders';
  const folders = (): string[] => app.vault.getAllFolders(false).map(({ path }) => path);
  // A folder's name may have a comma in it.
  const between = ofFolders ? /\n/ : key === 'tags' ? /[\s,]+/ : /[,，、]/;
  return addChips(el, {
    items: value as string[],
    placeholder: example,
    split: (typed) => typed.split(between).flatMap((item) => tidyItem(key, item) || []),
    noteOn: (item) => (ofFolders && !app.vault.getFolderByPath(item) ? 'not in this vault' : null),
    choose:
      key === 'sensitiveFolders' && folders().length > 0
        ? () => pick(app, 'Choose a private folder', folders().sort(), String)
        : undefined,
    onChange: set,
  });
}

function addChoices({ el, field, value, set }: Control): HTMLElement {
  const group = el.createDiv({ cls: 'seedbed-options', attr: { role: 'radiogroup' } });
  for (const choice of field.choices ?? []) {
    const label = group.createEl('label', 'seedbed-option');
    const radio = label.createEl('input', { type: 'radio', attr: { name: idOf(group) } });
    radio.checked = choice.value === value;
    radio.addEventListener('change', () => set(choice.value));
    const text = label.createSpan('seedbed-option-text');
    text.createSpan({ text: choice.label });
    text.createSpan({ cls: 'seedbed-muted', text: choice.detail });
  }
  return group;
}

function addNamed({ el, field, value, set }: Control): HTMLElement {
  const group = el.createDiv({ attr: { role: 'group' } });
  addNamedRows(group, field.example ?? 'Name', value as Named[], set);
  return group;
}

function addSwitch({ el, value, set }: Control): HTMLElement {
  const toggle = asSwitch(new ToggleComponent(el), value === true, set);
  el.find('.seedbed-field-name').addEventListener('click', () => void toggle.setValue(!toggle.getValue()));
  return toggle.toggleEl;
}

const CONTROLS = { text: addText, list: addList, choice: addChoices, named: addNamed, switch: addSwitch };

function remarkOn({ gate, quote }: FieldCheck, field: Field, value: Value): string {
  if (gate === 'accept') return '';
  if (gate === 'flag') return `Check this. You said “${quote}”.`;
  if (!isEmpty(value)) return 'Not all of this was clear from your answer. Check it.';
  return `This was not clear from your answer. ${field.choices ? 'Choose one.' : 'Type it in.'}`;
}

/** One question. The function that it gives shows why the answer cannot be saved, and puts the focus there. */
export function addField(
  parent: HTMLElement,
  control: Omit<Control, 'el'>,
  mark?: FieldCheck,
): (fault: string) => void {
  const { field, value } = control;
  const el = parent.createDiv({ cls: ['seedbed-field', `mod-${field.kind}`] });
  const head = el.createDiv('seedbed-field-head');
  const name = head.createSpan({ cls: 'seedbed-field-name', text: field.label });
  if (!field.required && !field.further && !['switch', 'choice'].includes(field.kind))
    head.createSpan({ cls: 'seedbed-optional', text: 'Optional' });
  if (mark?.gate === 'accept') addIcon(head, 'check');
  const input = CONTROLS[field.kind]({
    ...control,
    el,
    set(next) {
      delete el.dataset.gate;
      remark.setText('');
      input.setAttr('aria-invalid', null);
      control.set(next);
    },
  });
  const effect = el.createDiv({ cls: 'seedbed-field-effect', text: field.effect });
  const remark = el.createDiv({ cls: 'seedbed-field-remark', text: mark && remarkOn(mark, field, value) });
  if (mark) el.dataset.gate = mark.gate;
  input.setAttrs({ 'aria-labelledby': idOf(name), 'aria-describedby': `${idOf(remark)} ${idOf(effect)}` });
  name.addEventListener('click', () => input.focus());
  return (fault) => {
    el.dataset.gate = 'fault';
    remark.setText(fault);
    input.setAttr('aria-invalid', true);
    el.find('input').focus();
    el.scrollIntoView({ block: 'nearest' });
  };
}
