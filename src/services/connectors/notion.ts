import * as z from 'zod/mini';
import { maybe, text } from '../../formats/lenient';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import type { Reader } from '../reader';
import type { Connector, Listing, Look, Thing } from './connector';
import { EVERYTHING, library } from './library';
import { search, titleOf, urlOf, type NotionEntry } from './notion-api';
import { idIn, NotionLookups } from './notion-lookups';
import { databaseOf, pageOf } from './notion-page';
import { walk } from './notion-walk';
import { outermostFirst, treeOffer } from './offers';
import { above, locationOf, type Places } from './places';

const MOST_PAGES = { light: 500, whole: 5000, found: 100 };
/** Finding the page that a column or a toggle is in takes a request or two. */
const MOST_BLOCKS = { light: 40, whole: Infinity };
/** Notion rounds edit times to the minute, so a page this fresh may change again under the same time. */
const SETTLING_MS = 120_000;

const userSchema = z.object({ name: text, bot: maybe(z.object({ workspace_name: text })) });

export function notion(reader: Reader, now: number): Connector {
  const lookups = new NotionLookups(reader);
  const places: Places = {
    get(id) {
      const entry = lookups.known(id);
      return entry && { title: titleOf(entry), parent: lookups.parentOf(entry) };
    },
  };

  function thingOf(entry: NotionEntry): Thing {
    const { id, last_edited_time: edited } = entry;
    const [isPage, modified, parent] = [
      entry.object !== 'data_source',
      Date.parse(edited) || 0,
      lookups.parentOf(entry),
    ];
    const place = { title: titleOf(entry), location: locationOf(parent, places) };
    const table = isPage ? lookups.known(entry.parent?.data_source_id) : undefined;
    // A row that was pulled before rows had properties comes once more, so that its Base shows it.
    const version = table ? `row ${edited}` : edited;
    return {
      ...{ ...place, id, parent, url: urlOf(entry), modified, size: 1, table: table && thingOf(table) },
      versions: [now - modified < SETTLING_MS ? `${version} seen ${now}` : version],
      kind: isPage ? 'document' : 'table',
      read: (manner, job) =>
        isPage ? pageOf(entry, place, { reader, lookups, manner, job }) : Promise.resolve(databaseOf(entry)),
    };
  }

  async function listingOf(
    { items, more }: { items: NotionEntry[]; more: boolean },
    look: Look,
    job: Job,
  ): Promise<Listing> {
    lookups.learn(items);
    const isPlaced = await lookups.findParents(items, MOST_BLOCKS[look], job);
    return { things: items.map(thingOf).sort((a, b) => b.modified - a.modified), more: more || !isPlaced };
  }

  async function searched(most: number, job: Job, words?: string): Promise<{ items: NotionEntry[]; more: boolean }> {
    const [pages, databases] = [
      await search(reader, 'page', most, job, words),
      await search(reader, 'data_source', most, job, words),
    ];
    return { items: [...pages.items, ...databases.items], more: pages.more || databases.more };
  }

  const pages = library('Pages', {
    everything: async (look, job) => listingOf(await searched(MOST_PAGES[look], job), look, job),
    async under(id, look, all, job) {
      const { things, more } = await all();
      const root = await lookups.entry(id, job);
      if (!root) throw new Problem('It is gone, or no longer shared with your connection.');
      if (more && look === 'whole')
        return listingOf(await walk(root, MOST_PAGES.whole, { reader, lookups, job }), look, job);
      const own = things.filter((thing) => above(thing.parent, places).has(root.id));
      return { things: [thingOf(root), ...own], more };
    },
  });

  /** What a pasted address leads to. */
  async function entriesAt(address: string, job: Job): Promise<NotionEntry[]> {
    const page = await lookups.entry(idIn(address), job);
    const entries = page ? [page] : [];
    for (const { id } of page ? [] : ((await lookups.database(idIn(address), job))?.data_sources ?? []))
      entries.push(...[await lookups.entry(id, job)].filter((entry) => entry !== null));
    return entries;
  }

  return {
    unit: 'page',
    async account(job) {
      const { name, bot } = await reader.get('/users/me', {}, userSchema, job);
      return bot?.workspace_name ?? name ?? 'your workspace';
    },
    ...pages,
    async find(words, job) {
      const recent = await pages.list(EVERYTHING, 'light', job);
      const found = /^https:\/\//.test(words)
        ? { items: await entriesAt(words, job), more: false }
        : words && (await searched(MOST_PAGES.found, job, words));
      const { things, more } = found ? await listingOf(found, 'light', job) : recent;
      const offers = things
        .filter(({ table }) => words || !table)
        .map(({ id, title, location }) => treeOffer(id, title, location));
      return { offers: words ? offers : offers.sort(outermostFirst), more };
    },
  };
}
