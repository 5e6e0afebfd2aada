import { seededRandom } from '../../src/grouping/likeness/sparse';
import { startServer, type Answer, type Received } from './server';

export const VOYAGE_KEY = 'pa-made-up-key-for-tests-0123456789';
export const LOCAL_MODEL = 'nomic-embed-text';
const TOKEN_LIMITS = { 'voyage-4-lite': 1_000_000, 'voyage-4': 320_000, 'voyage-4-large': 120_000 };

function directionOf(word: string, dimension: number) {
  const random = seededRandom([...word].reduce((hash, letter) => Math.imul(hash ^ letter.codePointAt(0), 16777619), 7));
  return Array.from({ length: dimension }, () => random() - 0.5);
}

/**
 * The sum of a direction for each word. Words in one row of `synonyms` share theirs, and count for more. As with real
 * models, all vectors have much in common.
 */
export function vectorOf(text: string, synonyms: string[][] = [], dimension = 64): number[] {
  const sum = new Array(dimension).fill(0);
  for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []) {
    const row = synonyms.find((each) => each.includes(word));
    directionOf(row?.[0] ?? word, dimension).forEach((value, at) => (sum[at] += row ? 4 * value : value));
  }
  const common = directionOf(' ', dimension);
  const [own, shared] = [Math.hypot(...sum) || 1, Math.hypot(...common)];
  return sum.map((value, at) => (0.6 * value) / own + (0.8 * common[at]) / shared);
}

interface Options {
  synonyms?: string[][];
  /** Answers in the service's place, unless it gives nothing. Requests count from 0. */
  instead?: (request: Received, count: number) => Answer | undefined;
  /** Tokens in one request. */
  mostTokens?: number;
}

const tokensOf = (input: string[]) => input.reduce((sum, text) => sum + Math.ceil(text.length / 4), 0);
const areTexts = (input) => Array.isArray(input) && input.length > 0 && input.every((t) => t && typeof t === 'string');

async function startEmbedding({ synonyms, instead }: Options, judge: (request: Received) => Answer | number) {
  /** The texts that were answered, and so paid for. */
  const embedded: string[] = [];
  let count = 0;
  const server = await startServer((request) => {
    const verdict = instead?.(request, count++) ?? judge(request);
    if (typeof verdict !== 'number') return verdict;
    const { input, model } = request.json;
    embedded.push(...input);
    const data = input.map((text, index) => ({
      object: 'embedding',
      index,
      embedding: vectorOf(text, synonyms, verdict),
    }));
    // Nothing promises the order.
    return { body: { object: 'list', data: data.reverse(), model, usage: { total_tokens: tokensOf(input) } } };
  });
  return { ...server, address: `${server.address}/v1`, embedded };
}

/** With `unpaidClock`, which gives the time in milliseconds, the account has no payment method. */
export function startVoyage(options: Options & { unpaidClock?: () => number } = {}) {
  const served: { at: number; tokens: number }[] = [];
  const error = (status: number, detail: string) => ({ status, body: { detail } });
  return startEmbedding(options, ({ method, path, headers, json }) => {
    if (method !== 'POST' || path !== '/v1/embeddings') return error(404, 'Not Found');
    if (headers.authorization !== `Bearer ${VOYAGE_KEY}`) return error(401, 'Provided API key is invalid.');
    const { input, model, input_type: kind = 'document', output_dimension: dimension = 1024, ...rest } = json;
    if (Object.keys(rest).some((name) => !['truncation', 'output_dtype'].includes(name)))
      return error(400, 'Unknown argument.');
    if (!TOKEN_LIMITS[model]) return error(400, `Model ${model} is not supported.`);
    if (!areTexts(input) || input.length > 1000) return error(400, 'Input must be 1 to 1000 texts, none empty.');
    if (!['document', 'query'].includes(kind) || ![256, 512, 1024, 2048].includes(dimension))
      return error(400, 'Invalid argument.');
    const [tokens, most] = [tokensOf(input), options.mostTokens ?? TOKEN_LIMITS[model]];
    if (tokens > most) return error(400, `The max allowed tokens per submitted batch is ${most}.`);
    if (!options.unpaidClock) return dimension;
    const now = options.unpaidClock();
    const recent = served.filter(({ at }) => now - at < 60_000);
    if (recent.length >= 3 || recent.reduce((sum, each) => sum + each.tokens, tokens) > 10_000)
      return error(429, 'You have not yet added your payment method in the billing page, so lower limits apply.');
    served.push({ at: now, tokens });
    return dimension;
  });
}

/** A server like Ollama, with one embedding model. */
export function startLocalEmbeddings(options: Options & { dimension?: number } = {}) {
  const error = (status: number, message: string) => ({ status, body: { error: { message, code: null } } });
  return startEmbedding(options, ({ method, path, json }) => {
    if (method === 'GET' && path === '/v1/models') return { body: { data: [{ id: LOCAL_MODEL }] } };
    if (method !== 'POST' || path !== '/v1/embeddings') return error(404, 'Not found');
    const { input, model, ...rest } = json;
    if (model !== LOCAL_MODEL) return error(404, `model "${model}" not found`);
    if (!areTexts(input) || Object.keys(rest).some((name) => name !== 'dimensions')) return error(400, 'invalid input');
    if (tokensOf(input) > (options.mostTokens ?? Infinity)) return error(400, 'input exceeds the context length');
    return options.dimension ?? 96;
  });
}

/** Give `onlineContext` the secrets `{ voyage: VOYAGE_KEY }` too. */
export const voyageAt = ({ address }) => ({
  embeddingService: 'voyage',
  voyageSecret: 'voyage',
  voyageAddress: address,
});

export const localEmbeddingsAt = ({ address }) => ({
  embeddingService: 'compatible',
  compatibleAddress: address,
  compatibleEmbeddingModel: LOCAL_MODEL,
});
