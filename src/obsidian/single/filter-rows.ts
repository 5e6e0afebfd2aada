import { Setting } from 'obsidian';
import type { Condition, RowFilter, Test } from '../../formats/tables/filter';
import type { Column } from '../../formats/tables/table';
import { addButton, addIconButton } from '../ui/controls';

const TESTS: Record<Test, string> = {
  is: 'is',
  'is-not': 'is not',
  contains: 'contains',
  'at-least': 'is at least',
  'at-most': 'is at most',
  empty: 'is empty',
  filled: 'is not empty',
};

function addList(
  row: Setting,
  label: string,
  options: Record<string, string>,
  value: string,
  changed: (value: string) => void,
): void {
  row.addDropdown((list) =>
    list.addOptions(options).setValue(value).onChange(changed).selectEl.setAttr('aria-label', label),
  );
}

/** The rows of the form that narrow a table and put it in order. */
export function addFilterRows(
  el: HTMLElement,
  columns: Column[],
  given: RowFilter | undefined,
  choose: (filter?: RowFilter) => void,
): void {
  const filter = given ?? { conditions: [], any: false };
  const change = (changes: Partial<RowFilter>): void => {
    const next = { ...filter, ...changes };
    choose(next.conditions.length > 0 || next.sort ? next : undefined);
  };
  const labels = Object.fromEntries(columns.map(({ name, label }) => [name, label]));
  const head = new Setting(el).setName('Rows');
  if (filter.conditions.length > 1)
    addList(head, 'Match', { all: 'Match all', any: 'Match any' }, filter.any ? 'any' : 'all', (value) =>
      change({ any: value === 'any' }),
    );
  addButton(head.controlEl, 'Add a filter', () =>
    change({ conditions: [...filter.conditions, { column: columns[0].name, test: 'is', value: '' }] }),
  );

  filter.conditions.forEach((condition, at) => {
    const edit = (changes?: Partial<Condition>): void =>
      change({
        conditions: filter.conditions.flatMap((other) =>
          other !== condition ? other : changes ? { ...other, ...changes } : [],
        ),
      });
    const row = new Setting(el).setClass('seedbed-filter');
    addList(row, `Column ${at + 1}`, labels, condition.column, (column) => edit({ column }));
    addList(row, `Test ${at + 1}`, TESTS, condition.test, (test) => edit({ test: test as Test }));
    if (condition.test !== 'empty' && condition.test !== 'filled')
      row.addText(({ inputEl }) => {
        inputEl.value = condition.value;
        inputEl.setAttr('aria-label', `Value ${at + 1}`);
        // Each letter would draw the form again under the cursor.
        inputEl.addEventListener('change', () => edit({ value: inputEl.value }));
      });
    addIconButton(row.controlEl, 'x', 'Remove this filter', () => edit());
  });

  const { column = '', descending = false } = filter.sort ?? {};
  const order = new Setting(el).setName('Sort by');
  addList(order, 'Sort by', { '': 'As it is', ...labels }, column, (name) =>
    change({ sort: name ? { column: name, descending } : undefined }),
  );
  if (column)
    addList(order, 'Direction', { up: 'Rising', down: 'Falling' }, descending ? 'down' : 'up', (way) =>
      change({ sort: { column, descending: way === 'down' } }),
    );
}
