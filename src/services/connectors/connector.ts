import * as z from 'zod/mini';
import type { Draft } from '../../formats/format';
import type { Properties } from '../../model/document';
import { SOURCES } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';

/** A part of a source that can be pulled. */
export const scopeSchema = z.object({
  source: z.enum(SOURCES),
  label: z.string(),
  /** A `tree` is a page, database or folder with all that is under it. Only the user chooses one, a `label` or a `search`. */
  about: z.enum(['project', 'meetings', 'person', 'place', 'channel', 'direct', 'recent', 'tree', 'label', 'search']),
  /** The project, person, place, channel or label. */
  name: z.string(),
  /** What its connector looks for. */
  match: z.array(z.string()),
  /** Epoch milliseconds. Zero for all time. */
  since: z.number(),
});
export type Scope = z.infer<typeof scopeSchema>;

/** A scope, before it has a period. */
export type Offer = Omit<Scope, 'source' | 'since'>;

/** A picture or an attachment that a source has. */
export interface OfferedFile {
  name: string;
  size?: number;
  /** It may stop once it has more than `most` bytes. */
  bytes(most: number): Promise<Uint8Array>;
}

export interface Manner {
  /** Keeps newsletters, invitations and what programs wrote. */
  noise: boolean;
  /** Gives the path by which the note can show the file, or null if it does not come. */
  carry(file: OfferedFile): Promise<string | null>;
}

export const TEXT_ONLY: Manner = { noise: false, carry: () => Promise.resolve(null) };

/** A page, a file, a thread or a week of a channel, as a listing shows it. */
export interface Thing {
  id: string;
  /** It has changed if one of these is new. */
  versions: string[];
  /** Empty where the listing does not say. */
  title: string;
  /** The folders or pages above it, with slashes. */
  location: string;
  /** The id of the page that the source says it is part of. */
  parent?: string;
  url: string;
  modified: number;
  /** In the source's own unit. */
  size: number;
  kind: 'document' | 'table' | 'thread';
  /** The database of which it is a row. */
  table?: Thing;
  /** A string says why there is no note. */
  read(manner: Manner, job: Job): Promise<Fetched | string>;
}

export interface Fetched extends Draft {
  /** A sentence for its summary, where its own first one would not do. */
  about?: string;
  /** The source itself marks it so. */
  confidential?: boolean;
  /** The address by which other pages link to it, where that is not its own. */
  url?: string;
  /** Of a database's row. */
  fields?: Properties;
  relations?: Record<string, { title: string; url: string }[]>;
  /** Of a database: the names of its rows' fields and relations. */
  columns?: string[];
}

export interface Listing {
  /** The newest first. */
  things: Thing[];
  /** There is more than was listed. */
  more: boolean;
  /** For a project: others, whose text may be about it. */
  maybe?: Thing[];
}

/** A `light` look reads a page or two. A `whole` one goes on to the connector's limit. */
export type Look = 'light' | 'whole';

/** One outside source, for one run. It is given a `Reader`, and so has no way to write. */
export interface Connector {
  /** What its sizes count. */
  unit: string;
  /** Whose account it is. */
  account(job: Job): Promise<string>;
  /** What might be worth pulling, the likeliest first. */
  survey(guide: Guide, job: Job): Promise<Offer[]>;
  /** What the user can add, by words of its name. With none, it is what there is to browse. */
  find(words: string, job: Job): Promise<{ offers: Offer[]; more: boolean }>;
  list(scope: Omit<Scope, 'source'>, look: Look, job: Job): Promise<Listing>;
}
