import { Problem } from '../../model/problem';
import { groupBy } from '../../text/group-by';
import { counted } from '../../text/wording';
import { madeUnique, snakeCase } from './column-names';
import type { Column, Table } from './table';

/** A key that repeats on both sides multiplies rows. Past this many, it was the wrong key. */
const MOST_JOINED_ROWS = 100_000;

type Pair = [left: number | null, right: number | null];

/** The names of the columns that both tables have. */
export function sharedColumns(left: Table, right: Table): string[] {
  return left.columns.map(({ name }) => name).filter((name) => right.columns.some((other) => other.name === name));
}

function placeOf(table: Table, key: string): number {
  const at = table.columns.findIndex(({ name, label }) => name === key || label === key);
  if (at < 0) throw new Problem(`“${table.name}” has no column “${key}” to join on.`);
  return at;
}

function pairsOf(left: string[], right: string[], key: string): Pair[] {
  const byKey = groupBy([...right.keys()], (row) => right[row]);
  byKey.delete('');
  if (left.reduce((sum, value) => sum + (byKey.get(value)?.length ?? 1), 0) > MOST_JOINED_ROWS) {
    const size = counted(MOST_JOINED_ROWS, 'row');
    throw new Problem(`Joining on “${key}” gives over ${size}, as its values repeat. Choose another column.`);
  }
  const inLeft = new Set(left.filter(Boolean));
  return [
    ...left.flatMap((value, row) => (byKey.get(value) ?? [null]).map((other): Pair => [row, other])),
    ...right.flatMap((value, row): Pair[] => (inLeft.has(value) ? [] : [[null, row]])),
  ];
}

/** A full outer join on a column's name or label. Keys match as text, and an empty key matches nothing. */
export function joinTables(left: Table, right: Table, key: string): Table {
  const [leftKey, rightKey] = [placeOf(left, key), placeOf(right, key)];
  const keysOf = (table: Table, at: number): string[] => table.texts.map((row) => row[at]);
  const pairs = pairsOf(keysOf(left, leftKey), keysOf(right, rightKey), key);
  const sameType = left.columns[leftKey].type === right.columns[rightKey].type;

  const joined = <Value>(ours: Value[][], theirs: Value[][], empty: Value): Value[][] =>
    pairs.map(([a, b]) => {
      const other = b === null ? right.columns.map(() => empty) : theirs[b];
      const own = a === null ? left.columns.map((_, at) => (at === leftKey ? other[rightKey] : empty)) : ours[a];
      return [...own, ...other.filter((_, at) => at !== rightKey)];
    });
  const texts = joined(left.texts, right.texts, '');
  const rows = joined(left.rows, right.rows, null);
  if (!sameType) rows.forEach((row, at) => (row[leftKey] = texts[at][leftKey] || null));

  const shared = new Set(sharedColumns(left, right));
  const apart = (table: Table, column: Column): Column =>
    shared.has(column.name)
      ? { ...column, name: snakeCase(`${table.name} ${column.name}`), label: `${column.label} (${table.name})` }
      : column;
  const keyColumn = (column: Column): Column =>
    sameType ? column : { name: column.name, label: column.label, type: 'text' };
  const columns = [
    ...left.columns.map((column, at) => (at === leftKey ? keyColumn(column) : apart(left, column))),
    ...right.columns.filter((_, at) => at !== rightKey).map((column) => apart(right, column)),
  ];
  const names = madeUnique(columns.map(({ name }) => name));

  const leftOnly = pairs.filter(([, b]) => b === null).length;
  const rightOnly = pairs.filter(([a]) => a === null).length;
  const matched = pairs.length - leftOnly - rightOnly;
  const statistics = `Joined on “${left.columns[leftKey].label}”: ${counted(matched, 'row')} matched, ${leftOnly} only in “${left.name}” and ${rightOnly} only in “${right.name}”.`;
  return {
    name: `${left.name} and ${right.name}`,
    columns: columns.map((column, at) => ({ ...column, name: names[at] })),
    rows,
    texts,
    totalRows: rows.length + (left.totalRows - left.rows.length) + (right.totalRows - right.rows.length),
    captions: [...left.captions, ...right.captions],
    headerDetected: left.headerDetected && right.headerDetected,
    lossy: left.lossy || right.lossy,
    origin: { ...left.origin, join: { key: names[leftKey], matched, leftOnly, rightOnly } },
    warnings: [
      statistics,
      ...[left, right].flatMap(({ name, warnings }) => warnings.map((text) => `${name}: ${text}`)),
    ],
  };
}
