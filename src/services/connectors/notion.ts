import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../formats/lenient';
import { dated } from '../../formats/moments';
import { fromNotionMarkdown } from '../../formats/note-apps/notion/api-markdown';
import { peopleIn, valueOf } from '../../formats/note-apps/notion/api-values';
import { inline } from '../../formats/plain-lines';
import type { Job } from '../../model/job';
import { dateIn, dayOf } from '../../text/dates';
import { counted } from '../../text/wording';
import { ServiceFailure } from '../healing/failure';
import type { Reader } from '../reader';
import type { Connector, Fetched, Thing } from './connector';
import { isMeeting, library, locationOf } from './library';
import { search, titleOf, urlOf, type NotionEntry } from './notion-api';

const MOST_PAGES = { light: 500, whole: 5000 };
/** Each part of a page that is too long for one reply takes a request. */
const MOST_PARTS = 20;
/** Notion rounds edit times to the minute, so a page this fresh may change again under the same time. */
const SETTLING_MS = 120_000;

const markdownSchema = z.object({
  markdown: z.string(),
  unknown_block_ids: listOf(z.string().check(z.regex(/^[\w-]+$/))),
});
const userSchema = z.object({ name: text, bot: maybe(z.object({ workspace_name: text })) });

const parentOf = ({ parent, database_parent }: NotionEntry): string | undefined =>
  parent?.page_id ?? parent?.data_source_id ?? database_parent?.page_id;

async function bodyOf(reader: Reader, id: string, job: Job): Promise<{ markdown: string; missing: number }> {
  const part = (of: string): Promise<z.infer<typeof markdownSchema>> =>
    reader.get(`/pages/${of}/markdown`, { include_transcript: true }, markdownSchema, job);
  const { markdown: first, unknown_block_ids: waiting } = await part(id);
  let [markdown, missing] = [first, 0];
  for (const [at, block] of waiting.entries()) {
    const rest = at < MOST_PARTS ? await part(block).catch(unlessWithheld) : null;
    const place = new RegExp(`<unknown [^<>]*${block.replaceAll('-', '-?')}[^<>]*>`);
    if (!rest) missing++;
    else
      markdown = place.test(markdown) ? markdown.replace(place, () => rest.markdown) : `${markdown}\n${rest.markdown}`;
    waiting.push(...(rest?.unknown_block_ids.filter((other) => !waiting.includes(other)) ?? []));
  }
  return { markdown, missing };
}

function unlessWithheld(error: unknown): null {
  if (error instanceof ServiceFailure && error.reason === 'withheld') return null;
  throw error;
}

async function pageOf(
  reader: Reader,
  page: NotionEntry,
  place: Pick<Thing, 'title' | 'location'>,
  job: Job,
): Promise<Fetched | string> {
  const { markdown, missing } = await bodyOf(reader, page.id, job);
  const own = Object.entries(page.properties).filter(([, value]) => value.type !== 'title');
  const fields = own.flatMap(([name, value]) =>
    value.type !== 'relation' && valueOf(value) ? `**${inline(name)}:** ${inline(valueOf(value))}` : [],
  );
  const body = [fields.join('\n'), fromNotionMarkdown(markdown)].filter(Boolean).join('\n\n');
  if (!body) return 'It is empty.';
  const [created, modified] = [page.created_time ?? page.last_edited_time, page.last_edited_time].map(Date.parse);
  const meeting = isMeeting(place) || markdown.includes('<meeting-notes');
  const stated = own.find(([, value]) => value.type === 'date' && valueOf(value))?.[1];
  return {
    title: place.title,
    markdown: `${body}\n`,
    meeting,
    date: meeting ? (dateIn(`${stated ? valueOf(stated) : ''} ${place.title}`) ?? dayOf(created)) : undefined,
    people: own.flatMap(([, value]) => (value.type === 'people' ? peopleIn(value) : [])),
    remarks: missing > 0 ? [`${counted(missing, 'part')} of it could not be read.`] : [],
    ...dated({ created, modified }),
  };
}

/** A database is listed by its columns. Its rows are pages, and are listed as such. */
function databaseOf(entry: NotionEntry): Fetched {
  const columns = Object.keys(entry.properties).map((name) => `- ${inline(name)}\n`);
  return { title: titleOf(entry), markdown: columns.join('') };
}

export function notion(reader: Reader, now: number): Connector {
  return {
    unit: 'page',
    async account(job) {
      const { name, bot } = await reader.get('/users/me', {}, userSchema, job);
      return bot?.workspace_name ?? name ?? 'your workspace';
    },
    ...library('Pages', async (look, job) => {
      const pages = await search(reader, 'page', MOST_PAGES[look], job);
      const databases = await search(reader, 'data_source', MOST_PAGES.light, job);
      const entries = [...pages.items, ...databases.items];
      const tree = new Map(entries.map((entry) => [entry.id, { title: titleOf(entry), parent: parentOf(entry) }]));
      const things = entries.map((entry, at): Thing => {
        const [isPage, modified] = [at < pages.items.length, Date.parse(entry.last_edited_time) || 0];
        const place = { title: titleOf(entry), location: locationOf(parentOf(entry), tree) };
        return {
          ...{ ...place, id: entry.id, parent: entry.parent?.page_id, url: urlOf(entry), modified },
          versions: [now - modified < SETTLING_MS ? `${entry.last_edited_time} seen ${now}` : entry.last_edited_time],
          size: 1,
          kind: isPage ? 'document' : 'table',
          read: (_, __, reading) =>
            isPage ? pageOf(reader, entry, place, reading) : Promise.resolve(databaseOf(entry)),
        };
      });
      return { things: things.sort((a, b) => b.modified - a.modified), more: pages.more };
    }),
  };
}
