import * as z from 'zod/mini';
import { listOf, maybe, text } from '../../formats/lenient';
import type { Job } from '../../model/job';
import { remembered, unlessWithheld, type Reader } from '../reader';
import { entrySchema, ID, parentSchema, titleOf, type NotionEntry } from './notion-api';

const linkSchema = maybe(
  z.object({
    url: text,
    page_id: maybe(ID),
    database_id: maybe(ID),
    caption: listOf(z.object({ plain_text: z.string() })),
  }),
);
const storedSchema = maybe(z.object({ file: maybe(z.object({ url: text })) }));
const blockSchema = z.object({
  parent: parentSchema,
  ...{ bookmark: linkSchema, embed: linkSchema, link_preview: linkSchema, link_to_page: linkSchema },
  ...{ file: storedSchema, pdf: storedSchema, image: storedSchema, video: storedSchema, audio: storedSchema },
});
const databaseSchema = z.object({
  title: listOf(z.object({ plain_text: z.string() })),
  data_sources: listOf(z.object({ id: ID })),
});
/** Columns, toggles and callouts do not nest deeper. */
const DEEPEST = 12;

/** The id that ends an address, or its fragment if `ofBlock`. A row that is open beside its database is in the query. */
export function idIn(address: string, ofBlock = false): string {
  const page = /[?&]p=([\da-f]{32})/.exec(address)?.[1] ?? address.split(/[?#]/)[0].split('/').at(-1);
  const last = (ofBlock ? address.split('#').at(1) : page) ?? '';
  return /[\da-f]{32}$/.exec(last)?.[0] ?? (/^[\w-]+$/.test(last) ? last : '');
}

const bare = (id: string): string => id.replaceAll('-', '');

/** What Notion gives only by its id. Each is asked for once in a run, and is null if it is not shared. */
export class NotionLookups {
  private readonly entries = new Map<string, NotionEntry>();
  private readonly holders = new Map<string, string | undefined>();

  readonly block = this.asking('blocks', blockSchema);
  readonly database = this.asking('databases', databaseSchema);
  private readonly page = this.asking('pages', entrySchema);
  private readonly source = this.asking('data_sources', entrySchema);
  private readonly user = this.asking('users', z.object({ name: text }));

  constructor(private readonly reader: Reader) {}

  learn(entries: NotionEntry[]): void {
    for (const entry of entries) this.entries.set(bare(entry.id), entry);
  }

  known(id = ''): NotionEntry | undefined {
    return this.entries.get(bare(id));
  }

  /** A page or a data source. */
  async entry(id: string, job: Job): Promise<NotionEntry | null> {
    const entry = this.known(id) ?? (await this.page(id, job)) ?? (await this.source(id, job));
    if (entry) this.learn([entry]);
    return entry;
  }

  async title(id: string, job: Job): Promise<string | undefined> {
    const entry = this.known(id) ?? (await this.page(id, job));
    return entry ? titleOf(entry) : (await this.database(id, job))?.title.map((run) => run.plain_text).join('');
  }

  async name(id: string, job: Job): Promise<string | undefined> {
    return (await this.user(id, job))?.name;
  }

  /** Gives each person among an entry's properties a name, where Notion has left it out. */
  async nameOwners({ properties }: NotionEntry, job: Job): Promise<void> {
    const visit = async (value: unknown): Promise<void> => {
      if (!(value instanceof Object)) return;
      const fields = value as Record<string, unknown>;
      if (fields.object === 'user') fields.name ??= (await this.name(String(fields.id), job)) ?? NOBODY;
      else for (const inner of Object.values(fields)) await visit(inner);
    };
    await visit(properties);
  }

  /** The page or the data source that an entry is in, once `findParents` has followed the blocks between them. */
  parentOf(entry: NotionEntry): string | undefined {
    const { page_id, data_source_id, block_id = '' } = placeOf(entry) ?? {};
    return page_id ?? data_source_id ?? this.holders.get(block_id);
  }

  /** Follows at most `most` blocks up to their pages, and says whether that was all. */
  async findParents(entries: NotionEntry[], most: number, job: Job): Promise<boolean> {
    const blocks = [...new Set(entries.flatMap((entry) => placeOf(entry)?.block_id ?? []))];
    const unknown = blocks.filter((id) => !this.holders.has(id));
    for (const first of unknown.slice(0, most)) {
      await job.report('surveying', 0, 0);
      let place: NotionEntry['parent'] = { block_id: first };
      for (let depth = 0; place?.block_id && depth < DEEPEST; depth++)
        place = (await this.block(place.block_id, job))?.parent;
      this.holders.set(first, place?.page_id);
    }
    return unknown.length <= most;
  }

  private asking<Reply>(kind: string, schema: z.ZodMiniType<Reply>): (id: string, job: Job) => Promise<Reply | null> {
    return remembered(async (id, job) =>
      /^[\w-]+$/.test(id) ? this.reader.get(`/${kind}/${id}`, {}, schema, job).catch(unlessWithheld) : null,
    );
  }
}

/** Stands for a person whose name the connection may not read. */
export const NOBODY = 'someone';

const placeOf = ({ parent, database_parent }: NotionEntry): NotionEntry['parent'] => database_parent ?? parent;
