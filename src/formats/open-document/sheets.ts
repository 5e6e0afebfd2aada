import { Problem } from '../../model/problem';
import type { InputFile } from '../input-file';
import type { Xml } from '../office/xml';
import { MOST_COLUMNS, MOST_ROWS, MOST_TITLE_ROWS, firstRows, isBlank, tableCounter, type Grid } from '../tables/table';
import { partsOf } from './package';
import { passing, timesOf, wordsIn } from './tree';

/** Of all the rows that are kept. One cell can be repeated a million times. */
const MOST_CHARACTERS = 100_000_000;
const MOST_SHEET_ROWS = 16_777_216;

const exact = (number: number): string => String(Number(number.toPrecision(15)));

/** `PT14H30M00S` is 14:30. */
function timeOf(duration: string): string | undefined {
  const [, sign, days = '0', hours = '0', minutes = '0', seconds = '0'] =
    /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(duration) ?? [];
  const fields = [Number(days) * 24 + Number(hours), Number(minutes), ...(Number(seconds) ? [Number(seconds)] : [])];
  return sign === undefined ? undefined : sign + fields.map((field) => `${field < 10 ? '0' : ''}${field}`).join(':');
}

/** What a cell shows is rounded, and written as its author's country does. So a number comes from its stored value. */
function valueOf({ attributes, children }: Xml, warnings: Set<string>): string {
  const lines = children.filter(({ name }) => /^(?:p|h|list)$/.test(name));
  const shown = lines.map(wordsIn).join('').trim();
  const type = attributes['value-type'];
  if (/^(?:#[A-Z/0]+[!?]?|Err:\d+)$/.test(shown)) return shown;
  if (type === 'date')
    return (
      attributes['date-value']
        ?.replace(/T00:00:00(?:\.0*)?Z?$/, '')
        .replace(/\.0*Z?$/, '')
        .replace('T', ' ') ?? shown
    );
  if (type === 'time') return timeOf(attributes['time-value'] ?? '') ?? shown;
  if (type === 'boolean') return attributes['boolean-value'] ?? shown;
  const number = type !== 'string' && attributes.value ? Number(attributes.value) : NaN;
  if (!Number.isFinite(number)) {
    if (shown || type || lines.length > 0 || !attributes.formula) return shown || (attributes['string-value'] ?? '');
    warnings.add('Some formulas were saved without a result, and are shown as written.');
    return attributes.formula.replace(/^\w+:/, '');
  }
  if (type === 'percentage') return `${exact(number * 100)}%`;
  if (type === 'currency') {
    const size = Math.abs(number);
    const amount = /[.,]\d\d(?!\d)/.test(shown) && Number(size.toFixed(2)) === size ? size.toFixed(2) : exact(size);
    const [sign, symbol] = [number < 0 ? '-' : '', /[A-Z]{0,2}\p{Sc}/u.exec(shown)?.[0]];
    return symbol ? sign + symbol + amount : `${sign}${amount} ${attributes.currency ?? ''}`.trim();
  }
  // A padded code, or a price with its last zero.
  const isSame = /^-?\d+(?:\.\d+)?$/.test(shown)
    ? Number(shown) === number
    : /^0\d/.test(shown) && Number(shown.replace(/[ -]/g, '')) === number;
  if (isSame) return shown;
  return /^-?\d+$/.test(attributes.value ?? '') ? (attributes.value ?? '') : exact(number);
}

function cellsOf(row: Xml, warnings: Set<string>): string[] {
  const cells: string[] = [];
  let column = 0;
  for (const cell of row.children.filter(({ name }) => name.endsWith('table-cell'))) {
    const value = valueOf(cell, warnings);
    const end = column + timesOf(cell.attributes['number-columns-repeated']);
    if (value && end > MOST_COLUMNS) warnings.add(`Only the first ${MOST_COLUMNS} columns were read.`);
    if (value && column < MOST_COLUMNS)
      while (cells.length < Math.min(end, MOST_COLUMNS)) cells.push(cells.length < column ? '' : value);
    column = end;
  }
  return cells;
}

/** Every sheet that has cells. */
export async function sheetGrids(file: InputFile): Promise<Grid[]> {
  const { content } = await partsOf(file, () => false);
  const all = passing(content, (name) => name === 'table-row');
  const sheetOf = (above: Xml[]): Xml | undefined => {
    const tables = above.filter(({ name }) => name === 'table');
    // A chart in a flat file has a table of its own.
    return tables.length === 1 ? tables[0] : undefined;
  };
  const counting = tableCounter();
  const grids: Grid[] = [];
  let characters = 0;
  let next = all.next();
  while (!next.done) {
    const sheet = sheetOf(next.value.above);
    const warnings = new Set<string>();
    let uncounted = 0;
    const rows = function* (): Generator<string[]> {
      for (let given = 0; !next.done; next = all.next()) {
        const { element, above } = next.value;
        if (!sheetOf(above)) continue;
        if (sheetOf(above) !== sheet) return;
        const cells = cellsOf(element, warnings);
        if (isBlank(cells)) yield [];
        else {
          const times = Math.min(timesOf(element.attributes['number-rows-repeated']), MOST_SHEET_ROWS);
          const kept = Math.min(times, MOST_ROWS + MOST_TITLE_ROWS + 1 - given);
          [given, uncounted] = [given + kept, uncounted + times - kept];
          characters += kept * cells.reduce((sum, cell) => sum + cell.length, 0);
          if (characters > MOST_CHARACTERS)
            throw new Problem('It holds too much to read. Split it, then import again.');
          for (let at = 0; at < kept; at++) yield [...cells];
        }
      }
    };
    const found = counting(firstRows(rows()));
    if (found.rows.length === 0) continue;
    // Its values are written as a workbook's are.
    const about = { name: sheet?.attributes.name, origin: { type: 'xlsx' as const }, lossy: true };
    grids.push({ ...about, rows: found.rows, moreRows: found.moreRows + uncounted, warnings: [...warnings] });
  }
  return grids;
}
