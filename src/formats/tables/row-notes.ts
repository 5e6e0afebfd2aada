import { Problem } from '../../model/problem';
import { yamlScalar } from '../../notes/properties';
import { provenanceSchema } from '../../notes/provenance';
import type { Draft } from '../format';
import { madeUnique } from './column-names';
import { isoDate } from './dates';
import type { Table } from './table';
import { cutTo, escapedLines } from './table-note';

const LONGEST_PROPERTY = 200;
const LONGEST_TITLE = 100;

/** Obsidian, Obsidian Publish or an import acts on these. */
const RESERVED = new Set([
  ...Object.keys(provenanceSchema.shape),
  ...['original', 'tags', 'tag', 'aliases', 'alias', 'cssclasses', 'cssclass', 'publish', 'permalink', 'position'],
]);
const TITLE_NAMES = [/^(?:title|name|subject|full_name)$/, /_(?:title|name)$/];

function propertyNames({ columns }: Table): string[] {
  return madeUnique(columns.map(({ name }) => (RESERVED.has(name) ? `${name}_column` : name)));
}

const isLong = (text: string): boolean => text.length > LONGEST_PROPERTY || /[\r\n]/.test(text);

/** A property cannot be escaped: Obsidian makes a link of `[[x]]`, and YAML a day in March of `2026-02-31`. */
const wouldChange = (text: string): boolean =>
  /\[\[|\]\(/.test(text) || (/^\d{4}-\d\d-\d\d(?:$|T)/.test(text) && !isoDate(text, 'day-first'));

/** For each column, whether it is prose: then even its short values go in the body, so that the notes look alike. */
function proseColumns({ columns, texts }: Table): boolean[] {
  return columns.map(({ type }, at) => {
    const values = texts.map((row) => row[at]).filter(Boolean);
    return type === 'text' && values.filter(isLong).length * 5 >= Math.max(values.length, 1);
  });
}

/** The name of the column that best tells the rows apart for a reader. */
export function bestTitleColumn({ columns, texts }: Table): string {
  const scores = columns.map(({ name, type }, at) => {
    const usable = texts.map((row) => row[at]).filter((text) => text !== '' && !isLong(text));
    const distinct = new Set(usable).size / (texts.length || 1);
    const wordy = usable.filter((text) => /\p{L}{2}/u.test(text) && !/[\d@/]/.test(text)).length / (usable.length || 1);
    const named = TITLE_NAMES.findIndex((pattern) => pattern.test(name));
    return (
      distinct * (1 + (type === 'text' ? 0.5 + wordy / 2 : 0) + (named < 0 ? 0 : 2 - named)) - at / 20 / columns.length
    );
  });
  return columns[scores.indexOf(Math.max(...scores))]?.name ?? '';
}

/** A note for each row. A row is known by its title, so sorting or editing the table makes no duplicates. */
export function rowNotes(table: Table, titleColumn: string): Draft[] {
  const { columns, rows, texts } = table;
  const titleAt = columns.findIndex(({ name }) => name === titleColumn);
  if (titleAt < 0) throw new Problem(`“${table.name}” has no column “${titleColumn}” to take titles from.`);
  const names = propertyNames(table);
  const prose = proseColumns(table);
  const titles = texts.map((row) => cutTo(row[titleAt].replace(/\s+/g, ' ').trim(), LONGEST_TITLE) || 'Untitled');
  // Parts are told apart as paths are, whatever their case.
  const ids = madeUnique(
    titles.map((title) => title.toLowerCase()),
    ' ',
  );
  return texts.map((row, index) => {
    const filled = [...row.keys()].filter((at) => row[at] !== '');
    const inBody = (at: number): boolean => prose[at] || isLong(row[at]) || wouldChange(row[at]);
    const section = (at: number): string => `## ${escapedLines(columns[at].label)}\n\n${escapedLines(row[at])}\n`;
    return {
      title: titles[index],
      markdown: filled.filter(inBody).map(section).join('\n'),
      properties: Object.fromEntries(filled.filter((at) => !inBody(at)).map((at) => [names[at], rows[index][at]])),
      topic: row.filter((_, at) => columns[at].type === 'text').join('\n'),
      part: { id: ids[index], content: JSON.stringify(filled.map((at) => [names[at], rows[index][at]])) },
    };
  });
}

/** A `.base` file that shows the notes of `rowNotes`, once they are in this folder, as a table again. */
export function baseOf(table: Table, folder: string): string {
  const names = propertyNames(table);
  const prose = proseColumns(table);
  const shown = table.columns.flatMap(({ label, unit }, at) => {
    const displayName = unit && !label.includes(unit) ? `${label} (${unit})` : label;
    return prose[at] ? [] : [{ id: yamlScalar(`note.${names[at]}`), displayName }];
  });
  const lines = [
    'filters:',
    '  and:',
    `    - ${yamlScalar(`file.inFolder(${JSON.stringify(folder)})`)}`,
    `    - ${yamlScalar('file.ext == "md"')}`,
    ...(shown.length > 0 ? ['properties:'] : []),
    ...shown.flatMap(({ id, displayName }) => [`  ${id}:`, `    displayName: ${yamlScalar(displayName)}`]),
    'views:',
    '  - type: table',
    `    name: ${yamlScalar(table.name)}`,
    '    order:',
    '      - file.name',
    ...shown.map(({ id }) => `      - ${id}`),
  ];
  return `${lines.join('\n')}\n`;
}
