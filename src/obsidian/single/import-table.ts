import { Setting } from 'obsidian';
import type { ConnectedOrigin } from '../../features/garden/single-files';
import type { TableChoices, TableView } from '../../features/table/table';
import { addConnectedButton } from '../garden/connected';
import type { Host } from '../host';
import { pickedSource } from '../sources/picked-source';
import { showDialog } from '../ui/dialog';
import { prepareAndApply } from './apply';
import { addFilterRows } from './filter-rows';
import { addFormEnd } from './form';
import { Latest } from './latest';
import { acceptDrops, addFileButtons } from './pick-file';
import { drawTablePreview } from './table-preview';

interface Form {
  /** The file to import, and perhaps one to join with. */
  files: File[];
  /** How many of them came together, as the sheets of one workbook. */
  own: number;
  from?: ConnectedOrigin;
  choices: TableChoices;
  aNoteARow: boolean;
  titleColumn: string;
  folder: string;
}

const EXTENSIONS = ['csv', 'tsv', 'xlsx', 'xls', 'ods', 'json', 'jsonl', 'ndjson', 'txt', 'log', 'md'];

function addChoice(
  parent: HTMLElement,
  name: string,
  options: [string, string][],
  value: string,
  onChange: (value: string) => void,
): Setting {
  return new Setting(parent).setName(name).addDropdown((dropdown) => {
    for (const [key, label] of options) dropdown.addOption(key, label);
    dropdown.setValue(value).onChange(onChange).selectEl.setAttr('aria-label', name);
  });
}

/** Only the choices that this table calls for. */
function drawChoices(el: HTMLElement, host: Host, form: Form, view: TableView, onChange: () => void): void {
  const { choices } = form;
  const choose = (change: TableChoices): void => {
    form.choices = { ...choices, ...change };
    onChange();
  };
  const tables = view.tables.map((name, at): [string, string] => [String(at), name]);
  const current = String(choices.table ?? 0);
  if (tables.length > 1)
    addChoice(el, 'Table', tables, current, (at) =>
      choose({ table: Number(at), joinWith: undefined, filter: undefined }),
    );
  if (choices.dateOrder || view.columns.some((column) => column.ambiguousDates)) {
    const orders: [string, string][] = [
      ['', 'Leave as written'],
      ['day-first', 'Day first'],
      ['month-first', 'Month first'],
    ];
    addChoice(el, 'Dates', orders, choices.dateOrder ?? '', (order) =>
      choose({ dateOrder: (order || undefined) as TableChoices['dateOrder'] }),
    );
  }
  const headers: [string, string][] = [
    ['', 'Detect'],
    ['true', 'Column names'],
    ['false', 'Data'],
  ];
  addChoice(el, 'First row', headers, String(choices.header ?? ''), (header) =>
    choose({ header: header ? header === 'true' : undefined }),
  );

  const others = tables.filter(([at]) => at !== current);
  const join =
    others.length === 0
      ? new Setting(el).setName('Join with')
      : addChoice(el, 'Join with', [['', 'Nothing'], ...others], String(choices.joinWith ?? ''), (at) =>
          choose({ joinWith: at ? Number(at) : undefined }),
        );
  if (form.files.length === form.own) {
    addFileButtons(host.app, join.controlEl, EXTENSIONS, (file) => {
      const sameName = file.name === form.files[0].name;
      form.files.push(sameName ? new File([file], `Other ${file.name}`) : file);
      choose({ joinWith: tables.length });
    });
  }
  if (view.keys.length > 0)
    addChoice(
      el,
      'Join on',
      view.keys.map((key) => [key, key]),
      choices.key ?? view.keys[0],
      (key) => choose({ key }),
    );

  addFilterRows(el, view.columns, choices.filter, (filter) => choose({ filter }));

  const shapes: [string, string][] = [
    ['', 'One note'],
    ['rows', 'A note a row, and a Base'],
  ];
  addChoice(el, 'Import as', shapes, form.aNoteARow ? 'rows' : '', (shape) => {
    form.aNoteARow = shape === 'rows';
    naming.settingEl.toggleClass('seedbed-hidden', !form.aNoteARow);
  });
  if (!view.columns.some(({ name }) => name === form.titleColumn)) form.titleColumn = view.titleColumn;
  const columns = view.columns.map(({ name, label }): [string, string] => [name, label]);
  const naming = addChoice(el, 'Name the notes after', columns, form.titleColumn, (name) => (form.titleColumn = name));
  naming.settingEl.toggleClass('seedbed-hidden', !form.aNoteARow);
}

function fillIn(host: Host, form: Form): Promise<true | null> {
  return showDialog<true>(host.app, { title: 'Import table', classes: ['seedbed-form'] }, (modal, answer) => {
    const { contentEl } = modal;
    const body = contentEl.createDiv('seedbed-form-body');
    const chosen = new Setting(body).setName('File');
    const details = body.createDiv();
    const end = addFormEnd(modal, form, answer);
    const latest = new Latest((message) => {
      // A file that cannot be joined is let go, so that another can be chosen.
      if (form.files.length > form.own)
        Object.assign(form, {
          files: form.files.slice(0, form.own),
          choices: { ...form.choices, joinWith: undefined },
        });
      end.setFault(message);
    });

    function show(view: TableView): void {
      const focused = details.doc.activeElement?.getAttribute('aria-label');
      details.empty();
      drawTablePreview(details, view);
      drawChoices(details, host, form, view, read);
      Array.from(details.querySelectorAll<HTMLElement>('select, input'))
        .find((field) => field.getAttribute('aria-label') === focused)
        ?.focus();
      end.setFault(null);
    }
    function read(): void {
      const { files, choices } = form;
      chosen.setDesc(files[0]?.name ?? 'CSV, Excel, JSON, a log, or text in columns');
      end.setFault('');
      if (files.length > 0) latest.run(() => host.engine.viewTable(pickedSource(files), choices), show);
    }
    function take(files: File[], from?: ConnectedOrigin): void {
      Object.assign(form, { files, own: files.length, from, choices: {}, titleColumn: '' });
      details.empty();
      read();
    }

    addFileButtons(host.app, chosen.controlEl, EXTENSIONS, (file) => take([file])).focus();
    addConnectedButton(host, chosen.controlEl, 'tables', take);
    acceptDrops(contentEl, (file) => take([file]));
    read();
    return () => latest.stop();
  });
}

export async function importTable(host: Host): Promise<void> {
  await host.settings.check();
  const form: Form = {
    files: [],
    own: 0,
    choices: {},
    aNoteARow: false,
    titleColumn: '',
    folder: host.settings.current.referencesFolder,
  };
  while (await fillIn(host, form)) {
    const source = pickedSource(form.files);
    const request = {
      ...form.choices,
      folder: form.folder,
      from: form.from,
      titleColumn: form.aNoteARow ? form.titleColumn : undefined,
    };
    if (await prepareAndApply(host, (watch) => host.engine.prepareTable(source, request, watch))) return;
  }
}
