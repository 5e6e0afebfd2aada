import { counted } from '../../text/wording';
import { madeUnique, snakeCase } from './column-names';
import { typingOf, type Conventions } from './column-types';
import { startsWithHeader, titleRowCount, underGroups } from './header';
import { marksShownBy } from './numbers';
import { MOST_COLUMNS, MOST_ROWS, isBlank } from './table';
import type { Cell, Column, Grid, Origin, Table, TableOptions } from './table';

interface Layout {
  captions: string[];
  labels: string[] | null;
  body: string[][];
}

function layoutOf({ rows, labels }: Grid, header?: boolean): Layout {
  if (labels) return { captions: [], labels, body: rows.filter((row) => row.length > 0) };
  const titles = titleRowCount(rows);
  const body = rows.slice(titles).filter((row) => !isBlank(row));
  const hasHeader = body.length > 0 && (header ?? startsWithHeader(body));
  const above = rows.slice(0, titles);
  const grouped = hasHeader ? underGroups(above.pop() ?? [], body) : undefined;
  const captions = [...above, grouped?.left ?? []].map((row) => row.filter(Boolean).join(' '));
  return {
    captions: captions.filter(Boolean),
    labels: grouped?.labels ?? null,
    body: body.slice(Number(hasHeader)),
  };
}

/** The places of the columns that have a label or a value. */
function usedColumns(rows: string[][]): number[] {
  const used = new Set<number>();
  for (const row of rows) row.forEach((cell, at) => cell !== '' && used.add(at));
  return [...used].sort((a, b) => a - b);
}

function conventionsOf({ type, delimiter }: Origin, columns: string[][]): Conventions {
  if (type === 'json' || type === 'xlsx') return { mark: '.' };
  const shown = new Set(columns.flatMap(marksShownBy));
  if (shown.size === 1) return { mark: [...shown][0] };
  return shown.size === 0 && delimiter === ',' ? { mark: '.' } : { pointInDoubt: delimiter === ';' };
}

/** Finds a grid's titles, header and column types. */
export function typedTable(grid: Grid, name: string, { header, dateOrder }: TableOptions): Table {
  const { captions, labels, body } = layoutOf(grid, header);
  const kept = body.slice(0, MOST_ROWS);
  const totalRows = body.length + (grid.moreRows ?? 0);
  const used = usedColumns([labels ?? [], ...kept]);
  const places = used.slice(0, MOST_COLUMNS);
  const cuts = [
    totalRows > kept.length &&
      `Only the first ${counted(kept.length, 'row')} of ${counted(totalRows, 'row')} were read. Filter or split the file to read the rest.`,
    used.length > places.length && `Only the first ${MOST_COLUMNS} of ${counted(used.length, 'column')} were read.`,
  ].filter((cut) => cut !== false);

  const written = places.map((at) => kept.map((row) => row[at] ?? ''));
  const conventions = { ...conventionsOf(grid.origin, written), dateOrder };
  const titles = places.map((at, index) => labels?.[at]?.replace(/\s+/g, ' ').trim() || `Column ${index + 1}`);
  const names = madeUnique(titles.map((label, index) => snakeCase(label) || `column_${index + 1}`));
  const typings = written.map((cells, index) => typingOf(titles[index], cells, conventions));
  const columns = typings.map(({ type, ambiguousDates, unit }, index): Column => {
    return {
      name: names[index],
      label: titles[index],
      type,
      ...(ambiguousDates && { ambiguousDates }),
      ...(unit && { unit }),
    };
  });

  const rows: Cell[][] = kept.map(() => []);
  const texts: string[][] = kept.map(() => []);
  written.forEach((cells, index) => {
    cells.forEach((text, row) => {
      const [value, shown] = text === '' ? [null, ''] : (typings[index].read?.(text) ?? [text, text]);
      rows[row].push(value);
      texts[row].push(shown);
    });
  });
  return {
    name: grid.name ?? name,
    columns,
    rows,
    texts,
    totalRows,
    captions: [...(grid.captions ?? []), ...captions],
    headerDetected: labels !== null,
    lossy: cuts.length > 0 || (grid.lossy ?? false),
    origin: grid.origin,
    warnings: [...(grid.warnings ?? []), ...cuts, ...typings.flatMap(({ warning }) => warning ?? [])],
  };
}
