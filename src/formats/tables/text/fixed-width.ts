import { MOST_TITLE_ROWS, firstRows, type Grid } from '../table';

const ALIGNED_SHARE = 0.8;
const SAMPLE_LINES = 200;
const FEWEST_LINES = 3;
const WIDEST = 100;

interface Span {
  text: string;
  start: number;
  end: number;
}

/** `-----  ----`, `|---|:--:|` and `+===+===+`. */
export const isRule = (line: string): boolean =>
  /^[-=─+|: \t]+$/.test(line) && /[-=─]{2}|\|\s*:?-/.test(line.slice(0, 200));

/** Two spaces end a cell, so no cell is ever cut in two. */
export const spansOf = (line: string): Span[] =>
  Array.from(line.matchAll(/\S+(?: \S+)*/g), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }));

const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

function cellsOf(spans: Span[], columns: Span[]): string[] {
  if (spans.length === columns.length) return spans.map(({ text }) => text);
  const cells = columns.map(() => '');
  for (const span of spans) {
    const overlaps = columns.map((column) => overlap(span, column));
    const at = overlaps.indexOf(Math.max(...overlaps));
    cells[at] = cells[at] ? `${cells[at]} ${span.text}` : span.text;
  }
  return cells;
}

/** Columns that line up with spaces, under any title lines. */
export function fixedWidthGrid(all: string[]): Grid | null {
  const lines = all.filter((line) => line.trim() !== '' && !isRule(line));
  const top = lines.slice(0, SAMPLE_LINES).map(spansOf);
  const start = top.findIndex((spans) => spans.length > 1);
  const sample = top.slice(start);
  if (start < 0 || start > MOST_TITLE_ROWS || sample.length < FEWEST_LINES) return null;
  const columns = sample.reduce((widest, spans) => (spans.length > widest.length ? spans : widest));
  if (columns.length > WIDEST) return null;
  const linesUp = (span: Span): boolean => {
    const under = columns.filter((column) => overlap(span, column) > 0);
    return under.length === 1 && columns.some(({ start, end }) => span.start === start || span.end === end);
  };
  // The header may be centred, or set left over numbers that are set right.
  const aligned = sample.filter((spans, at) => spans.length > 1 && (at === 0 || spans.every(linesUp)));
  if (aligned.length < Math.max(sample.length * ALIGNED_SHARE, FEWEST_LINES)) return null;
  function* rows(): Generator<string[]> {
    for (const line of lines.slice(start)) yield cellsOf(spansOf(line), columns);
  }
  return { origin: { type: 'text' }, captions: lines.slice(0, start).map((line) => line.trim()), ...firstRows(rows()) };
}
