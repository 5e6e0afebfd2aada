import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../formats/lenient';
import { valueOf } from '../../formats/note-apps/notion/api-values';
import type { Job } from '../../model/job';
import { jsonBody, paged, type Reader, type Terms } from '../reader';

export const NOTION: Omit<Terms, 'key'> = {
  name: 'Notion',
  address: 'https://api.notion.com/v1',
  headers: { 'notion-version': '2026-03-11' },
  posts: /^\/(?:search|data_sources\/[\w-]+\/query)$/,
  perMinute: 170,
  // Their addresses are signed, and want no token.
  files: {
    at: /^https:\/\/(?:prod-files-secure(?:-[a-z\d]+)?\.s3[.-][a-z\d-]+\.amazonaws\.com|s3[.-][a-z\d-]+\.amazonaws\.com\/secure\.notion-static\.com|(?:file|img)\.notion(?:\.so|\.com|usercontent\.com))\//,
    withKey: false,
  },
};

/** Notion ends a query here, whatever is left. */
export const MOST_ROWS = 10_000;

export const ID = z.string().check(z.regex(/^[\w-]+$/));
export const parentSchema = maybe(
  z.object({ page_id: maybe(ID), data_source_id: maybe(ID), database_id: maybe(ID), block_id: maybe(ID) }),
);

export const entrySchema = z.object({
  id: ID,
  object: text,
  /** A result that lacks it is only partial. */
  last_edited_time: z.string(),
  created_time: text,
  in_trash: maybe(z.boolean()),
  parent: parentSchema,
  database_parent: parentSchema,
  title: listOf(z.object({ plain_text: z.string() })),
  properties: z.catch(z.record(z.string(), z.looseObject({ type: z.string() })), {}),
});
/** A page, with its properties' values, or a data source, with its properties' types. */
export type NotionEntry = z.infer<typeof entrySchema>;

const listSchema = z.object({
  results: listOf(entrySchema),
  has_more: z.boolean(),
  next_cursor: text,
  request_status: maybe(z.object({ type: z.string() })),
});

export function titleOf({ title, properties }: NotionEntry): string {
  const named = Object.values(properties).find(({ type }) => type === 'title');
  return (title.map((run) => run.plain_text).join('') || (named ? valueOf(named) : '')).trim() || 'Untitled';
}

export const urlOf = ({ id }: { id: string }): string => `https://www.notion.so/${id.replaceAll('-', '')}`;

async function listed(
  reader: Reader,
  path: string,
  body: object,
  most: number,
  job: Job,
): Promise<{ items: NotionEntry[]; more: boolean }> {
  let isCut = false;
  const { items, more } = await paged(most, async (start_cursor) => {
    const page = await reader.post(path, jsonBody({ ...body, page_size: 100, start_cursor }), listSchema, job);
    isCut ||= page.request_status?.type === 'incomplete';
    return { items: page.results.filter((entry) => !entry.in_trash), next: page.has_more ? page.next_cursor : null };
  });
  return { items, more: more || isCut };
}

/** The most recently edited first. Notion searches titles only. */
export function search(
  reader: Reader,
  value: 'page' | 'data_source',
  most: number,
  job: Job,
  query?: string,
): ReturnType<typeof listed> {
  const sort = { timestamp: 'last_edited_time', direction: 'descending' };
  return listed(reader, '/search', { query, filter: { property: 'object', value }, sort }, most, job);
}

export const rowsOf = (reader: Reader, { id }: { id: string }, job: Job, filter?: object): ReturnType<typeof listed> =>
  listed(reader, `/data_sources/${id}/query`, { filter }, MOST_ROWS, job);

/** The first of these names that a database has exactly, in any case. Of namesakes, the most recently edited. */
export async function databaseNamed(reader: Reader, names: string[], job: Job): Promise<NotionEntry | undefined> {
  for (const name of new Set(names)) {
    const { items } = await search(reader, 'data_source', 300, job, name);
    const found = items.find((entry) => titleOf(entry).toLowerCase() === name.trim().toLowerCase());
    if (found) return found;
  }
  return undefined;
}
