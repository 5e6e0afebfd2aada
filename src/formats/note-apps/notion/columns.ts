import { nameOf } from '../../../notes/paths';
import { InputFile, type StoredFile } from '../../input-file';
import { linkTo } from '../../links';
import { delimitedGrid } from '../../tables/delimited';
import { addressInNotion, pathAt } from './addresses';
import { decoded } from './names';
import { dateFields, numberIn, type Field } from './values';

export interface Database {
  header: string[];
  rows: string[][];
  /** The file has more rows than these. */
  cut: boolean;
  warnings: string[];
  /** By column. The export states no types, so each is told from all of its values. */
  kinds: Map<string, Kind>;
}

type Kind = 'checkbox' | 'number' | 'list' | 'text';

const LONGEST_OPTION = 60;

/** Options of a multi-select are short, and one that is in a list also stands alone. */
function isList(values: string[]): boolean {
  const lists = values.map((value) => value.split(', '));
  const alone = new Set(lists.flatMap((items) => (items.length === 1 ? items : [])));
  return (
    lists.every((items) => items.every((item) => item.length <= LONGEST_OPTION && !item.includes('\n'))) &&
    lists.some((items) => items.length > 1 && items.some((item) => alone.has(item)))
  );
}

function kindOf(cells: string[]): Kind {
  const values = cells.filter(Boolean);
  if (values.every((value) => value === 'Yes' || value === 'No')) return 'checkbox';
  if (values.every((value) => numberIn(value) !== undefined)) return 'number';
  return isList(values) ? 'list' : 'text';
}

export async function readDatabase(file: InputFile): Promise<Database> {
  const grid = delimitedGrid(await file.text(), 'csv');
  const [header = [], ...rows] = grid.rows.filter((row) => row.length > 0).map((row) => row.map((cell) => cell.trim()));
  const kinds = new Map(header.map((name, at) => [name, kindOf(rows.map((row) => row[at] ?? ''))]));
  return { header, rows, kinds, cut: Boolean(grid.moreRows), warnings: grid.warnings ?? [] };
}

/** Read once for all of its rows. A table that cannot be read says so in its own turn. */
export function databaseAt(stored: StoredFile, from: InputFile): Promise<Database | undefined> {
  return from.neighbours.once(`notion ${stored.path}`, () =>
    InputFile.open(stored)
      .then(readDatabase)
      .catch(() => undefined),
  );
}

/** A relation reads `Title (address), Title (address)`, and a list of files is their addresses. */
export function linksIn(text: string, file: InputFile): string[] | undefined {
  const pieces = text.split(
    / \(((?:https:\/\/\S{1,500}|\S{0,1000})[\da-f]{32}(?:\.(?:md|csv|html)|\?\S{1,60}?)?)\)(?:, |$)/,
  );
  if (pieces.length > 1 && pieces.at(-1) === '') {
    return pieces.slice(0, -1).flatMap((label, at) => {
      if (at % 2 === 1) return [];
      const address = pieces[at + 1];
      const path = pathAt(address, file);
      return path ? linkTo(path, label) : `${label} (${addressInNotion(address) ?? address})`;
    });
  }
  const addresses = text.split(', ');
  const paths = addresses.map((address) => (/^\S+\.\w+$/.test(address) ? pathAt(address, file) : undefined));
  return paths.every((path) => path !== undefined)
    ? paths.map((path, at) => linkTo(path, decoded(decoded(nameOf(addresses[at])))))
    : undefined;
}

/** One cell as properties. */
export function typed(name: string, text: string, { kinds }: Database, file: InputFile): Field[] {
  const kind = kinds.get(name);
  if (kind === 'checkbox' && /^(?:Yes|No)$/.test(text)) return [[name, text === 'Yes']];
  if (kind === 'number') return [[name, numberIn(text) ?? text]];
  return dateFields(name, text) ?? [[name, linksIn(text, file) ?? (kind === 'list' ? text.split(', ') : text)]];
}
