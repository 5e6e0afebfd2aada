import * as z from 'zod/mini';
import { dropState, loadState, saveState } from '../../../changes/state-file';
import type { Context } from '../../../model/context';
import { mapOverlapped, type Job } from '../../../model/job';
import { readFrontmatter } from '../../../notes/frontmatter';
import type { Indexed } from '../../../search/indexed';
import type { Opened, SourceIndex } from '../../../search/source-index';
import { shortened } from '../../../text/sentences';
import { wordsOf } from '../../../text/tokens';
import { classOf } from './classify';
import { entrySchema, type Entry } from './entry';
import { Keywords } from './keywords';

const NAME = 'catalogue';
const FORMAT = { format: 'source-catalogue', version: 1, schema: z.array(entrySchema) };
const LONGEST_TITLE = 200;

export interface Catalogue {
  entries: Entry[];
  /** What this run changed. */
  added: number;
  updated: number;
  archived: number;
  /** What was skipped or cut short. */
  remarks: string[];
}

function wordCount({ source, seen, text }: Opened): number {
  return source.kind === 'notion-database'
    ? 0
    : wordsOf(seen.slice(readFrontmatter(text).bodyStart).replace(/(\p{L})['’](?=\p{L})/gu, '$1')).length;
}

async function earlierEntries(context: Context, remarks: string[]): Promise<Entry[]> {
  try {
    return (await loadState(context, NAME, FORMAT)) ?? [];
  } catch (error) {
    if (/newer version/.test(String(error))) throw error;
    await dropState(context, NAME);
    remarks.push('The earlier catalogue could not be read. It was set aside, and this one starts afresh.');
    return [];
  }
}

/** Catalogues what the index holds. What has vanished stays on as Archived, unless it has only moved. */
export async function updateCatalogue(context: Context, index: SourceIndex, job: Job): Promise<Catalogue> {
  const remarks: string[] = [];
  const earlier = new Map((await earlierEntries(context, remarks)).map((entry) => [entry.id, entry]));
  const { sources } = index;
  const indexedAt = context.clock.now();
  let keywords: Keywords | undefined;

  async function entryFor(source: Indexed): Promise<Entry> {
    const { id, kind, location, modified, size, hash, fault } = source;
    const about = {
      id,
      kind,
      title: shortened(source.title, LONGEST_TITLE),
      location,
      modified,
      size,
      hash,
      indexedAt,
    };
    const known = earlier.get(id);
    if (known?.status === 'Active' && known.hash === hash && known.location === location) return { ...known, ...about };
    const open = fault === undefined ? await index.open(source) : null;
    const described = open ?? { source, text: '', seen: '', passages: [] };
    return {
      ...about,
      class: classOf(described),
      keywords: (keywords ??= new Keywords(sources)).of(described),
      words: wordCount(described),
      ...(open ? { status: 'Active' } : { status: 'Error', fault: fault ?? 'It could not be read.' }),
    };
  }
  const present = await mapOverlapped(sources, async (source, at) => {
    await job.report('cataloguing', at, sources.length);
    return entryFor(source);
  });

  const ids = new Set(present.map(({ id }) => id));
  const arrived = present.filter(({ id }) => !earlier.has(id));
  const arrivedHashes = new Set(arrived.flatMap(({ hash }) => hash || []));
  const gone = [...earlier.values()].filter(({ id }) => !ids.has(id));
  const movedHashes = new Set(gone.flatMap(({ hash }) => (arrivedHashes.has(hash) ? hash : [])));
  const vanished = gone.filter(({ hash }) => !movedHashes.has(hash));
  const entries = [...present, ...vanished.map((entry): Entry => ({ ...entry, status: 'Archived', fault: undefined }))];
  await saveState(context, NAME, FORMAT, entries);

  const added = arrived.filter(({ hash }) => !movedHashes.has(hash)).length;
  const changed = present.filter(
    ({ id, hash, status }) => earlier.get(id)?.hash !== hash || earlier.get(id)?.status !== status,
  );
  const archived = vanished.filter(({ status }) => status !== 'Archived').length;
  return { entries, added, updated: changed.length - added, archived, remarks };
}
