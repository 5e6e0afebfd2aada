// Anthropic's API as its documentation describes it, rejecting what the service rejects.
import { startServer, type Answer, type Received } from './server';

export const KEY = 'made-up-anthropic-key';

const yes = { supported: true };
const MODELS = [
  { id: 'claude-opus-5-5', effort: true },
  { id: 'claude-sonnet-5-5', effort: true },
  { id: 'claude-haiku-5-5', effort: true },
  { id: 'claude-sonnet-4-6', effort: true },
  { id: 'claude-haiku-4-5-20251001', effort: false },
  { id: 'claude-sonnet-4-5', effort: false, lifecycle: 'retired' },
].map(({ id, effort, lifecycle = 'active' }) => ({
  type: 'model',
  id,
  display_name: id.replace(
    /^claude-(.)([a-z]+)-(\d)-(\d).*/,
    (_, a, b, c, d) => `Claude ${a.toUpperCase()}${b} ${c}.${d}`,
  ),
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
    usage: { ...usage, cache_creation_input_tokens: null, cache_read_input_tokens: null },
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
  /** The user's message, parsed. */
  data: ReturnType<typeof JSON.parse>;
  /** The names at the top of the answer's schema, which tell the kinds of question apart. */
  wants: string[];
}

/** `think` gives the model's JSON. Answers put in `next` are given first, one for each message. */
export async function fakeAnthropic(think: (asked: Asked) => unknown) {
  const next: Answer[] = [];
  const asked: Asked[] = [];
  const answer = ({ method, path, headers, json, bytes }: Received): Answer => {
    if ((headers['x-api-key'] ?? headers.authorization?.replace('Bearer ', '')) !== KEY) {
      return error(401, 'authentication_error', `invalid key ${headers.authorization}`);
    }
    if (!headers['anthropic-version']) return error(400, 'invalid_request_error', 'anthropic-version is required');
    if (method === 'GET' && path.split('?')[0] === '/v1/models') return { body: { data: MODELS, has_more: false } };
    if (method !== 'POST' || path !== '/v1/messages') return error(404, 'not_found_error', 'Not found');
    if (bytes.length > 32e6) return error(413, 'request_too_large', 'Request too large');
    const model = MODELS.find(({ id, lifecycle }) => id === json.model && lifecycle !== 'retired');
    if (!model) return error(404, 'not_found_error', `model: ${json.model}`);
    const fault = faultIn(json, model);
    if (fault) return error(400, 'invalid_request_error', fault);
    const wants = Object.keys(json.output_config?.format?.schema.properties ?? {});
    asked.push({ model: json.model, system: json.system, data: JSON.parse(json.messages[0].content), wants });
    if (next.length > 0) return next.shift();
    const text = JSON.stringify(think(asked.at(-1)));
    const usage = { input_tokens: Math.ceil(bytes.length / 4), output_tokens: Math.ceil(text.length / 4) };
    return usage.output_tokens > json.max_tokens
      ? message(text.slice(0, 4 * json.max_tokens), 'max_tokens', usage)
      : message(text, 'end_turn', usage);
  };
  return { ...(await startServer(answer)), next, asked };
}
