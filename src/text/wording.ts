// Each is made on first use, since that loads the locale's data, which would slow the app's start.
let grouped: Intl.NumberFormat | undefined;
let collator: Intl.Collator | undefined;

export const numberText = (count: number): string => (grouped ??= new Intl.NumberFormat('en')).format(count);

/** In the user's alphabet, with 2 before 10. */
export const compareNames = (a: string, b: string): number =>
  (collator ??= new Intl.Collator(undefined, { numeric: true })).compare(a, b);

/** `1 note`, `1,200 notes`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${numberText(count)} ${count === 1 ? one : many}`;
}

/** A figure with its label apart, for where they are set differently. */
export function tally(count: number, one: string, many = `${one}s`): { label: string; count: number } {
  return { label: count === 1 ? one : many, count };
}

export function sizeInWords(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), 3);
  const size = bytes / 1000 ** power;
  return `${Number(size.toFixed(size < 10 ? 1 : 0))} ${['kB', 'MB', 'GB'][power - 1]}`;
}

/** Orders by code unit, so that the order is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** `$1.20`, or `less than $0.01` for what would round to nothing. */
export const dollars = (amount: number): string =>
  amount > 0 && amount < 0.005 ? 'less than $0.01' : `$${amount.toFixed(2)}`;

/** `a, b and c`. */
export const inSeries = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

/** `“a”, “b” and “c”`. */
export const quotedSeries = (items: string[]): string => inSeries(items.map((item) => `“${item}”`));

/** Each run of white space and control characters becomes one space, and the ends have none. */
export const singleLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
