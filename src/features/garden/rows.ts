// A database's rows are notes with properties, and its own note is a Base of them.
import { baseBlock } from '../../folder-notes/base-view';
import { propertiesOf, type Field } from '../../formats/note-apps/notion/values';
import { inline } from '../../formats/plain-lines';
import type { Properties } from '../../model/document';
import { propertiesAsYaml } from '../../notes/properties';
import type { Fetched } from '../../services/connectors/connector';
import { cleanProperties, cleanText } from './clean';
import type { Pulled } from './harvest';
import { withPagesLinked, type KeptLinks, type Pages } from './page-links';

/** Names that a pull gives a meaning of its own, or that would publish the note or change how it opens. */
const TAKEN =
  /^(?:summary|derived-from|part-of|supersedes|depends-on|contradicts|created|modified|updated|(?:dg-)?publish|permalink|\w+-plugin)$/i;

const safeName = (column: string): string => cleanText(column).replace(TAKEN, 'Notion $&') || 'Untitled';
const propertyFor = (column: string): string => Object.keys(propertiesOf([[safeName(column), 'x']]))[0];

/** As they may be kept. A page outside a database has none. */
export function rowOf({ fields = {}, relations = {} }: Fetched, links: KeptLinks): Pick<Pulled, 'fields' | 'related'> {
  if (Object.keys({ ...fields, ...relations }).length === 0) return {};
  const own = Object.entries(cleanProperties(fields)).map(([name, value]): Field => [safeName(name), value]);
  const related = Object.entries(relations).map(([name, pages]): [string, string[]] => [
    /^tags$/i.test(name) ? 'Notion tags' : propertyFor(name),
    pages.flatMap(({ url, title }) => links.toPage(url, title) ?? []),
  ]);
  return { fields: propertiesOf(own), related: Object.fromEntries(related) };
}

/** Only the links of a note's own frontmatter are followed to where their notes go, so relations are written there. */
export function relationsOf({ related = {}, links }: Pulled, pages: Pages): string {
  const properties: Properties = Object.fromEntries(
    Object.entries(related).map(([name, own]) => [name, own.map((link) => withPagesLinked(link, links, pages, true))]),
  );
  return Object.keys(properties).length > 0 ? `---\n${propertiesAsYaml(properties)}---\n` : '';
}

/** It finds the rows by their link to it, so they can be moved anywhere. */
export function baseOf(columns: string[]): string {
  const order = columns.map((column) => `note.${propertyFor(column)}`);
  return `${baseBlock([{ name: 'Rows', filters: ['note["part-of"] == this'], columns: order }]).source}\n`;
}

/** For where a row is only text. */
export function withFieldsShown({ fields = {}, markdown }: Pick<Fetched, 'fields' | 'markdown'>): string {
  const lines = Object.entries(fields).map(
    ([name, value]) => `**${inline(name)}:** ${inline([value].flat().join(', ').replaceAll('`', ''))}\n`,
  );
  return [lines.join(''), markdown].filter(Boolean).join('\n');
}
