import { escapeText } from '../../../notes/escape';
import { extensionOf, stemOf } from '../../../notes/paths';
import { groupBy } from '../../../text/group-by';
import { counted } from '../../../text/wording';
import type { Reading, Tools } from '../../format';
import { tableOf } from '../../html/table';
import { InputFile, type StoredFile } from '../../input-file';
import { linkTo } from '../../links';
import { linksIn, readDatabase, type Database } from './columns';
import { cellsAndBody, lastingTitle, titleAndBody } from './markdown-page';
import { ExportIndex, withoutId } from './names';
import { pageDraft } from './values';

/** Obsidian lays out a whole table at once. Rows past this many cells are listed, and their own notes hold the rest. */
const MOST_CELLS = 5000;

interface Page {
  path: string;
  title: string;
  cells: Map<string, string>;
}

/** File names, and so some titles, lose punctuation and are cut short. */
const keyOf = (title: string): string =>
  (title || 'Untitled')
    .normalize('NFC')
    .replace(/[\s\p{P}]/gu, '')
    .slice(0, 30);

async function pageOf(stored: StoredFile, database: Database): Promise<Page> {
  const named = { path: stored.path, title: withoutId(stemOf(stored.path)), cells: new Map<string, string>() };
  if (extensionOf(stored.path) !== 'md') return named;
  const opening = await InputFile.open(stored).then(
    (page) => page.opening,
    () => '',
  );
  const { title, body } = titleAndBody(opening);
  const { cells } = cellsAndBody(body, database.header);
  return { ...named, title: lastingTitle(title, cells, database) || named.title, cells };
}

/** A table has no ids, so a row finds its page by its title, and among pages of one title by its other cells. */
function pagesOfRows({ header, rows }: Database, pages: Page[]): { column: number; matched: (Page | undefined)[] } {
  const titles = new Set(pages.map((page) => keyOf(page.title)));
  const hits = header.map((_, at) => rows.filter((row) => row[at] && titles.has(keyOf(row[at]))).length);
  const column = hits.reduce((best, count, at) => (count > hits[best] ? at : best), 0);
  // The address in a relation is relative to its own file.
  const print = (cells: (string | undefined)[]): string =>
    cells.map((cell) => cell?.split(/ \(|\//)[0] ?? '').join('\n');
  const titled = (title: string): string => title.replace(/\s+/g, ' ') || 'Untitled';
  const ways: [(page: Page) => string, (row: string[]) => string][] = [
    [
      (page) => print(header.map((name, at) => (at === column ? titled(page.title) : page.cells.get(name)))),
      (row) => print(header.map((_, at) => (at === column ? titled(row[at] ?? '') : row[at]))),
    ],
    [(page) => titled(page.title), (row) => titled(row[column] ?? '')],
    [(page) => keyOf(page.title), (row) => keyOf(row[column] ?? '')],
  ];
  let matched = rows.map((): Page | undefined => undefined);
  for (const [ofPage, ofRow] of ways) {
    const taken = new Set(matched);
    const free = groupBy(pages.filter((page) => !taken.has(page)).reverse(), ofPage);
    matched = matched.map((page, at) => page ?? free.get(ofRow(rows[at]))?.pop());
  }
  return { column, matched };
}

/** One note with a table, whose titles link to the notes of its rows. */
export async function databaseNote(file: InputFile, tools: Tools): Promise<Reading> {
  const database = await readDatabase(file);
  const { header, rows } = database;
  const pages: Page[] = [];
  for (const stored of ExportIndex.of(file).rowsOf(file.path)) {
    await tools.pause();
    pages.push(await pageOf(stored, database));
  }
  const { column, matched } = pagesOfRows(database, pages);
  const count = Math.ceil(MOST_CELLS / Math.max(header.length, 1));
  const cellOf = (text: string): string =>
    linksIn(text, file)
      ?.map((link) => (/^\[\[[^[\]]+\]\]$/.test(link) ? link : escapeText(link)))
      .join(', ') ?? escapeText(text);
  const shown = rows.slice(0, count).map((row, number) => {
    const page = matched[number];
    return row.map((text, at) => (page && at === column ? linkTo(page.path, text || page.title) : cellOf(text)));
  });
  const inTable = new Set(matched.slice(0, count));
  const others = pages.filter((page) => !inTable.has(page)).map((page) => `- ${linkTo(page.path, page.title)}`);
  const lossy = database.cut || matched.slice(count).includes(undefined);
  const cut = `The table shows the first ${counted(shown.length, 'row')}. The attached original has them all.`;
  const blocks = [
    tableOf([header.map((name) => escapeText(name)), ...shown], true),
    ...(lossy ? [cut] : []),
    ...(others.length > 0 ? ['## More rows', others.join('\n')] : []),
  ];
  const draft = pageDraft(file, withoutId(file.stem) || 'Untitled', blocks.join('\n\n'));
  const topic = [...header, ...rows.slice(0, count).map((row) => row[column])].join('\n');
  const remarks = [...database.warnings, ...(lossy ? [cut] : [])];
  return { notes: [{ ...draft, topic, remarks }], keepOriginal: remarks.length > 0 };
}
