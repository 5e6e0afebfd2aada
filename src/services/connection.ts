import * as z from 'zod/mini';
import { audit } from '../changes/audit';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import type { HttpReply, HttpRequest, Network } from '../model/network';
import { Cancelled, Problem } from '../model/problem';
import { bytesOf } from '../text/bytes';
import { jsonIn } from '../text/json';
import { isAddress } from './address';
import { failureOf } from './healing/classify';
import { ServiceFailure } from './healing/failure';
import { HealingMemory } from './healing/memory';

/** The wait before each retry. Any further retries wait as long as the last. */
const WAITS_MS = [2000, 5000, 15_000];
/** Keeps clients that failed together from coming back together. */
const JITTER = 0.2;
/** A service that asks for a longer wait is taken as unavailable. */
const LONGEST_WAIT_MS = 120_000;
/** A failure that outlasted its retries in this many runs in a row is no longer waited for. */
const CHRONIC_RUNS = 3;
const TIMEOUT_MS = 120_000;

export interface Service {
  /** As the user knows it: `Anthropic`. */
  name: string;
  /** With no slash at its end. */
  address: string;
  key: string | null;
  timeoutMs?: number;
  /** A request that timed out took minutes, and may be billed, so it is sent only once more. */
  slow?: boolean;
}

export interface Body {
  type: string;
  bytes: Uint8Array;
}

/** Deals with a recoverable failure, and says what it did in a few words. Null if it knows no fix. */
export type Fix = (failure: ServiceFailure) => Promise<string | null> | string | null;

export function addressIn(setting: string, service: string): string {
  const address = setting.trim().replace(/\/+$/, '');
  if (isAddress(address)) return address;
  throw new Problem(
    `${service} has an address that cannot be used. It must start with http:// or https://, and hold no password. Correct it in Seedbed’s settings.`,
  );
}

/** One run's calls to one outside service. Every network call goes through here, so all of them heal alike. */
export class Connection {
  private readonly memory: HealingMemory;
  /** Once the service is lost, later calls of the run fail at once. */
  private lost?: ServiceFailure;

  constructor(
    private readonly context: Context,
    private readonly network: Network,
    readonly service: Service,
  ) {
    this.memory = new HealingMemory(context, `${service.name} ${service.address}`);
  }

  /** One try, with no healing. It rejects with a `ServiceFailure` unless the status is a success. */
  async send(request: HttpRequest, job: Job, timeoutMs = this.service.timeoutMs ?? TIMEOUT_MS): Promise<HttpReply> {
    const reply = await this.answerTo(request, job, timeoutMs);
    if (reply.status < 300) return reply;
    throw failureOf(this.service.name, reply, this.service.key, this.context.clock.now());
  }

  /** A `call` that also sends JSON. */
  json<Reply>(path: string, body: object | null, schema: z.ZodMiniType<Reply>, job: Job): Promise<Reply> {
    return this.call(path, body && { type: 'application/json', bytes: bytesOf(JSON.stringify(body)) }, schema, job);
  }

  /** One try at a call that answers in JSON, with the key as its bearer token. With a body it is a POST. */
  async call<Reply>(path: string, body: Body | null, schema: z.ZodMiniType<Reply>, job: Job): Promise<Reply> {
    const { name, address, key } = this.service;
    const headers = {
      ...(key && { authorization: `Bearer ${key}` }),
      ...(body && { 'content-type': body.type }),
    };
    const request = { url: address + path, headers, ...(body && { body: body.bytes }) };
    const reply = await this.send({ ...request, method: body ? 'POST' : 'GET' }, job);
    const parsed = z.safeParse(schema, jsonIn(new TextDecoder().decode(reply.body)));
    if (parsed.success) return parsed.data;
    throw new ServiceFailure('nonsense', `${name} gave an answer that Seedbed cannot read`, 'Check its address.');
  }

