import { CLASSES, STATUSES, type Entry } from '../../features/ask/catalogue/entry';
import { freshnessOf, TIERS, type Freshness } from '../../citing/freshness';
import { compareText } from '../../text/wording';

/** An entry, with what it is sorted and filtered by. */
export interface CatalogueRow extends Entry {
  freshness: Freshness;
  /** In lower case. */
  name: string;
  findable: string;
}

export const KINDS: Record<Entry['kind'], string> = {
  note: 'Notes',
  attachment: 'Attachments',
  'notion-page': 'Notion pages',
  'notion-database': 'Notion databases',
  'drive-file': 'Google Drive',
};

export const className = (name: string): string => name[0].toUpperCase() + name.slice(1).replace('-', ' ');

export const FACETS = [
  { key: 'kind', heading: 'Source', values: Object.keys(KINDS) },
  { key: 'class', heading: 'Class', values: CLASSES },
  { key: 'freshness', heading: 'Freshness', values: TIERS },
  { key: 'status', heading: 'Status', values: STATUSES },
] as const;
export type Filters = Partial<Record<(typeof FACETS)[number]['key'], string>>;

export const ORDERS = {
  newest: 'Newest first',
  oldest: 'Oldest first',
  title: 'By title',
  location: 'By location',
  class: 'By class',
  longest: 'Longest first',
};
export type Order = keyof typeof ORDERS;

const COMPARE: Record<Order, (a: CatalogueRow, b: CatalogueRow) => number> = {
  newest: (a, b) => b.modified - a.modified,
  oldest: (a, b) => a.modified - b.modified,
  title: () => 0,
  location: (a, b) => compareText(a.location, b.location),
  class: (a, b) => CLASSES.indexOf(a.class) - CLASSES.indexOf(b.class),
  longest: (a, b) => b.words - a.words,
};

export const rowsOf = (entries: Entry[], now: number): CatalogueRow[] =>
  entries.map((entry) =>
    Object.assign(entry, {
      freshness: freshnessOf(entry.modified, now),
      name: entry.title.toLowerCase(),
      findable: `${entry.location}/${entry.title} ${entry.keywords.join(' ')}`.toLowerCase(),
    }),
  );

export const sorted = (rows: CatalogueRow[], order: Order): CatalogueRow[] =>
  rows.sort((a, b) => COMPARE[order](a, b) || compareText(a.name, b.name));

/** What has vanished shows only when it is asked for. */
export function matching(rows: CatalogueRow[], filters: Filters, query: string): CatalogueRow[] {
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  const set = FACETS.filter(({ key }) => filters[key] !== undefined);
  return rows.filter(
    (row) =>
      (row.status !== 'Archived' || filters.status === 'Archived') &&
      set.every(({ key }) => filters[key] === row[key]) &&
      words.every((word) => row.findable.includes(word)),
  );
}
