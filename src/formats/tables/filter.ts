import { dateIn } from '../../text/dates';
import { numberIn } from './numbers';
import type { Cell, Table } from './table';

export type Test = 'is' | 'is-not' | 'contains' | 'at-least' | 'at-most' | 'empty' | 'filled';

export interface Condition {
  /** A column's `name`. */
  column: string;
  test: Test;
  value: string;
}

export interface RowFilter {
  conditions: Condition[];
  /** One condition that holds is enough. */
  any: boolean;
  sort?: { column: string; descending: boolean };
}

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'accent' });

/** Below zero if the cell is less than what was typed. NaN if the two cannot be compared. */
function compared(cell: Cell, shown: string, typed: string): number {
  if (cell === null) return NaN;
  if (typeof cell === 'number') return cell - ((numberIn(typed, '.') ?? numberIn(typed, ','))?.value ?? NaN);
  if (typeof cell === 'boolean') return Number(cell) - Number(/^(?:true|yes|y|1)$/i.test(typed));
  const day = /^\d{4}-\d\d-\d\d/.test(cell) && dateIn(typed);
  return day ? collator.compare(cell.slice(0, 10), day) : collator.compare(shown, typed);
}

function holds({ test, value }: Condition, cell: Cell, shown: string): boolean {
  if (test === 'empty' || test === 'filled') return (cell === null) === (test === 'empty');
  if (test === 'contains') return shown.toLowerCase().includes(value.trim().toLowerCase());
  const order = compared(cell, shown, value.trim());
  return { is: order === 0, 'is-not': order !== 0, 'at-least': order >= 0, 'at-most': order <= 0 }[test];
}

/** The rows that pass. A condition that has no value yet, or whose column is gone, is passed over. */
export function filtered(table: Table, filter?: RowFilter): Table {
  if (!filter) return table;
  const { columns, rows, texts } = table;
  const placeOf = (column?: string): number => columns.findIndex(({ name }) => name === column);
  const conditions = filter.conditions.filter(
    ({ column, test, value }) => placeOf(column) >= 0 && (value.trim() !== '' || test === 'empty' || test === 'filled'),
  );
  const kept = [...rows.keys()].filter((at) => {
    const passes = (each: Condition): boolean =>
      holds(each, rows[at][placeOf(each.column)], texts[at][placeOf(each.column)]);
    return filter.any && conditions.length > 0 ? conditions.some(passes) : conditions.every(passes);
  });
  const by = placeOf(filter.sort?.column);
  const order = (a: Cell, b: Cell): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const rising = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return filter.sort?.descending ? -rising : rising;
  };
  if (by >= 0) kept.sort((a, b) => order(rows[a][by], rows[b][by]));
  return { ...table, rows: kept.map((at) => rows[at]), texts: kept.map((at) => texts[at]), totalRows: kept.length };
}
