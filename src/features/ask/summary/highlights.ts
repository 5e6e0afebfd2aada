import type { Column, Table } from '../../../formats/tables/table';
import { groupBy } from '../../../text/group-by';
import { shortened } from '../../../text/sentences';
import { counted, inSeries } from '../../../text/wording';

/** Numbers that name things, and say nothing when added or compared. */
const LABELS = /(?:^|_)(?:id|no|nr|number|code|zip|postcode|phone|year|index|column_1)$/;
/** Numbers that can be compared, and mean nothing when added. */
const LEVELS = /rate|ratio|percent|price|score|rating|rank|(?:^|_)(?:age|avg|per|lat|lon)(?:_|$)|average|mean|temp/;
/** A value further than this many interquartile ranges from the middle half stands out. */
const FAR = 3;

const figures = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

function amount(value: number, { unit = '' }: Column): string {
  const digits = Math.abs(value) < 0.1 ? String(Number(value.toPrecision(2))) : figures.format(value);
  return unit === '%' ? `${digits}%` : digits.replace(/^-?/, (sign) => sign + unit);
}

/** A, B, … Z, AA. */
const letterOf = (at: number): string =>
  (at >= 26 ? letterOf(Math.floor(at / 26) - 1) : '') + String.fromCharCode(65 + (at % 26));

class Highlighter {
  private readonly rows: Table['rows'];
  private readonly dated: number;
  private readonly named: number;

  constructor(private readonly table: Table) {
    // A row of totals would be counted twice.
    this.rows = table.rows.filter(
      (row) => !row.slice(0, 2).some((cell) => /^\W*(?:grand |sub)?totals?\W*$/i.test(String(cell))),
    );
    this.dated = table.columns.findIndex(({ type, ambiguousDates }) => type === 'date' && !ambiguousDates);
    const named = table.columns.findIndex(({ type }) => type === 'text');
    const labelled = table.columns.findIndex(({ name }) => table.headerDetected && LABELS.test(name));
    this.named = [named, this.dated, labelled].find((at) => at >= 0) ?? -1;
  }

  about(column: Column, at: number): string | null {
    const label = this.table.headerDetected ? column.label : `Column ${letterOf(at)}`;
    const said =
      column.type === 'numeric'
        ? this.numbers(column, at)
        : column.type === 'date'
          ? this.dates(column, at)
          : this.kinds(at);
    return said && `${label}: ${said}.`;
  }

  private numbers(column: Column, at: number): string | null {
    const rows = this.rows.filter((row) => typeof row[at] === 'number').sort((a, b) => Number(a[at]) - Number(b[at]));
    if (rows.length < 2 || (this.table.headerDetected && LABELS.test(column.name))) return null;
    const values = rows.map((row) => Number(row[at]));
    const total = values.reduce((sum, value) => sum + value);
    if (values[0] === values.at(-1)) return `${amount(values[0], column)} in every row`;
    const [low, high] = [0.25, 0.75].map((share) => values[Math.round(share * (values.length - 1))]);
    const end = (row: Table['rows'][number]): string => {
      const value = Number(row[at]);
      const isFar = values.length >= 6 && high > low && Math.max(value - high, low - value) > FAR * (high - low);
      const notes = [shortened(String(row[this.named] ?? ''), 40), isFar ? 'far from the rest' : ''].filter(Boolean);
      return amount(value, column) + (notes.length > 0 ? ` (${notes.join(', ')})` : '');
    };
    return (
      [
        column.unit !== '%' && !LEVELS.test(column.name) && `${amount(total, column)} in all`,
        `${amount(total / values.length, column)} on average`,
        `from ${end(rows[0])} to ${end(rows[rows.length - 1])}`,
      ]
        .filter(Boolean)
        .join(', ') + this.trend(column, at)
    );
  }

  /** Only for a series, in which each date has one row. */
  private trend(column: Column, at: number): string {
    const dayOf = (row: Table['rows'][number]): string => String(row[this.dated] ?? '');
    const rows = this.rows.filter((row) => typeof row[at] === 'number' && /^\d{4}-/.test(dayOf(row)));
    if (rows.length < 3 || new Set(rows.map(dayOf)).size < rows.length) return '';
    const [first, ...later] = rows.sort((a, b) => dayOf(a).localeCompare(dayOf(b)));
    const [from, to] = [first, later[later.length - 1]].map(
      (row) => `${amount(Number(row[at]), column)} on ${dayOf(row).slice(0, 10)}`,
    );
    return `. It went from ${from} to ${to}`;
  }

  private dates({ ambiguousDates }: Column, at: number): string | null {
    const days = this.rows.flatMap((row) => /^\d{4}-\d\d-\d\d/.exec(String(row[at]))?.[0] ?? []).sort();
    return ambiguousDates || days.length < 2 ? null : `from ${days[0]} to ${days.at(-1)}`;
  }

  private kinds(at: number): string | null {
    const cells = this.rows.flatMap((row) => (row[at] === null ? [] : String(row[at])));
    const kinds = [...groupBy(cells, (cell) => cell)].sort((a, b) => b[1].length - a[1].length);
    if (cells.length < 4 || kinds.length > 0.6 * cells.length) return null;
    const commonest = kinds.slice(0, 3).map(([kind, all]) => `${shortened(kind, 40)} (${figures.format(all.length)})`);
    return inSeries(kinds.length > 3 ? [...commonest, counted(kinds.length - 3, 'other')] : commonest);
  }
}

/** The totals, ranges, outliers and commonest values of a table. They are always worked out here, and never by a model. */
export function highlightsOf(table: Table, most: number): string[] {
  const { columns, rows, totalRows, headerDetected } = table;
  const highlighter = new Highlighter(table);
  const isNumeric = (at: number): number => Number(columns[at].type === 'numeric');
  const order = [...columns.keys()].sort((a, b) => isNumeric(b) - isNumeric(a));
  return [
    [
      `${counted(totalRows, 'row')} and ${counted(columns.length, 'column')}.`,
      totalRows > rows.length && `These figures are for the first ${counted(rows.length, 'row')}.`,
      !headerDetected && 'It has no header, so its columns go by their letters.',
    ]
      .filter(Boolean)
      .join(' '),
    ...order.flatMap((at) => highlighter.about(columns[at], at) ?? []).slice(0, most),
  ];
}
