import { BaseAnthropic } from '@anthropic-ai/sdk/client';
import { transformJSONSchema } from '@anthropic-ai/sdk/lib/transform-json-schema';
import { Messages } from '@anthropic-ai/sdk/resources/messages/messages';
import { Models } from '@anthropic-ai/sdk/resources/models';
import * as z from 'zod/mini';
import type { Job } from '../../model/job';
import { Problem } from '../../model/problem';
import { bytesOf } from '../../text/bytes';
import type { Connection } from '../connection';
import { ServiceFailure } from '../healing/failure';
import { claudePrice } from './claude-prices';
import type { ChatReply, ModelSize, Provider } from './provider';

/** Haiku costs five times as much above this, and every model has room for it. */
const CONTEXT_TOKENS = 100_000;
const THINKING_TOKENS = { low: 3000, medium: 8000 };
/** As the SDK allows: an hour for the longest answer, and ten minutes for any. */
const timeoutFor = (maxTokens: number): number => Math.max((3_600_000 * maxTokens) / 128_000, 600_000);
/** What a cached token costs, as a share of the price. */
const CACHED = { written: 1.25, read: 0.1 };
/** Longer than the connection's own limit, which is the one that counts. Without it the SDK refuses long answers. */
const SDK_TIMEOUT_MS = 3_600_000;
/** The SDK's other headers describe the device, or come from the environment and may hold another key. */
const HEADERS = ['accept', 'content-type', 'anthropic-version'];

const supported = z.nullish(z.object({ supported: z.boolean() }));
const listSchema = z.array(
  z.object({
    id: z.string(),
    display_name: z.string(),
    line: z.nullish(z.string()),
    lifecycle: z.nullish(z.string()),
    capabilities: z.nullish(z.object({ structured_outputs: supported, effort: supported })),
  }),
);
type Listed = z.infer<typeof listSchema>;

const count = z.nullish(z.number());
const messageSchema = z.object({
  content: z.array(z.object({ type: z.string(), text: z.optional(z.string()) })),
  stop_reason: z.nullable(z.string()),
  usage: z.object({
    input_tokens: z.number(),
    output_tokens: z.number(),
    cache_creation_input_tokens: count,
    cache_read_input_tokens: count,
  }),
});

const ENDINGS = new Map<string | null, ChatReply['ending']>([
  ['max_tokens', 'cut-off'],
  ['model_context_window_exceeded', 'cut-off'],
  ['refusal', 'refused'],
]);

/** Runs one SDK call over the connection, and checks what it gives. The SDK does no retrying of its own. */
async function through<Reply>(
  { connection, workspace, timeoutMs }: { connection: Connection; workspace: string; timeoutMs?: number },
  job: Job,
  schema: z.ZodMiniType<Reply>,
  call: (client: BaseAnthropic) => PromiseLike<unknown>,
): Promise<Reply> {
  const { name, address, key } = connection.service;
  // The SDK wraps whatever its fetch throws, so the connection's own failure is kept here.
  let failure: Error | undefined;
  const client = new BaseAnthropic({
    apiKey: key,
    baseURL: address,
    webhookKey: null,
    maxRetries: 0,
    timeout: SDK_TIMEOUT_MS,
    logLevel: 'off',
    openTelemetry: false,
    dangerouslyAllowBrowser: true,
    fetch: async (url, init) => {
      const headers: Record<string, string> = { authorization: `Bearer ${key}` };
      if (workspace) headers['anthropic-workspace-id'] = workspace;
      new Headers(init?.headers).forEach((value, header) => {
        if (HEADERS.includes(header)) headers[header] = value;
      });
      const body = typeof init?.body === 'string' ? bytesOf(init.body) : undefined;
      const reply = await connection
        .send(
          { url: url instanceof Request ? url.url : String(url), method: body ? 'POST' : 'GET', headers, body },
          job,
          timeoutMs,
        )
        .catch((error: Error) => Promise.reject((failure = error)));
      return new Response(reply.body.slice(), { headers: { 'content-type': 'application/json' } });
    },
  });
  const parsed = z.safeParse(schema, await Promise.resolve(call(client)).catch(() => undefined));
  if (parsed.success) return parsed.data;
  throw (
    failure ?? new ServiceFailure('nonsense', `${name} gave an answer that Seedbed cannot read`, 'Check its address.')
  );
}

export function anthropic(connection: Connection, models: Record<ModelSize, string>, workspace: string): Provider {
  if (!/^[\w-]*$/.test(workspace))
    throw new Problem(
      'The workspace id cannot be used. It looks like wrkspc_ and some letters. Correct it in Seedbed’s settings.',
    );
  let listed: Listed | undefined;
  const usable = async (job: Job): Promise<Listed> => {
    listed ??= await through(
      { connection, workspace },
      job,
      listSchema,
      async (client) => (await new Models(client).list({ limit: 1000 })).data,
    );
    return listed.filter(
      ({ lifecycle, capabilities }) => lifecycle !== 'retired' && capabilities?.structured_outputs?.supported !== false,
    );
  };

  /** A retired model may not be listed, and then only its id tells. */
  const lineOf = (model: string): string | undefined =>
    listed?.find(({ id }) => id === model)?.line ?? /^claude-(?:\d-)*([a-z]+)/.exec(model)?.[1];

  return {
    connection,
    models,
    contextTokens: CONTEXT_TOKENS,
    thinkingTokens: THINKING_TOKENS,
    priceOf: (model) => claudePrice(model, lineOf(model)),
    list: async (job) => (await usable(job)).map(({ id, display_name: name }) => ({ id, name })),

    /** The newest active one of the same line, so that the price stays near the estimate. */
    async successorOf(model, job) {
      const kin = (await usable(job)).filter(({ id }) => id !== model && lineOf(id) && lineOf(id) === lineOf(model));
      return (kin.find(({ lifecycle }) => lifecycle !== 'deprecated') ?? kin[0])?.id;
    },

    async chat({ model, system, prefix, prompt, request, effort: wish, schema, maxTokens }, job) {
      const known = await usable(job).catch((error: unknown) => {
        // A gateway may pass messages on and have no list of models, or keep it back.
        if (!(error instanceof ServiceFailure) || !['missing', 'forbidden', 'nonsense'].includes(error.reason))
          throw error;
        return (listed = []);
      });
      // Thinking cannot be switched off on every model, and is paid for.
      const effort = (known as Listed).find(({ id }) => id === model)?.capabilities?.effort?.supported && {
        effort: wish,
      };
      const blocks = [
        ...(prefix ? [{ type: 'text' as const, text: prefix, cache_control: { type: 'ephemeral' as const } }] : []),
        ...[prompt, request].flatMap((text) => (text ? { type: 'text' as const, text } : [])),
      ];
      const route = { connection, workspace, timeoutMs: timeoutFor(maxTokens) };
      const { content, stop_reason, usage } = await through(route, job, messageSchema, (client) =>
        new Messages(client).create({
          model,
          max_tokens: maxTokens,
          system,
          messages: [{ role: 'user', content: blocks.length > 1 ? blocks : prompt }],
          output_config: { format: { type: 'json_schema', schema: transformJSONSchema(schema) }, ...effort },
        }),
      );
      const cached =
        CACHED.written * (usage.cache_creation_input_tokens ?? 0) + CACHED.read * (usage.cache_read_input_tokens ?? 0);
      return {
        text: content.map((block) => (block.type === 'text' && block.text) || '').join(''),
        ending: ENDINGS.get(stop_reason) ?? 'done',
        tokens: { input: usage.input_tokens + cached, output: usage.output_tokens },
      };
    },
  };
}
