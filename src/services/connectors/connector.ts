import * as z from 'zod/mini';
import type { Draft } from '../../formats/format';
import { SOURCES } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';

/** A part of a source that can be pulled. */
export const scopeSchema = z.object({
  source: z.enum(SOURCES),
  /** With its source, it says which scope this is from one pull to the next. */
  label: z.string(),
  about: z.enum(['project', 'meetings', 'person', 'place', 'channel', 'direct', 'recent']),
  /** The project, person, place or channel. */
  name: z.string(),
  /** What its connector looks for. */
  match: z.array(z.string()),
  /** Epoch milliseconds. Zero for all time. */
  since: z.number(),
});
export type Scope = z.infer<typeof scopeSchema>;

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
  /** `versions` also has those of earlier pulls. With `noise` it keeps newsletters and bots. A string says why there is no note. */
  read(versions: string[], noise: boolean, job: Job): Promise<Fetched | string>;
}

export interface Fetched extends Draft {
  /** A sentence for its summary, where its own first one would not do. */
  about?: string;
  /** The source itself marks it so. */
  confidential?: boolean;
}

export interface Listing {
  /** The newest first. */
  things: Thing[];
  /** There is more than was listed. */
  more: boolean;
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
  survey(guide: Guide, job: Job): Promise<Omit<Scope, 'source' | 'since'>[]>;
  list(scope: Omit<Scope, 'source'>, look: Look, job: Job): Promise<Listing>;
}
