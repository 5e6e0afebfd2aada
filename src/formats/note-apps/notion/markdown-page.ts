import { withoutCode } from '../../../notes/code-regions';
import { dateIn } from '../../../text/dates';
import type { Draft } from '../../format';
import type { InputFile } from '../../input-file';
import { linkAt } from './addresses';
import { obsidianBlocks } from './blocks';
import { databaseAt, typed, type Database } from './columns';
import { ExportIndex, withoutId } from './names';
import { pageDraft } from './values';

/** Notion leaves brackets in an address as they are, even one whose partner was cut off with a long name. */
const LINK = new RegExp(
  String.raw`(!?)\[((?:[^[\]\n]|\[[^[\]\n]{0,200}\]){0,500})\]\(((?:(?!\]\()\S){0,1500}?[\da-f]{32}(?:_all)?\.(?:md|csv)(?=\))|(?:(?!\]\()[^\s:]){1,1500}?\.[a-z\d]{2,4}(?=\)(?:[^/%\w]|$))|(?:[^\s()]|\([^\s()]{0,200}\)){1,1500})\)`,
  'g',
);

/** A pasted picture is described by its own data. */
const DATA_LABEL = /^!\[data:image\/[^\s[\]]*\]\(/gm;

const RELATIVE_DAY = /@(?:Today|Yesterday|Tomorrow|(?:Last |Next )?[A-Z][a-z]{2,5}day)\b/;
const MOST_HIDDEN_COLUMNS = 200;

export function titleAndBody(text: string): { title: string; body: string } {
  const [heading = '', title = ''] = /^# ?(.*)\n*/.exec(text) ?? [];
  return { title: title.trim(), body: text.slice(heading.length) };
}

/** The `Column: value` lines that open a row's page, and what follows them. */
export function cellsAndBody(text: string, header: string[]): { cells: Map<string, string>; body: string } {
  const end = `${text}\n\n`.indexOf('\n\n');
  const cells = new Map<string, string>();
  let last: string | undefined;
  for (const line of text.slice(0, end).split('\n')) {
    const name = header.find((column) => line.startsWith(`${column}: `) && !cells.has(column));
    if (name !== undefined) cells.set((last = name), line.slice(name.length + 2).trim());
    else if (last !== undefined) cells.set(last, `${cells.get(last) ?? ''}\n${line.trimEnd()}`);
    else return { cells, body: text };
  }
  for (const [name, value] of cells) cells.set(name, value.trim());
  return { cells, body: text.slice(end) };
}

function withLinks(markdown: string, file: InputFile): string {
  if (!markdown.includes('](')) return markdown;
  const prose = withoutCode(markdown);
  let start = 0;
  const lines = markdown.split('\n').map((line) => {
    const lineStart = start;
    start += line.length + 1;
    if (!line.includes('](')) return line;
    return line.replace(LINK, (whole, bang: string, label: string, address: string, at: number) => {
      if (prose[lineStart + at] === ' ') return whole;
      // A wikilink shows its label as it is, so emphasis goes around it.
      const marks = /^(\*{1,3}|~~)[^*~]+\1$/.exec(label)?.[1] ?? '';
      const words = label.replace(/\*\*|~~|`/g, '').replace(/^\*([^*]+)\*$/, '$1');
      const link = linkAt(address, words, file, bang !== '' || whole === line.trim());
      if (link === undefined) return whole;
      return marks + (/^[\s>]*\|/.test(line.slice(0, 200)) ? link.replace('|', '\\|') : link) + marks;
    });
  });
  return lines.join('\n');
}

/** The database that a page is a row of, and the columns that the page may list. */
async function databaseAbove(file: InputFile, body: string): Promise<Database | undefined> {
  const listed = Array.from(body.split('\n\n', 1)[0].matchAll(/^([^:\n]{1,60}): /gm), (match) => match[1]);
  for (const table of ExportIndex.of(file).tablesAbove(file.path)) {
    const database = await databaseAt(table, file);
    if (!database?.header.some((name) => body.startsWith(`${name}: `) || listed.includes(name))) continue;
    // The table of a view lacks the columns that the view hides.
    const hidden = /_all\.csv$/i.test(table.path) ? [] : listed.slice(0, MOST_HIDDEN_COLUMNS);
    return { ...database, header: [...new Set([...database.header, ...hidden])] };
  }
  return undefined;
}

/** A page says `@Today` or `@Last Monday` of a day near the export, where its database has the date. */
export function lastingTitle(title: string, cells: Map<string, string>, { header, rows }: Database): string {
  if (!RELATIVE_DAY.test(title) || cells.size === 0) return title;
  const listed = header.flatMap((name, at) => (cells.has(name) ? [{ at, value: cells.get(name) }] : []));
  const alike = rows.filter((row) => listed.every(({ at, value }) => row[at] === value));
  const dated = alike.length === 1 && alike[0].find((cell, at) => !cells.has(header[at]) && cell.includes('@'));
  return dated && dateIn(dated) ? dated : title;
}

export async function markdownPage(file: InputFile): Promise<Draft> {
  const page = titleAndBody(await file.text());
  const database = await databaseAbove(file, page.body);
  const { cells, body } = cellsAndBody(page.body, database?.header ?? []);
  const fields = database ? [...cells].flatMap(([name, text]) => typed(name, text, database, file)) : [];
  const title = database ? lastingTitle(page.title, cells, database) : page.title;
  return pageDraft(
    file,
    title || withoutId(file.stem) || 'Untitled',
    withLinks(obsidianBlocks(body.replace(DATA_LABEL, '![](')), file),
    fields,
  );
}
