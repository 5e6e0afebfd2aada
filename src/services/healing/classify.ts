import * as z from 'zod/mini';
import type { HttpReply } from '../../model/network';
import { singleLine } from '../../text/wording';
import { redact } from '../redact';
import { jsonIn } from '../../text/json';
import { ServiceFailure } from './failure';

const DETAIL_LENGTH = 200;
const CREDIT = /credit balance|billing|spend(?:ing)?[ _]limit|usage limit|insufficient_quota/i;
const RATE_LIMIT = /rate[ _-]?limit/i;
const TOO_LARGE = /too (?:long|large)|context (?:length|window|size)|max(?:imum)? allowed tokens/i;
/** llama.cpp says this with a 500. */
const TOO_LARGE_TO_PROCESS = /too large to process/i;

const said = z.optional(z.catch(z.string(), ''));
const errorSchema = z.object({
  error: z.optional(
    z.union([
      z.string(),
      z.object({
        message: said,
        code: said,
        details: z.catch(z.optional(z.object({ error_code: said })), undefined),
        errors: z.catch(z.optional(z.array(z.object({ reason: said }))), undefined),
      }),
    ]),
  ),
  detail: said,
  message: said,
});

/** Services agree on no one shape for an error. A page of HTML from a proxy gives nothing. */
function wordsIn({ body }: HttpReply): { message: string; code: string } {
  const { error, detail, message } = errorSchema.safeParse(jsonIn(new TextDecoder().decode(body))).data ?? {};
  if (typeof error !== 'object') return { message: error ?? detail ?? message ?? '', code: '' };
  return {
    message: error.message ?? '',
    code: error.details?.error_code ?? error.errors?.[0]?.reason ?? error.code ?? '',
  };
}

/** `Retry-After` is a number of seconds or a date. GitHub gives the second at which its limit ends. */
function waitAsked({ headers }: HttpReply, now: number): number | undefined {
  const after = headers['retry-after'] ?? '';
  const ms =
    Number(headers['retry-after-ms']) ||
    1000 * Number(after) ||
    Date.parse(after) - now ||
    1000 * Number(headers['x-ratelimit-reset']) - now;
  return ms > 0 ? ms : undefined;
}

/** The failure that a reply with an error status stands for. `key` is struck from whatever the service said. */
export function failureOf(service: string, reply: HttpReply, key: string | null, now: number): ServiceFailure {
  const { status } = reply;
  const { message, code } = wordsIn(reply);
  const safe = redact(key ? message.replaceAll(key, '[key]') : message).text;
  const detail = singleLine(safe).slice(0, DETAIL_LENGTH).replace(/\.$/, '');
  const quoted = detail ? ` (“${detail}”)` : ` (status ${status})`;
  const later = 'Try again later.';

  if (status === 401 && !key)
    return new ServiceFailure('key', `${service} asks for a key`, 'Add one in Seedbed’s settings.');
  if (status === 401)
    return new ServiceFailure('key', `${service} did not accept the key`, 'Check the key, or make a new one.');
  // The text of an ordinary rate limit can mention billing, so there only the code counts.
  if (status === 402 || (status < 500 && CREDIT.test(status === 429 ? code : `${code} ${message}`))) {
    const advice = 'Add credit or raise the limit in your account there.';
    return new ServiceFailure(
      'credit',
      `${service} says that your account is out of credit or at its spending limit`,
      advice,
    );
  }
  if (status === 429 || ((status === 400 || status === 403) && RATE_LIMIT.test(`${code} ${message}`)))
    return new ServiceFailure('rate-limit', `${service} is limiting requests${quoted}`, later, waitAsked(reply, now));
  if (status === 403)
    return new ServiceFailure('forbidden', `${service} does not allow this${quoted}`, 'Check what the key may do.');
  if (status === 404)
    return new ServiceFailure(
      'missing',
      `${service} has no such model or address${quoted}`,
      'Check both in Seedbed’s settings.',
    );
  if (status === 413 || (status === 400 ? TOO_LARGE : TOO_LARGE_TO_PROCESS).test(message))
    return new ServiceFailure('too-large', `${service} found a request too large`);
  if (status === 400 && /anthropic-workspace-id/i.test(message)) {
    const advice =
      'Enter the workspace’s id under “Workspace” in Seedbed’s settings, or as ANTHROPIC_WORKSPACE_ID for the command.';
    return new ServiceFailure('rejected', `${service} needs to know the workspace of this key${quoted}`, advice);
  }
  if (status === 408 || status === 409 || status >= 500) {
    // With a 500 a local server says what is wrong, such as too little memory for the model.
    const why = status === 500 ? quoted : ` (status ${status})`;
    return new ServiceFailure('overloaded', `${service} is busy or down${why}`, later, waitAsked(reply, now));
  }
  return new ServiceFailure('rejected', `${service} rejected a request${quoted}`, 'Check Seedbed’s settings for it.');
}
