import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../formats/lenient';
import type { Job } from '../../model/job';
import { paged, unlessWithheld, type Reader } from '../reader';
import { ID, rowsOf, type NotionEntry } from './notion-api';
import type { NotionLookups } from './notion-lookups';

const childrenSchema = z.object({
  results: listOf(z.object({ id: ID, type: text, has_children: maybe(z.boolean()) })),
  next_cursor: text,
});

/** A page or a database with all that is under it, found block by block. It takes a request for each page, so it is for a workspace too large to list. */
export async function walk(
  root: NotionEntry,
  most: number,
  { reader, lookups, job }: { reader: Reader; lookups: NotionLookups; job: Job },
): Promise<{ items: NotionEntry[]; more: boolean }> {
  const found = new Map([[root.id, root]]);
  let isCut = false;

  async function addUnder(block: string): Promise<void> {
    const children = await paged(Infinity, async (start_cursor) => {
      const page = await reader.get(`/blocks/${block}/children`, { page_size: 100, start_cursor }, childrenSchema, job);
      return { items: page.results, next: page.next_cursor };
    }).catch(unlessWithheld);
    for (const { id, type, has_children } of children?.items ?? []) {
      const sources = type === 'child_database' ? ((await lookups.database(id, job))?.data_sources ?? []) : [];
      for (const each of type === 'child_page' ? [{ id }] : sources) {
        const entry = await lookups.entry(each.id, job);
        if (entry && !entry.in_trash) found.set(entry.id, entry);
      }
      if (has_children && !type?.startsWith('child_')) await addUnder(id);
    }
  }

  // A map's loop goes on through what is added to it.
  for (const entry of found.values()) {
    if (found.size > most) break;
    await job.report('surveying', 0, 0);
    const rows = entry.object === 'data_source' ? await rowsOf(reader, entry, job) : null;
    for (const row of rows?.items ?? []) found.set(row.id, row);
    isCut ||= rows?.more ?? false;
    if (!rows) await addUnder(entry.id);
  }
  return { items: [...found.values()].slice(0, most), more: isCut || found.size > most };
}
