import * as z from 'zod/mini';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import type { HttpReply, Network } from '../model/network';
import { Cancelled, messageOf } from '../model/problem';
import { bytesOf } from '../text/bytes';
import { jsonIn } from '../text/json';
import { addressOf } from './address';
import { Connection, type Body, type Service } from './connection';
import { ServiceFailure } from './healing/failure';

export type Query = Record<string, string | number | boolean | undefined>;

/** How one service is read. */
export interface Terms extends Service {
  headers?: Record<string, string>;
  /** The paths that only read although they take a POST. No other can be posted to. */
  posts?: RegExp;
  /** Its rate limit, which is cheaper to keep to than to be told of. */
  perMinute?: number;
  /** Its quota starts afresh each minute, and it does not say so. What a request costs of it can only be found by trying. */
  quotaByMinute?: boolean;
  /** The addresses of its own files, and whether they want its token. No other address that it names is asked. */
  files?: { at: RegExp; withKey: boolean };
  standIn?: string;
  /** Gives a new access token, for a service whose tokens expire. */
  renew?: (job: Job) => Promise<string>;
  /** Finds the failure in a reply whose status says that all is well. */
  failureIn?: (json: unknown) => ServiceFailure | null;
}

const MINUTE_MS = 60_000;
/** After a quota ran out: the share of the last minute's requests that the next may have, and their least number. */
const SLOWER = { share: 0.8, least: 20 };

export function encoded(query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return new URLSearchParams(given).toString();
}

export const formOf = (query: Query): Body => ({
  type: 'application/x-www-form-urlencoded',
  bytes: bytesOf(encoded(query)),
});
export const jsonBody = (value: object): Body => ({ type: 'application/json', bytes: bytesOf(JSON.stringify(value)) });

/** All that a connector gets of the network. It can only read, and every call heals by the one policy. */
export class Reader {
  private readonly connection: Connection;
  private readonly fileHost: Connection;
  private sentAt: number[] = [];

  constructor(
    private readonly context: Context,
    private readonly network: Network,
    private readonly terms: Terms,
  ) {
    this.connection = new Connection(context, network, terms);
    this.fileHost = new Connection(context, network, { ...terms, name: `The file server of ${terms.name}` });
  }

  get<Reply>(path: string, query: Query, schema: z.ZodMiniType<Reply>, job: Job): Promise<Reply> {
    return this.request(path, query, null, (reply) => this.parsed(reply, schema), job);
  }

  bytes(path: string, query: Query, job: Job): Promise<Uint8Array> {
    return this.request(path, query, null, ({ body }) => body, job);
  }

  ownsFile(url: string): boolean {
    return this.terms.files?.at.test(url) ?? false;
  }

  /** One of the service's own files, or its start if it has more than `most` bytes. */
  file(address: string, most: number, job: Job): Promise<HttpReply> {
    const { files, key, standIn } = this.terms;
    if (!this.ownsFile(address)) throw new Error('That file is not the service’s own, so it is not asked for.');
    const headers = { range: `bytes=0-${most}`, ...(files?.withKey && { authorization: `Bearer ${key}` }) };
    const request = { url: addressOf(address, standIn), method: 'GET', headers } as const;
    return this.fileHost.healing(job, () => this.fileHost.send(request, job).catch(ofOneThing));
  }

  post<Reply>(path: string, body: Body, schema: z.ZodMiniType<Reply>, job: Job): Promise<Reply> {
    if (!this.terms.posts?.test(path))
      throw new Error(`${path} is not known to only read, so nothing is posted to it.`);
    return this.request(path, {}, body, (reply) => this.parsed(reply, schema), job);
  }

  private parsed<Reply>({ body }: HttpReply, schema: z.ZodMiniType<Reply>): Reply {
    const json = jsonIn(new TextDecoder().decode(body));
    const failure = this.terms.failureIn?.(json);
    if (failure) throw failure;
    const parsed = z.safeParse(schema, json);
    if (parsed.success) return parsed.data;
    throw new ServiceFailure('nonsense', `${this.terms.name} gave an answer that Seedbed cannot read`);
  }

