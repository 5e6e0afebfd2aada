// Anthropic's API as its documentation describes it, rejecting what the service rejects.
import { startServer, type Answer, type Received } from './server';

export const KEY = 'made-up-anthropic-key';

const yes = { supported: true };
const MODELS = [
  { id: 'claude-opus-5-5', effort: true },
  { id: 'claude-sonnet-6-preview', effort: true, lifecycle: 'deprecated' },
  { id: 'claude-sonnet-5-5', effort: true },
  { id: 'claude-brisk-1', effort: true, line: 'haiku' },
  { id: 'claude-haiku-5-5', effort: true },
  { id: 'claude-sonnet-4-6', effort: true },
  { id: 'claude-haiku-4-5-20251001', effort: false },
  { id: 'claude-sonnet-4-5', effort: false, lifecycle: 'retired' },
].map(({ id, effort, lifecycle = 'active', line = id.split('-')[1] }) => ({
  type: 'model',
  id,
  display_name: id.replace(
    /^claude-(.)([a-z]+)-(\d)-(\d).*/,
    (_, a, b, c, d) => `Claude ${a.toUpperCase()}${b} ${c}.${d}`,
  ),
  line,
  lifecycle,
  capabilities: { structured_outputs: yes, citations: yes, effort: { supported: effort } },
}));

export const error = (status: number, type: string, message: string, more = {}, headers = {}): Answer => ({
  status,
  headers,
  body: { type: 'error', error: { type, message, ...more }, request_id: 'req_fake' },
});

export const message = (
  text: string | null,
  stop_reason = 'end_turn',
  usage = { input_tokens: 1000, output_tokens: 200 },
): Answer => ({
  body: {
    id: 'msg_fake',
    type: 'message',
    role: 'assistant',
    content: [
      { type: 'thinking', thinking: 'Let me see.', signature: 'x' },
      ...(text === null ? [] : [{ type: 'text', text }]),
    ],
    stop_reason,
    stop_details: stop_reason === 'refusal' ? { type: 'refusal', category: null, explanation: null } : null,
    usage: { cache_creation_input_tokens: null, cache_read_input_tokens: null, ...usage },
  },
});

const UNSUPPORTED = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'minLength',
  'maxLength',
  'maxItems',
];

function partsOf(schema): ReturnType<typeof JSON.parse>[] {
  const inner = [...Object.values({ ...schema.properties, ...schema.$defs }), ...(schema.anyOf ?? []), schema.items];
  return [schema, ...inner.filter(Boolean).flatMap(partsOf)];
}

function schemaFault(schema) {
  const parts = partsOf(schema);
  const properties = parts.flatMap((part) =>
    Object.entries(part.properties ?? {}).map(([name, value]) => ({ part, name, value })),
  );
  if (parts.some((part) => part.type === 'object' && part.additionalProperties !== false))
    return 'additionalProperties must be false';
  if (parts.some((part) => UNSUPPORTED.some((key) => key in part) || part.minItems > 1 || part.$ref === '#'))
    return 'unsupported constraint';
  if (properties.filter(({ part, name }) => !part.required?.includes(name)).length > 24)
    return 'too many optional properties';
  if (properties.filter(({ value }) => value.anyOf || Array.isArray(value.type)).length > 16) return 'too many unions';
}

function faultIn(body, model) {
  const { messages, thinking, output_config: output } = body;
  if (!(body.max_tokens >= 1 && Number.isInteger(body.max_tokens)) || !messages?.length)
    return 'max_tokens and messages are required';
  if (['temperature', 'top_p', 'top_k'].some((key) => key in body)) return 'sampling parameters are not supported';
  if (messages.at(-1).role === 'assistant') return 'prefill is not supported';
  if (
    model.id.endsWith('5-5') &&
    (thinking?.type === 'enabled' || (thinking?.type === 'disabled' && !model.id.includes('haiku')))
  )
    return 'thinking.type is not supported';
  if (/(sonnet|opus)-5-5/.test(model.id) && ['tool', 'any'].includes(body.tool_choice?.type))
    return 'tool_choice cannot be forced';
  if (output?.effort && !model.capabilities.effort.supported) return 'effort is not supported';
  if (output?.format && JSON.stringify(messages).includes('"citations":{"enabled":true'))
    return 'citations cannot go with a format';
  return output?.format && schemaFault(output.format.schema);
}

export interface Asked {
  model: string;
  system: string;
  /** The user's own words, which follow the data. */
  request?: string;
  /** The JSON of the user's message, parsed. */
  data: ReturnType<typeof JSON.parse>;
  /** The names at the top of the answer's schema, which tell the kinds of question apart. */
  wants: string[];
}

/** A shorter prefix goes uncached without a word. */
const LEAST_CACHED = 512;

/** `think` gives the model's JSON, or an `Answer` under `reply`. Answers put in `next` are given first, one for each message. */
export async function fakeAnthropic(think: (asked: Asked) => unknown, { workspace = '' } = {}) {
  const cache = new Set<string>();
  const next: Answer[] = [];
  const asked: Asked[] = [];
  const answer = ({ method, path, headers, json, bytes }: Received): Answer => {
    if ((headers['x-api-key'] ?? headers.authorization?.replace('Bearer ', '')) !== KEY) {
      return error(401, 'authentication_error', `invalid key ${headers.authorization}`);
    }
    if (!headers['anthropic-version']) return error(400, 'invalid_request_error', 'anthropic-version is required');
    if (workspace && headers['anthropic-workspace-id'] !== workspace)
      return error(400, 'invalid_request_error', 'This key needs the anthropic-workspace-id header.');
    if (method === 'GET' && path.split('?')[0] === '/v1/models')
      return { body: { data: MODELS.filter(({ lifecycle }) => lifecycle !== 'retired'), has_more: false } };
    if (method !== 'POST' || path !== '/v1/messages') return error(404, 'not_found_error', 'Not found');
    if (bytes.length > 32e6) return error(413, 'request_too_large', 'Request too large');
    const model = MODELS.find(({ id, lifecycle }) => id === json.model && lifecycle !== 'retired');
    if (!model) return error(404, 'not_found_error', `model: ${json.model}`);
    const fault = faultIn(json, model);
    if (fault) return error(400, 'invalid_request_error', fault);
    const wants = Object.keys(json.output_config?.format?.schema.properties ?? {});
    const { content } = json.messages[0];
    const blocks = typeof content === 'string' ? [{ text: content }] : content;
    const request = blocks.at(-1).text.startsWith('{') ? undefined : blocks.at(-1).text;
    const data = Object.assign({}, ...blocks.slice(0, request ? -1 : undefined).map(({ text }) => JSON.parse(text)));
    asked.push({ model: json.model, system: json.system, data, request, wants });
    if (next.length > 0) return next.shift();
    const thought = think(asked.at(-1));
    if (typeof thought?.reply === 'object') return thought.reply;
    const text = JSON.stringify(thought);
    const prefix = blocks[0].cache_control ? json.model + json.system + blocks[0].text : '';
    const cached = prefix.length / 4 >= LEAST_CACHED ? Math.floor(prefix.length / 4) : 0;
    const usage = {
      input_tokens: Math.ceil(bytes.length / 4) - cached,
      output_tokens: Math.ceil(text.length / 4),
      [cache.has(prefix) ? 'cache_read_input_tokens' : 'cache_creation_input_tokens']: cached,
    };
    cache.add(prefix);
    return usage.output_tokens > json.max_tokens
      ? message(text.slice(0, 4 * json.max_tokens), 'max_tokens', usage)
      : message(text, 'end_turn', usage);
  };
  return { ...(await startServer(answer)), next, asked };
}