  /** Tries until it works or the policy gives up, and tells the user of every step. */
  async healing<Result>(job: Job, attempt: () => Promise<Result>, fix?: Fix): Promise<Result> {
    let [fixed, timeouts] = [false, 0];
    for (let retries = 0; ;) {
      if (this.lost) throw this.lost;
      try {
        const result = await attempt();
        if (retries > 0) job.say(`${this.service.name} is answering again.`);
        await this.memory.worked();
        return result;
      } catch (error) {
        if (!(error instanceof ServiceFailure)) throw error;
        const remedy: string | null | undefined =
          error.failureClass === 'recoverable' && !fixed ? await fix?.(error) : null;
        const tooSlow = error.reason === 'timeout' && this.service.slow && ++timeouts > 1;
        if (remedy) {
          fixed = true;
          job.say(`${error.what}. ${remedy}.`);
        } else if (error.failureClass === 'transient' && !tooSlow && (await this.waitedOut(error, retries, job)))
          retries++;
        else throw await this.giveUp(error, retries, job);
      }
    }
  }

  private async waitedOut(failure: ServiceFailure, retries: number, job: Job): Promise<boolean> {
    const most = this.context.settings.retries;
    const asked = failure.retryAfterMs ?? 0;
    if (this.lost || retries >= most || asked > LONGEST_WAIT_MS) return false;
    if (await this.isChronic(failure)) return false;
    const usual = WAITS_MS[Math.min(retries, WAITS_MS.length - 1)];
    const ms = asked ? asked * (1 + JITTER * Math.random()) : usual * (1 + JITTER * (2 * Math.random() - 1));
    job.say(`${failure.what}. Trying again in ${Math.ceil(ms / 1000)} s (${retries + 1} of ${most}).`);
    await this.network.wait(ms, job.signal);
    if (job.signal?.aborted) throw new Cancelled('Cancelled.');
    return true;
  }

  /** A service that says when to come back is believed, whatever it did before. */
  private async isChronic({ reason, retryAfterMs }: ServiceFailure): Promise<boolean> {
    return !retryAfterMs && (await this.memory.runsOf(reason)) >= CHRONIC_RUNS;
  }

  private async giveUp(failure: ServiceFailure, retries: number, job: Job): Promise<ServiceFailure> {
    if (this.lost) return this.lost;
    if (failure.endsTheRun && failure.reason !== 'cap') this.lost = failure;
    if (retries > 0) job.say(`${failure.what}. Seedbed has stopped trying.`);
    const note = `${this.service.name}: ${failure.reason}, ${failure.failureClass}${retries > 0 ? `, after ${retries + 1} tries` : ''}`;
    await audit(this.context, [{ surface: 'healing', action: 'error', note }]).catch(() => undefined);
    if (failure.failureClass !== 'transient' || this.context.settings.retries === 0) return failure;
    // Only a failure that was waited for is recorded, so that the memory of it can lapse.
    if (!(await this.isChronic(failure))) {
      if (retries > 0) await this.memory.failed(failure.reason);
      return failure;
    }
    const advice = `This has happened in at least ${CHRONIC_RUNS + 1} runs in a row, so Seedbed did not wait. Check the address and the service.`;
    return (this.lost = new ServiceFailure(failure.reason, failure.what, advice));
  }

  /** Obsidian's requests can neither time out nor be stopped, so this stops waiting for them. */
  private answerTo(request: HttpRequest, { signal }: Job, timeoutMs: number): Promise<HttpReply> {
    const { name, address } = this.service;
    if (signal?.aborted) return Promise.reject(new Cancelled('Cancelled.'));
    const controller = new AbortController();
    return new Promise<HttpReply>((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new ServiceFailure('timeout', `${name} took too long to answer`, 'Try again later.')),
        this.network.timeoutMs ?? timeoutMs,
      );
      controller.signal.addEventListener('abort', () => clearTimeout(timer));
      signal?.addEventListener('abort', () => reject(new Cancelled('Cancelled.')), { signal: controller.signal });
      // The host's own error is dropped, since it can quote a header.
      this.network.http(request, controller.signal).then(resolve, () => {
        reject(
          new ServiceFailure(
            'offline',
            `${name} cannot be reached at ${address}`,
            'Check your connection and the address.',
          ),
        );
      });
    }).finally(() => controller.abort());
  }
}