  private request<Result>(
    path: string,
    query: Query,
    body: Body | null,
    read: (reply: HttpReply) => Result,
    job: Job,
  ): Promise<Result> {
    const { terms, connection } = this;
    const url = [terms.address + path, encoded(query)].filter(Boolean).join('?');
    const attempt = async (): Promise<Result> => {
      await this.keepPace(job);
      if (terms.renew) terms.key ??= await terms.renew(job);
      const headers = {
        ...terms.headers,
        ...(terms.key && { authorization: `Bearer ${terms.key}` }),
        ...(body && { 'content-type': body.type }),
      };
      const request = body ? ({ method: 'POST', body: body.bytes } as const) : ({ method: 'GET' } as const);
      const sending = connection.send({ url, headers, ...request }, job);
      return read(await sending.catch((error: unknown) => ofOneThing(this.slowedBy(error))));
    };
    return connection.healing(job, attempt, ({ reason }) => {
      if (reason === 'nonsense') return 'Asking once more';
      if (reason !== 'key' || !terms.renew) return null;
      terms.key = null;
      return 'Renewing the sign-in';
    });
  }

  private slowedBy(error: unknown): unknown {
    const { terms } = this;
    if (!terms.quotaByMinute || !(error instanceof ServiceFailure) || error.reason !== 'rate-limit') return error;
    const slower = Math.max(Math.floor(SLOWER.share * this.sentAt.length), SLOWER.least);
    terms.perMinute = Math.min(slower, terms.perMinute ?? slower);
    this.sentAt = [];
    return new ServiceFailure(error.reason, error.what, error.advice, error.retryAfterMs ?? MINUTE_MS);
  }

  private async keepPace(job: Job): Promise<void> {
    const now = this.context.clock.now();
    this.sentAt = this.sentAt.filter((time) => time > now - MINUTE_MS);
    const oldest = this.sentAt.at(-(this.terms.perMinute ?? Infinity));
    const wait = oldest === undefined ? 0 : oldest + MINUTE_MS - now;
    this.sentAt.push(now + wait);
    if (wait > 5000) job.say(`Waiting ${Math.ceil(wait / 1000)} s, to keep within the limits of ${this.terms.name}.`);
    if (wait > 0) await this.network.wait(wait, job.signal);
    if (job.signal?.aborted) throw new Cancelled('Cancelled.');
  }
}

/** For a model these mean that nothing will work. Here they are about one page or file, and the next may be open. */
function ofOneThing(error: unknown): never {
  if (!(error instanceof ServiceFailure) || !['missing', 'forbidden', 'rejected'].includes(error.reason)) throw error;
  throw new ServiceFailure('withheld', error.what.replace('has no such model or address', 'cannot find it'));
}

/** Follows a listing until it has no further page or `most` are found. A short or an empty page is not its end. */
export async function paged<Item>(
  most: number,
  page: (cursor: string | undefined) => Promise<{ items: Item[]; next?: string | null }>,
): Promise<{ items: Item[]; more: boolean }> {
  const items: Item[] = [];
  // A service that gives the same cursor again would otherwise be asked without end.
  const cursors = new Set<string | undefined>();
  let cursor: string | undefined;
  do {
    cursors.add(cursor);
    const { items: found, next } = await page(cursor);
    items.push(...found);
    cursor = next || undefined;
  } while (!cursors.has(cursor) && items.length < most);
  return { items: items.slice(0, most), more: cursor !== undefined || items.length > most };
}

/** Any other refusal may pass. */
export const isGone = (error: unknown): boolean => messageOf(error).includes('cannot find it');

/** Null where one page, file or person is gone or closed, and the rest may be open. */
export function unlessWithheld(error: unknown): null {
  if (error instanceof ServiceFailure && error.reason === 'withheld') return null;
  throw error;
}

/** Asks once for each id. */
export function remembered<Value>(ask: (id: string, job: Job) => Promise<Value>): typeof ask {
  const known = new Map<string, Value>();
  return async (id, job) => {
    if (!known.has(id)) known.set(id, await ask(id, job));
    return known.get(id) as Value;
  };
}
