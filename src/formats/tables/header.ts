import { hasValue, mostly, typeOfValue } from './column-types';
import { MOST_TITLE_ROWS, isBlank } from './table';

const SAMPLE_ROWS = 50;

const filledIn = (row: string[]): number => row.filter(Boolean).length;
const isYear = (text: string): boolean => /^(?:19|20)\d\d$/.test(text);

/** Whether the first row only groups the columns, as merged cells do, and the second names them. */
function spansHeader([first, second, ...under]: string[][]): boolean {
  if (under.length === 0 || filledIn(second) < 2) return false;
  const isTyped = (value: string): boolean => typeOfValue(value) !== 'text';
  const valuesAt = (at: number): string[] => under.map((row) => row[at] ?? '').filter(hasValue);
  const isName = (cell: string, at: number): boolean =>
    hasValue(cell) &&
    (!isTyped(cell) || (isYear(cell) && second.filter(isYear).length > 1 && !valuesAt(at).some(isYear)));
  // A cell that is merged downwards names its column from the first row, and the corner may be empty.
  if (
    !second.every(
      (cell, at) => isName(cell, at) || (cell === '' && (at === 0 || first[at] || valuesAt(at).length === 0)),
    )
  )
    return false;
  const overValues = [...second.keys()].filter(
    (at) => second[at] && valuesAt(at).length > 0 && mostly(valuesAt(at), isTyped),
  );
  if (overValues.some((at) => at > 0 && !first[at])) return true;
  return overValues.length > 0 && filledIn(first) * 2 <= filledIn(second);
}

/**
 * The labels of a header with a row of groups above it, and what is left of that row for a caption. A label gets its
 * group's name only where labels repeat: `2025 Sales`, `2026 Sales`.
 */
export function underGroups(above: string[], [header, ...under]: string[][]): { labels: string[]; left: string[] } {
  if (filledIn(above) < 2 || !spansHeader([above, header, ...under.slice(0, SAMPLE_ROWS)]))
    return { labels: header, left: above };
  const repeats = new Set(header.filter(Boolean)).size < filledIn(header);
  let group = '';
  const labels = Array.from({ length: Math.max(above.length, header.length) }, (_, at) => {
    if (above[at]) group = header[at] ? above[at] : '';
    if (!header[at]) return above[at] ?? '';
    return repeats ? `${group} ${header[at]}`.trim() : header[at];
  });
  return { labels, left: repeats ? [] : above.filter((_, at) => header[at]) };
}

/** How many rows stand above the table: lines of one cell, or a narrower block that ends in a blank row. */
export function titleRowCount(rows: string[][]): number {
  const top = rows.slice(0, MOST_TITLE_ROWS + SAMPLE_ROWS);
  const widths = top.map(filledIn);
  const widest = Math.max(0, ...widths);
  const reaches = top.map((row) => row.reduce((last, cell, at) => (cell === '' ? last : at + 1), 0));
  let count = 0;
  for (let at = 1; at < Math.min(top.length - 1, MOST_TITLE_ROWS); at++) {
    const narrower = Math.max(...reaches.slice(0, at)) < reaches[at + 1];
    if (widths[at] === 0 && narrower && widths[at + 1] > 1) count = at + 1;
  }
  const start = widths.findIndex((width, at) => at >= count && width > 1);
  if (start < 0 || start > MOST_TITLE_ROWS) return count;
  const below = widths.slice(start).filter(Boolean);
  // A list of one column in which a few lines happen to hold the delimiter has no title.
  if (below.filter((width) => width > 1).length * 2 <= below.length) return count;
  const corner = widest === 2 && start > count && top[start - 1].findIndex(Boolean) > top[start].findIndex(Boolean);
  return corner ? start - 1 : start + Number(spansHeader(top.slice(start)));
}

/** Above zero if the first cell is unlike those under it, and below zero if it is one of them. */
function vote(first: string, under: string[], yearsAcross: boolean): number {
  if (!hasValue(first)) return 0;
  if (yearsAcross && isYear(first) && !mostly(under, isYear)) return 1;
  const own = typeOfValue(first);
  if (/^\S+@\S+$|^https?:\/\/|^\+?\d{5,}$/.test(first.slice(0, 100))) return -1;
  if (mostly(under, (value) => typeOfValue(value) !== 'text')) {
    return mostly(under, (value) => typeOfValue(value) !== own) ? 1 : -1;
  }
  return own === 'text' || under.length > 0 ? 0 : -1;
}

/** Most tables have a header, so the first row is one unless it looks like the data. */
export function startsWithHeader([first = [], ...rest]: string[][]): boolean {
  const sample = rest.slice(0, SAMPLE_ROWS).filter((row) => !isBlank(row));
  const yearsAcross = first.filter(isYear).length > 1;
  const under = (at: number): string[] => sample.map((row) => row[at] ?? '').filter(hasValue);
  const votes = first.map((cell, at) => vote(cell, under(at), yearsAcross));
  if (votes.some(Boolean)) return votes.reduce((sum, one) => sum + one) >= 0;
  const repeated = first.filter((cell, at) => cell !== '' && under(at).includes(cell)).length;
  return repeated === 0 || repeated === filledIn(first);
}
