import { MOST_COLUMNS, MOST_ROWS, type Grid } from '../table';

export type Fields = [label: string, value: string][];

/** Records that each name their own fields, as a grid. A field that repeats in a record gathers its values. */
export function gridOfRecords(records: Iterable<Fields>): Grid {
  const places = new Map<string, number>();
  const rows: string[][] = [];
  let [moreRows, tooWide] = [0, false];
  for (const fields of records) {
    if (rows.length === MOST_ROWS) {
      moreRows++;
      continue;
    }
    const row: string[] = [];
    for (const [label, value] of fields) {
      if (!places.has(label) && places.size < MOST_COLUMNS) places.set(label, places.size);
      const at = places.get(label);
      if (at === undefined) tooWide = true;
      else row[at] = row[at] ? `${row[at]}, ${value}` : value;
    }
    rows.push(row);
  }
  const warnings = tooWide ? [`Only the first ${MOST_COLUMNS} fields were read.`] : [];
  return { origin: { type: 'text' }, labels: [...places.keys()], rows, moreRows, warnings, lossy: tooWide };
}
