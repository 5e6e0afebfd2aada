import { tooMany } from '../../limits';
import { mostly, typeOfValue } from '../column-types';
import { delimitedGrid } from '../delimited';
import { titleRowCount } from '../header';
import { WIDEST_ROW, isBlank, type Grid } from '../table';
import { embeddedGrids } from './embedded';
import { fixedWidthGrid, isRule } from './fixed-width';
import { keyValueGrid } from './key-values';
import { logGrid } from './logs';
import { sectionGrid } from './sections';

const FEWEST_ROWS = 3;
const SAMPLE_ROWS = 200;
const BULLET = /^(?:[-*•+–]|\d+[.)]|[a-z][.)]|\[[ x]\])(?:\s|$)/i;

const isEndless = (line: string): boolean => line.length > WIDEST_ROW;

const bodyOf = ({ rows }: Grid): string[][] =>
  rows.slice(titleRowCount(rows), SAMPLE_ROWS).filter((row) => !isBlank(row));

/** Rows of one length that are not an indented or bulleted list, nor sentences that happen to have as many commas. */
function evenlyDelimited(text: string): Grid | null {
  const grid = delimitedGrid(text, '');
  const body = bodyOf(grid);
  const width = body[0]?.length ?? 0;
  if (width < 2 || body.length < 2 || body.filter((row) => row.length === width).length < body.length * 0.9)
    return null;
  if (!mostly(body, ([first]) => first !== '' && !BULLET.test(first))) return null;
  const { delimiter = ',' } = grid.origin;
  const sample = text.slice(0, 8192).replace(/"[^"\n]*"/g, '');
  const spaced = /[,;]/.test(delimiter) && sample.split(`${delimiter} `).length * 2 > sample.split(delimiter).length;
  return spaced && !hasFigures(body) ? null : grid;
}

function hasFigures([first, ...rest]: string[][]): boolean {
  return first.some((_, at) => mostly(rest, (row) => typeOfValue(row[at] ?? '') !== 'text'));
}

/** `Name:   Ada` lines up as well as any table. */
const isPair = (row: string[]): boolean => row.length === 2 && (row[0].endsWith(':') || /^(?:=|[=-]>) /.test(row[1]));

/** The tables of a text that the user says holds some: the most particular shape that fits. */
export function textGrids(text: string): Grid[] {
  const lines = text.split('\n');
  if (lines.some(isEndless)) throw tooMany(WIDEST_ROW, 'characters in one line');
  const log = logGrid(lines);
  if (log) return [log];
  const delimited = evenlyDelimited(text);
  if (delimited && !lines.some(isRule)) return [delimited];
  const embedded = embeddedGrids(lines);
  const onlyPairs = embedded.every(({ rows }) => mostly(rows, isPair));
  if (embedded.length === 1 && !onlyPairs) {
    const whole = text.includes('|') ? null : fixedWidthGrid(lines);
    return whole && (whole.captions?.length ?? 0) <= 2 ? [whole] : embedded;
  }
  if (!onlyPairs) return embedded;
  const grid = delimited ?? keyValueGrid(lines) ?? fixedWidthGrid(lines) ?? sectionGrid(lines);
  return grid ? [grid] : embedded;
}

/** The one table of a text that is nothing else. A diary with times, a list or a form is not one. */
export function unmistakableGrid(text: string, extension: string): Grid | null {
  if (/^\s*```/.test(text)) return null;
  const lines = text.split('\n');
  if (lines.some(isEndless)) return null;
  const log = logGrid(lines);
  if (log) {
    const level = log.labels?.[0] === 'timestamp' ? log.labels.indexOf('level') : -1;
    const byMachine = extension === 'log' || level < 0 || mostly(log.rows, (row) => row[level]);
    return byMachine && log.rows.length >= FEWEST_ROWS ? log : null;
  }
  const grid = evenlyDelimited(text) ?? (text.includes('|') ? null : fixedWidthGrid(lines));
  if (!grid || grid.lossy || titleRowCount(grid.rows) + (grid.captions?.length ?? 0) > 3) return null;
  const body = bodyOf(grid);
  if (body.length < FEWEST_ROWS || body.some(([first]) => BULLET.test(first) || /^#|:$/.test(first))) return null;
  const { delimiter } = grid.origin;
  const headed = body[0].every((cell) => cell !== '' && typeOfValue(cell) === 'text' && !/[.!?]$/.test(cell));
  return body[0].length >= 3 && headed && (hasFigures(body) || delimiter === '\t') ? grid : null;
}
