import { Problem } from '../../../model/problem';
import { tooMany } from '../../limits';
import { withoutFence } from '../fence';
import { MOST_COLUMNS, MOST_ROWS, firstRows, tableCounter, type Grid } from '../table';
import { parseJson } from './parse';

const DEEPEST = 5;
const MOST_ITEMS = 20;
const SCHEMA_SAMPLE = 50;
const REQUIRED_SHARE = 0.95;
/** A long key is repeated in the label of every field below it. A field itself takes as much as 50 characters. */
const MOST_LABEL_CHARACTERS = 120_000_000;
const FIELD_WEIGHT = 50;
/** Much longer strings are hashed by their length alone, so that a map of them takes quadratic time. */
const LONGEST_LABEL = 10_000;
const USUAL_KEYS = ['data', 'results', 'records', 'items', 'rows'];

type JsonObject = Record<string, unknown>;
type Fields = Map<string, string>;

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isObject = (value: unknown): value is JsonObject => isNested(value) && !Array.isArray(value);
const isRecords = (value: unknown): value is unknown[] => Array.isArray(value) && value.some(isNested);
const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value);

/** `address.city` and `contacts[0].name`. Lists that were cut short are added to `cut`. */
function flattened(record: unknown, cut: Set<string>, size = { characters: 0 }): Fields {
  const fields: Fields = new Map();
  const add = (value: unknown, key: string, depth: number): void => {
    const entries = isNested(value) && depth < DEEPEST ? Object.entries(value) : [];
    if (entries.length > 0 && isObject(value)) {
      for (const [name, inner] of entries) add(inner, depth === 0 ? name : `${key}.${name}`, depth + 1);
    } else if (entries.length > 0 && isRecords(value)) {
      if (value.length > MOST_ITEMS) cut.add(key);
      value.slice(0, MOST_ITEMS).forEach((inner, at) => add(inner, `${key}[${at}]`, depth + 1));
    } else {
      const text = Array.isArray(value) && !isRecords(value) ? value.map(textOf).join(', ') : textOf(value);
      let label = depth === 0 ? 'value' : key;
      if (label.length > LONGEST_LABEL) throw tooMany(LONGEST_LABEL, 'characters in the name of a field');
      // `{"a.b": 1, "a": {"b": 2}}` has two values for one label.
      while (fields.has(label)) label += '′';
      if ((size.characters += label.length + FIELD_WEIGHT) > MOST_LABEL_CHARACTERS)
        throw new Problem('It has too many fields for a table. Split it, then import again.');
      fields.set(label, isObject(value) && text === '{}' ? '' : text);
    }
  };
  add(record, '', 0);
  return fields;
}

function gridOf(items: unknown[]): Grid {
  if (items.length > 0 && items.every((item) => Array.isArray(item) && !item.some(isNested))) {
    return { origin: { type: 'json' }, ...firstRows((items as unknown[][]).map((row) => row.map(textOf))) };
  }
  const cut = new Set<string>();
  const kept = items.slice(0, MOST_ROWS);
  const size = { characters: 0 };
  const records = kept.map((item) => flattened(item, cut, size));
  const all = [...new Set(records.flatMap((fields) => [...fields.keys()]))];
  const labels = all.slice(0, MOST_COLUMNS);
  const sample = records.slice(0, SCHEMA_SAMPLE);
  const isRequired = (label: string): boolean =>
    sample.filter((fields) => fields.has(label)).length >= sample.length * REQUIRED_SHARE;
  const lists =
    [...cut]
      .slice(0, 3)
      .map((key) => `“${key}”`)
      .join(', ') + (cut.size > 3 ? ' and other lists' : '');
  const warnings = [
    ...(cut.size > 0 ? [`Only the first ${MOST_ITEMS} items of ${lists} were read.`] : []),
    ...(all.length > labels.length ? [`Only the first ${MOST_COLUMNS} of ${all.length} fields were read.`] : []),
  ];
  const isFlat = (item: unknown): boolean => !isNested(item) || !Object.values(item).some(isNested);
  return {
    origin: { type: 'json', requiredFields: labels.filter(isRequired) },
    labels,
    rows: records.map((fields) => labels.map((label) => fields.get(label) ?? '')),
    moreRows: items.length - kept.length,
    warnings,
    lossy: warnings.length > 0 || !kept.every(isFlat),
  };
}

function valueAt(root: unknown, path: string): unknown {
  const steps = path.replace(/^\$(?=[.[]|$)/, '').matchAll(/\[(["'])(.*?)\1\]|([^.[\]]+)/g);
  let value = root;
  for (const [, , quoted, bare] of steps) {
    const key = quoted ?? bare;
    if (!isNested(value) || !Object.hasOwn(value, key)) throw new Problem(`It has nothing at “${path}”.`);
    value = (value as JsonObject)[key];
  }
  return value;
}

/** Each list of records in an object is a table, those under the usual keys first. Its other fields are captions. */
function gridsIn(value: unknown): Grid[] {
  if (!isObject(value)) return [gridOf(Array.isArray(value) ? value : [value])];
  const entries = Object.entries(value);
  const isUsual = ([key]: [string, unknown]): boolean => USUAL_KEYS.includes(key.toLowerCase());
  const lists = entries.filter((entry) => isRecords(entry[1]) || (isUsual(entry) && Array.isArray(entry[1])));
  if (lists.length === 0) return [gridOf(entries.length > 0 ? [value] : [])];
  const listed = new Set(lists);
  const rest = entries.filter((entry) => !listed.has(entry));
  const captions =
    rest.length > 0 ? [...flattened(Object.fromEntries(rest), new Set())].map((field) => field.join(': ')) : [];
  const counting = tableCounter();
  return [...lists.filter(isUsual), ...lists.filter((entry) => !isUsual(entry))].map(([key, items], at) => ({
    ...counting(gridOf(items as unknown[])),
    ...(lists.length > 1 && { name: key }),
    ...(at === 0 && { captions }),
    lossy: true,
  }));
}

export function jsonGrids(text: string, path?: string): Grid[] {
  const { value, warnings } = parseJson(withoutFence(text));
  const found = path ? valueAt(value, path) : value;
  return gridsIn(found).map((grid, at) => ({
    ...grid,
    warnings: [...(at === 0 ? warnings : []), ...(grid.warnings ?? [])],
    lossy: grid.lossy === true || warnings.length > 0 || found !== value,
  }));
}
