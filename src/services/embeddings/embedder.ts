import type { Context } from '../../model/context';
import { mapOverlapped, type Job } from '../../model/job';
import { hashOf } from '../../text/bytes';
import type { Fix } from '../connection';
import { ServiceFailure } from '../healing/failure';
import { costOf, tokensIn, type Meter } from '../meter';
import { excerptOf } from '../redact';
import { packed, unitVector } from './piece';
import type { BatchLimits, EmbeddingProvider, TextKind } from './provider';
import { requestVectors } from './request';
import { isUnpaid, MINUTE_MS, UNPAID, unpaidNotice, UnpaidPace } from './unpaid-tier';
import { VectorCache } from './vector-cache';

/** In any script, a text of this length fits the smallest batch. */
const LONGEST_TEXT = 6000;
/** A service that finds this too large will take nothing of use. */
const SHORTEST_CUT = 200;
/** Services reject an empty text. */
const BLANK = '(empty)';

interface Item {
  key: string;
  /** As it is sent. */
  text: string;
  tokens: number;
}

const tokensOf = (items: Item[]): number => items.reduce((sum, { tokens }) => sum + tokens, 0);
const askAgain: Fix = ({ reason }) => (reason === 'nonsense' ? 'Asking once more' : null);

function missingFrom(cache: VectorCache, items: Item[]): Item[] {
  return [...new Map(items.filter(({ key }) => !cache.get(key)).map((item) => [item.key, item])).values()];
}

function batchFrom(items: Item[], start: number, limits: BatchLimits): Item[] {
  let tokens = 0;
  return items.slice(start, start + limits.texts).filter((item, at) => (tokens += item.tokens) <= limits.tokens || !at);
}

/** Turns texts into vectors, within the run's cap, and pays for none twice. */
export class Embedder {
  /** Who gets the text. */
  readonly service: { name: string; address: string };
  readonly model: string;
  private readonly limits: BatchLimits;
  private opened?: Promise<VectorCache>;
  private unpaid?: UnpaidPace;
  private warned = false;

  constructor(
    private readonly context: Context,
    private readonly provider: EmbeddingProvider,
    private readonly meter: Meter,
  ) {
    const { name, address } = provider.connection.service;
    this.service = { name, address };
    this.model = provider.model;
    this.limits = { ...provider.limits };
  }

  /** What embedding these would send, as a guess on the high side. Cached and repeated texts do not count. */
  async estimate(texts: string[]): Promise<{ texts: number; tokens: number; cost: number }> {
    const missing = missingFrom(await this.cache(), await this.itemsOf(texts, 'document'));
    const tokens = tokensOf(missing);
    return { texts: missing.length, tokens, cost: costOf({ input: tokens, output: 0 }, this.provider.price) };
  }

  /** Makes no request. */
  async cached(texts: string[]): Promise<(Float32Array | undefined)[]> {
    const cache = await this.cache();
    return (await this.itemsOf(texts, 'document')).map(({ key }) => {
      const bytes = cache.get(key);
      return bytes && unitVector(bytes);
    });
  }

  /** Vectors of length one, in order. Rejects with a `ServiceFailure` once healing has given up, or with `Cancelled`. */
  async embed(texts: string[], job: Job, kind: TextKind = 'document'): Promise<Float32Array[]> {
    const cache = await this.cache();
    const items = await this.itemsOf(texts, kind, job);
    // The second round is for when the dimension has changed, which makes misses of what was cached.
    for (let round = 0; round < 2; round++) {
      const missing = missingFrom(cache, items);
      if (missing.length > 0) await this.fetch(missing, kind, job).finally(() => cache.trim().catch(() => undefined));
    }
    return items.map(({ key }) => {
      const bytes = cache.get(key);
      if (bytes) return unitVector(bytes);
      throw new ServiceFailure('nonsense', `The answers from ${this.model} keep changing in size`, 'Check the server.');
    });
  }

  /** One tiny request, with no cache and no retries. */
  async test(job: Job): Promise<void> {
    await requestVectors(this.provider, this.meter, { input: ['Hello'], kind: 'document' }, job);
  }

  private cache(): Promise<VectorCache> {
    return (this.opened ??= VectorCache.open(this.context, this.provider.space));
  }

  private itemsOf(texts: string[], kind: TextKind, job?: Job): Promise<Item[]> {
    return mapOverlapped(texts, async (given) => {
      await job?.report('embedding', 0, 0);
      const text = excerptOf(given, LONGEST_TEXT).trim() || BLANK;
      return { key: await hashOf(`${kind}\n${text}`), text, tokens: tokensIn(text) };
    });
  }

  private async fetch(items: Item[], kind: TextKind, job: Job): Promise<void> {
    if (this.unpaid && tokensOf(items) > UNPAID.tokens) job.say(unpaidNotice(this.service.name, tokensOf(items)));
    for (let done = 0; done < items.length;) {
      await job.report('embedding', done, items.length);
      const batch = batchFrom(items, done, this.limits);
      await this.unpaid?.waitForRoom(tokensOf(batch), job);
      const answer = await this.provider.connection.healing(job, () => this.attempt(batch, kind, job), askAgain);
      if (answer === 'unpaid') {
        this.unpaid = new UnpaidPace(this.context);
        this.limits.tokens = Math.min(this.limits.tokens, UNPAID.tokens);
        job.say(unpaidNotice(this.service.name, tokensOf(items.slice(done))));
      } else if (answer !== 'too-large') {
        await this.keep(batch, answer, job);
        done += batch.length;
      } else if (batch.length > 1) {
        this.limits.texts = Math.ceil(batch.length / 2);
      } else {
        batch[0].text = excerptOf(batch[0].text, batch[0].text.length >> 1);
        // The text was at fault and not the batch, so later ones need not stay small.
        this.limits.texts = this.provider.limits.texts;
      }
    }
    await job.report('embedding', items.length, items.length);
  }

  /** Failures that call for a different request come back as words, since healing would repeat the same one. */
  private async attempt(batch: Item[], kind: TextKind, job: Job): Promise<number[][] | 'unpaid' | 'too-large'> {
    const input = batch.map(({ text }) => text);
    try {
      return await requestVectors(this.provider, this.meter, { input, kind }, job);
    } catch (error) {
      if (isUnpaid(error)) {
        if (!this.unpaid) return 'unpaid';
        const what = `${this.service.name} is limiting requests`;
        throw new ServiceFailure('rate-limit', what, 'Add a payment method there, or try again later.', MINUTE_MS);
      }
      const canShrink = input.length > 1 || input[0].length > SHORTEST_CUT;
      if (error instanceof ServiceFailure && error.reason === 'too-large' && canShrink) return 'too-large';
      throw error;
    }
  }

  private async keep(batch: Item[], vectors: number[][], job: Job): Promise<void> {
    const saved = await (await this.cache()).put(batch.map(({ key }, at) => [key, packed(vectors[at])]));
    if (saved || this.warned) return;
    this.warned = true;
    job.say('Embeddings could not be saved in this vault, so the next run will ask for them again.');
  }
}
