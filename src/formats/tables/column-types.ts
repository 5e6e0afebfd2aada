import { snakeCase } from './column-names';
import { isoDate, orderShownBy } from './dates';
import { marksShownBy, numberIn, type DecimalMark } from './numbers';
import type { Cell, Column, DateOrder } from './table';

/** The share of a column's values that must fit a type. */
const DOMINANT = 0.8;

const TRUE = /^(?:true|yes)$/i;
const FALSE = /^(?:false|no)$/i;
/** These stay as written, but do not count against a type. */
const NO_VALUE = /^(?:n\/?a|#n\/a|null|none|nan|tb[cd]|[-–—?])$/i;
const CODE_LABEL =
  /(?:^|_)(?:(?:tele)?phone|tel|telefon|fax|zip|zipcode|postcode|postal_code|plz|isbn|ean|upc|sku|version)(?:_(?:no|number|code|\d+))?$|^mobile$/;

export interface Conventions {
  /** How the rest of the file writes numbers, where it shows that. */
  mark?: DecimalMark;
  /** With semicolons between cells, `1.234` is as likely to be a thousand as not. */
  pointInDoubt?: boolean;
  dateOrder?: DateOrder;
}

export interface Typing extends Pick<Column, 'type' | 'ambiguousDates' | 'unit'> {
  /** The value, and how a note shows it. Nothing for a cell that stays as written. */
  read?: (text: string) => [Cell, string] | null;
  warning?: string;
}

const isDate = (text: string): boolean => (isoDate(text, 'day-first') ?? isoDate(text, 'month-first')) !== null;
const isNumber = (text: string): boolean => (numberIn(text, '.') ?? numberIn(text, ',')) !== null;
const isBoolean = (text: string): boolean => TRUE.test(text) || FALSE.test(text);

export const hasValue = (text: string): boolean => text !== '' && !NO_VALUE.test(text);

export function typeOfValue(text: string): Column['type'] {
  return isNumber(text) ? 'numeric' : isDate(text) ? 'date' : isBoolean(text) ? 'boolean' : 'text';
}

export const mostly = <Item>(items: Item[], fits: (item: Item) => unknown): boolean =>
  items.length > 0 && items.filter(fits).length >= items.length * DOMINANT;

/** One `01234` or long id shows that its neighbours are codes too, and `1.10` beside `1.9` that they are versions. */
function holdsCodes(label: string, values: string[]): boolean {
  if (CODE_LABEL.test(snakeCase(label)) || values.some((value) => /^0\d+$|^\d{16,}$|^\+\d{7}/.test(value))) return true;
  const ninths = new Set(values.filter((value) => /^\d+\.9$/.test(value)));
  return values.some((value) => value.endsWith('.10') && ninths.has(value.replace(/10$/, '9')));
}

function numbers(label: string, values: string[], { mark: usual, pointInDoubt }: Conventions): Typing | null {
  if (!mostly(values, isNumber) || holdsCodes(label, values)) return null;
  const shown = marksShownBy(values);
  if (shown.length > 1) {
    return { type: 'text', warning: `“${label}” mixes decimal points and decimal commas, so it is left as written.` };
  }
  const known = shown.at(0) ?? usual;
  const doubtful = !known && values.find((value) => (pointInDoubt ? /[.,]/ : /,/).test(value) && isNumber(value));
  if (doubtful) {
    const warning = `In “${label}”, ${doubtful} could have a decimal or a thousands mark, so the column is left as written.`;
    return { type: 'text', warning };
  }
  const mark = known ?? '.';
  const units = new Set(values.flatMap((value) => numberIn(value, mark)?.unit ?? []));
  if (units.size > 1) return null;
  const [unit] = units;
  const read = (text: string): [Cell, string] | null => {
    const number = numberIn(text, mark);
    return number && [number.value, unit ? text : number.plain];
  };
  return { type: 'numeric', read, ...(unit && { unit }) };
}

function dates(label: string, values: string[], { dateOrder }: Conventions): Typing | null {
  if (!mostly(values, isDate)) return null;
  const order = orderShownBy(values) ?? dateOrder;
  if (!order) {
    const example = values.find((value) => isoDate(value, 'day-first') !== isoDate(value, 'month-first'));
    const warning = `The dates in “${label}”, such as ${example}, could be day-first or month-first, so they are left as written.`;
    return { type: 'date', ambiguousDates: true, warning };
  }
  const read = (text: string): [Cell, string] | null => {
    const date = isoDate(text, order);
    return date === null ? null : [date, date.replace('T', ' ')];
  };
  return { type: 'date', read };
}

function booleans(values: string[]): Typing | null {
  // Without a yes beside it, NO is as likely to be Norway.
  if (!mostly(values, isBoolean) || values.filter(isBoolean).every((value) => value === 'NO')) return null;
  return { type: 'boolean', read: (text) => (isBoolean(text) ? [TRUE.test(text), text] : null) };
}

export function typingOf(label: string, cells: string[], conventions: Conventions): Typing {
  const values = cells.filter(hasValue);
  return (
    numbers(label, values, conventions) ?? dates(label, values, conventions) ?? booleans(values) ?? { type: 'text' }
  );
}
