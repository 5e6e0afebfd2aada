import * as z from 'zod/mini';
import type { Job } from '../../model/job';
import { jsonIn } from '../../text/json';
import type { Connection } from '../connection';
import { ServiceFailure } from '../healing/failure';
import { FREE } from '../meter';
import type { Provider } from './provider';

/** Ollama lists `null` when it has no models. */
const listSchema = z.object({ data: z.nullable(z.array(z.object({ id: z.string() }))) });
const completionSchema = z.object({
  choices: z
    .array(
      z.object({
        message: z.object({ content: z.nullish(z.string()), refusal: z.nullish(z.string()) }),
        finish_reason: z.nullish(z.string()),
      }),
    )
    .check(z.minLength(1)),
  usage: z.nullish(z.object({ prompt_tokens: z.number(), completion_tokens: z.number() })),
});

/** Not every server enforces a schema, and a model left to itself thinks aloud and fences its JSON. */
function jsonPart(content: string): string {
  const answer = content.replace(/^\s*<think>[^]*?<\/think>/, '');
  return answer.slice(Math.max(answer.indexOf('{'), 0), answer.lastIndexOf('}') + 1 || undefined);
}

/** Ollama would use 1, which gives loose answers. */
const TEMPERATURE = 0.2;
/** More makes a laptop slow, and gains little. */
const MOST_CONTEXT = 100_000;
const ASIDE_TIMEOUT_MS = 10_000;

const loadedSchema = z.object({
  models: z.nullable(z.array(z.object({ name: z.string(), context_length: z.optional(z.number()) }))),
});

/** What is sent unless the server has rejected it. Ollama thinks by default, and within the answer's room. */
interface Manner {
  reasoning_effort?: 'none';
  temperature?: number;
  limit: 'max_tokens' | 'max_completion_tokens';
}

/** The manner to try after a rejection: without what the server names, or else without the next extra. Null if none is left. */
function plainer(manner: Manner, said: string): Manner | null {
  const { reasoning_effort: effort, temperature, limit } = manner;
  if (limit === 'max_tokens' && said.includes('max_completion_tokens'))
    return { ...manner, limit: 'max_completion_tokens' };
  if (temperature !== undefined && said.includes('temperature')) return { ...manner, temperature: undefined };
  return effort ? { ...manner, reasoning_effort: undefined } : null;
}

/** A server with OpenAI's API, such as Ollama or LM Studio. Its prices cannot be known, so it counts as free. */
export function compatible(connection: Connection, model: string, contextTokens: number): Provider {
  let manner: Manner = { reasoning_effort: 'none', temperature: TEMPERATURE, limit: 'max_tokens' };
  let learning: Promise<void> | undefined;

  async function complete(body: object, maxTokens: number, job: Job): Promise<z.infer<typeof completionSchema>> {
    for (;;) {
      const { limit, ...extras } = manner;
      try {
        return await connection.json(
          '/chat/completions',
          { ...body, ...extras, [limit]: maxTokens },
          completionSchema,
          job,
        );
      } catch (error) {
        const next = error instanceof ServiceFailure && error.reason === 'rejected' && plainer(manner, error.what);
        if (!next) throw error;
        manner = next;
      }
    }
  }

  /** Ollama tells the context of each model that it has loaded. Undefined while this one is not. */
  async function loadedContext(job: Job): Promise<number | undefined> {
    const { address, key } = connection.service;
    const headers: Record<string, string> = key ? { authorization: `Bearer ${key}` } : {};
    const reply = await connection.send(
      { url: address.replace(/\/v1$/, '/api/ps'), method: 'GET', headers },
      job,
      ASIDE_TIMEOUT_MS,
    );
    const { models } = z.parse(loadedSchema, jsonIn(new TextDecoder().decode(reply.body)));
    return models?.find(({ name }) => name === model || name === `${model}:latest`)?.context_length;
  }

  async function learn(job: Job): Promise<void> {
    if (!connection.service.address.endsWith('/v1')) return;
    const load = (): Promise<unknown> => complete({ model, messages: [{ role: 'user', content: 'Hello' }] }, 1, job);
    const tokens = (await loadedContext(job)) ?? (await load().then(() => loadedContext(job)));
    if (tokens) provider.contextTokens = Math.min(tokens, MOST_CONTEXT);
  }

  const provider: Provider = {
    connection,
    models: { small: model, large: model },
    contextTokens,
    thinkingTokens: { low: 0, medium: 0 },
    priceOf: () => FREE,
    list: async (job) =>
      ((await connection.json('/models', null, listSchema, job)).data ?? []).map(({ id }) => ({ id, name: id })),
    // Any other server has no such address, and the setting stands.
    learnContext: (job) => (learning ??= learn(job).catch(() => undefined)),
    async chat({ model: id, system, prefix, prompt, request, schema, maxTokens }, job) {
      const body = {
        model: id,
        messages: [
          { role: 'system', content: `${system}\n\nAnswer in JSON of this schema: ${JSON.stringify(schema)}` },
          { role: 'user', content: [prefix, prompt, request].filter(Boolean).join('\n') },
        ],
        response_format: { type: 'json_schema', json_schema: { name: 'answer', schema } },
      };
      const { choices, usage } = await complete(body, maxTokens, job);
      const [{ message, finish_reason: reason }] = choices;
      return {
        text: jsonPart(message.content ?? ''),
        ending: reason === 'length' ? 'cut-off' : message.refusal || reason === 'content_filter' ? 'refused' : 'done',
        tokens: { input: usage?.prompt_tokens ?? 0, output: usage?.completion_tokens ?? 0 },
      };
    },
  };
  return provider;
}
