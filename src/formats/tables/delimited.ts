import { counted } from '../../text/wording';
import { LARGEST_TEXT_BYTES, tooMany } from '../limits';
import { withoutFence } from './fence';
import { titleRowCount } from './header';
import { firstRows, WIDEST_ROW, isBlank, tooWide, type Grid } from './table';

/** In order of preference. */
const DELIMITERS = [',', '\t', ';', '|'];
const SAMPLE_ROWS = 20;
const SAMPLE_LENGTH = WIDEST_ROW;
/** Excel's way for a file to name its delimiter. */
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n|$)/i;

/** The next quote that is not one of a doubled pair, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function unquoted(cell: string): string {
  if (cell.length > LARGEST_TEXT_BYTES) throw tooMany(LARGEST_TEXT_BYTES, 'characters in one cell');
  // `replaceAll` would keep the result as a chain of pieces, at 30 bytes each.
  return cell.includes('""') ? cell.split('""').join('"') : cell;
}

/**
 * RFC 4180, with any mix of line endings and spaces around quotes. Only unquoted cells are trimmed. A quote that does
 * not enclose a whole cell is text, so that a stray one cannot swallow the rows after it.
 */
export function* recordsIn(text: string, delimiter: string, onUnclosed?: () => void): Generator<string[]> {
  const endOfCell = (from: number): number => {
    let at = from;
    while (at < text.length && text[at] !== delimiter && text[at] !== '\n' && text[at] !== '\r') at++;
    return at;
  };
  const afterSpaces = (from: number): number => {
    let at = from;
    while (text[at] === ' ' && delimiter !== ' ') at++;
    return at;
  };
  let row: string[] = [];
  for (let at = 0; at < text.length || row.length > 0; at++) {
    const start = afterSpaces(at);
    const close = text[start] === '"' ? closingQuote(text, start + 1) : -1;
    at = close < 0 ? start : afterSpaces(close + 1);
    if (close >= 0 && endOfCell(at) === at) row.push(unquoted(text.slice(start + 1, close)));
    else {
      if (close < 0 && text[start] === '"') onUnclosed?.();
      at = endOfCell(start);
      row.push(text.slice(start, at).trim());
    }
    if (row.length > WIDEST_ROW) throw tooWide();
    if (text[at] === delimiter) continue;
    if (text[at] === '\r' && text[at + 1] === '\n') at++;
    yield row;
    row = [];
  }
}

/** The share of the first rows that this delimiter splits into the same number of cells. */
function consistency(sample: string, delimiter: string): number {
  const widths: number[] = [];
  for (const row of recordsIn(sample, delimiter)) {
    if (!isBlank(row) && widths.push(row.length) === SAMPLE_ROWS) break;
  }
  const alike = widths.map((width) => (width > 1 ? widths.filter((other) => other === width).length : 0));
  return Math.max(0, ...alike) / (widths.length || 1);
}

function delimiterOf(text: string, extension: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (/^t(?:sv|ab)$/.test(extension) && sample.includes('\t')) return '\t';
  const scores = DELIMITERS.map((delimiter) => consistency(sample, delimiter));
  const best = Math.max(...scores);
  const [first, second] = DELIMITERS.filter((_, at) => scores[at] === best);
  if (best < 0.3 || (first === '|' && best <= 0.5)) return ',';
  // In `1,5;2,5` the commas are as regular as the semicolon.
  const onlyInNumbers = !/\D,|,\D/.test(sample.slice(sample.indexOf('\n') + 1));
  return first === ',' && second && onlyInNumbers ? second : first;
}

function unevenRows(all: string[][]): string[] {
  const [first, ...rest] = all.slice(titleRowCount(all)).filter((row) => !isBlank(row));
  const uneven = rest.filter((row) => row.length < first.length || !isBlank(row.slice(first.length)));
  if (uneven.length === 0) return [];
  const where = `The first of them starts with “${uneven[0].find(Boolean)?.slice(0, 40)}”.`;
  const subject = counted(uneven.length, 'row has', 'rows have');
  return [`${subject} more or fewer cells than the first, so the file may be malformed or cut off. ${where}`];
}

export function delimitedGrid(whole: string, extension: string): Grid {
  const named = SEP_LINE.exec(whole);
  const text = named ? whole.slice(named[0].length) : withoutFence(whole);
  const delimiter = named?.[1] ?? delimiterOf(text, extension);
  const faults = new Set<string>();
  const unclosed = (): unknown => faults.add('A quotation mark is never closed, so the file may be cut off.');
  const { rows, moreRows } = firstRows(recordsIn(text, delimiter, unclosed));
  const warnings = [...faults, ...unevenRows(rows)];
  return { origin: { type: 'csv', delimiter }, rows, moreRows, warnings, lossy: warnings.length > 0 };
}
