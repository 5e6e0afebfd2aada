import { Setting, debounce, type DropdownComponent, type TextComponent } from 'obsidian';
import type { ConnectedOrigin } from '../../features/garden/single-files';
import type { TranscriptView } from '../../features/transcript/transcript';
import type { Choices } from '../../formats/format';
import { addConnectedButton } from '../garden/connected';
import type { Host } from '../host';
import { pickedSource } from '../sources/picked-source';
import { addWarnings } from '../ui/controls';
import { showDialog } from '../ui/dialog';
import { prepareAndApply } from './apply';
import { addFormEnd } from './form';
import { Latest } from './latest';
import { acceptDrops, addFileButtons } from './pick-file';

interface Form {
  file: File | null;
  from?: ConnectedOrigin;
  pasted: string;
  /** Only what the user changed. */
  choices: Choices;
  folder: string;
}

const EXTENSIONS = ['vtt', 'srt', 'txt', 'json', 'docx', 'pdf', 'md'];
const TYPING_PAUSE_MS = 200;

/** The fields that correct what was detected. Gives the function that fills them. */
function addCorrections(parent: HTMLElement, form: Form, onChange: () => void): (view: TranscriptView) => void {
  const correct = (name: keyof Choices) => (value: string) => {
    form.choices = { ...form.choices, [name]: value.trim() || undefined };
    onChange();
  };
  let formats: DropdownComponent;
  const source = new Setting(parent).setName('Source').addDropdown((dropdown) => {
    formats = dropdown.addOption('', 'Detect').onChange(correct('format'));
    dropdown.selectEl.setAttr('aria-label', 'Source');
  });
  const field = (name: 'title' | 'date', label: string): [Setting, TextComponent] => {
    let input!: TextComponent;
    const setting = new Setting(parent).setName(label).addText((text) => (input = text.onChange(correct(name))));
    input.inputEl.setAttrs({ 'aria-label': label, type: name === 'date' ? 'date' : 'text' });
    return [setting, input];
  };
  const fields = { title: field('title', 'Title'), date: field('date', 'Date') };

  return (view) => {
    if (formats.selectEl.options.length === 1)
      for (const { name, label } of view.formats) formats.addOption(name, label);
    formats.setValue(form.choices.format ?? '');
    source.setDesc([`${form.choices.format ? 'Read as' : 'Detected'}: ${view.source}`, ...view.facts].join(' · '));
    for (const name of ['title', 'date'] as const) {
      const [{ settingEl }, input] = fields[name];
      settingEl.toggleClass('seedbed-hidden', view.meetings > 1);
      if (input.inputEl !== input.inputEl.doc.activeElement) input.setValue(view[name]);
    }
  };
}

function fillIn(host: Host, form: Form): Promise<true | null> {
  return showDialog<true>(host.app, { title: 'Import transcript', classes: ['seedbed-form'] }, (modal, answer) => {
    const { contentEl } = modal;
    const body = contentEl.createDiv('seedbed-form-body');
    const chosen = new Setting(body).setName('File');
    const paste = body.createEl('textarea', {
      cls: 'seedbed-paste',
      attr: { placeholder: 'Or paste a transcript here', rows: 4 },
    });
    paste.value = form.pasted;
    const details = body.createDiv('seedbed-hidden');
    const update = debounce(read, TYPING_PAUSE_MS, true);
    const showCorrections = addCorrections(details, form, update);
    const preview = details.createDiv();
    const end = addFormEnd(modal, form, answer);
    const latest = new Latest((message) => {
      preview.empty();
      end.setFault(message);
    });

    function show(view: TranscriptView): void {
      details.removeClass('seedbed-hidden');
      showCorrections(view);
      preview.empty();
      addWarnings(preview, view.remarks);
      preview.createEl('pre', { cls: 'seedbed-sample', text: view.opening, attr: { tabindex: 0 } });
      end.setFault(null);
    }
    function read(): void {
      const { file, choices } = form;
      chosen.setDesc(
        file && !form.pasted ? file.name : 'Captions, or an export from Zoom, Teams, Meet, Otter, Fireflies or Granola',
      );
      if (file) latest.run((watch) => host.engine.viewTranscript(pickedSource([file]), choices, watch), show);
    }
    function take(file: File | null, pasted: string, from?: ConnectedOrigin): void {
      // A correction belongs to its transcript. Typing in pasted text leaves it the same transcript.
      Object.assign(form, { file, from, choices: pasted && form.pasted ? form.choices : {}, pasted });
      if (!pasted) paste.value = '';
      if (!pasted) details.addClass('seedbed-hidden');
      latest.stop();
      end.setFault('');
      update();
    }

    addFileButtons(host.app, chosen.controlEl, EXTENSIONS, (file) => take(file, '')).focus();
    addConnectedButton(host, chosen.controlEl, 'meetings', ([file], from) => take(file, '', from));
    acceptDrops(contentEl, (file) => take(file, ''));
    paste.addEventListener('input', () =>
      take(paste.value ? new File([paste.value], 'Pasted transcript.txt') : null, paste.value),
    );
    read();
    return () => {
      update.cancel();
      latest.stop();
    };
  });
}

export async function importTranscript(host: Host): Promise<void> {
  await host.settings.check();
  const form: Form = { file: null, pasted: '', choices: {}, folder: host.settings.current.meetingsFolder };
  while ((await fillIn(host, form)) && form.file) {
    const source = pickedSource([form.file]);
    const request = { ...form.choices, folder: form.folder, from: form.from };
    if (await prepareAndApply(host, (watch) => host.engine.prepareTranscript(source, request, watch))) return;
  }
}
