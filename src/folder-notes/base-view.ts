import { yamlScalar } from '../notes/properties';
import { Markdown } from '../notes/template';
import type { FiledNote } from './contents';
import { tally } from './gist';

/** Nobody reads a longer list, and a table can be searched and sorted. */
const LONGEST_LIST = 300;
/** Records are many, short, and mostly have the same few properties. */
const RECORDS = { notes: 8, columns: 2, share: 0.8, length: 400 };
const MOST_COLUMNS = 6;
const SAYS_LITTLE =
  /^(?:generated_.*|source_.*|last_user_edit|previous_.*|original.*|title|alias(?:es)?|tags|cssclass(?:es)?|id|uid|slug|layout|permalink|publish|draft|created|modified|updated|date)$/i;

export const OWN_FOLDER = 'file.folder == this.file.folder';

interface View {
  name: string;
  filters: string[];
  columns: string[];
  newestFirst?: boolean;
  limit?: number;
}

/** An embedded Base, which Obsidian keeps true by itself. */
export function baseBlock(views: View[]): Markdown {
  const lines = views.flatMap(({ name, filters, columns, newestFirst, limit }) => [
    '  - type: table',
    `    name: ${yamlScalar(name)}`,
    '    filters:',
    '      and:',
    ...filters.map((filter) => `        - ${yamlScalar(filter)}`),
    '    order:',
    ...['file.name', ...columns].map((column) => `      - ${yamlScalar(column)}`),
    '    sort:',
    `      - property: ${newestFirst ? 'file.mtime' : 'file.name'}`,
    `        direction: ${newestFirst ? 'DESC' : 'ASC'}`,
    ...(limit ? [`    limit: ${limit}`] : []),
  ]);
  return new Markdown(['```base', 'views:', ...lines, '```'].join('\n'));
}

function sharedProperties(notes: FiledNote[]): string[] {
  const names = notes.flatMap(({ properties }) => Object.keys(properties).filter((name) => properties[name] !== null));
  return [...tally(names)].flatMap(([name, count]) =>
    count >= RECORDS.share * notes.length && /^[\p{L}\p{N}_ -]+$/u.test(name) ? name : [],
  );
}

const ownColumns = (shared: string[]): string[] => shared.filter((name) => !SAYS_LITTLE.test(name));

/** Whether a table serves these notes better than a list. */
export function suitsTable(notes: FiledNote[]): boolean {
  if (notes.length > LONGEST_LIST) return true;
  const short = notes.filter(({ text }) => text.length <= RECORDS.length);
  const areRecords = notes.length >= RECORDS.notes && short.length >= RECORDS.share * notes.length;
  return areRecords && ownColumns(sharedProperties(notes)).length >= RECORDS.columns;
}

/** It names no folder, so it goes on working when its own is renamed. */
export function folderTable(notes: FiledNote[]): Markdown {
  const shared = sharedProperties(notes);
  const names = [...shared.filter((name) => name === 'title' || name === 'date'), ...ownColumns(shared)];
  const columns = names.length > 0 ? names.slice(0, MOST_COLUMNS).map((name) => `note.${name}`) : ['file.mtime'];
  const filters = [OWN_FOLDER, 'file.ext == "md"', 'file.path != this.file.path'];
  return baseBlock([{ name: 'Notes', filters, columns }]);
}
