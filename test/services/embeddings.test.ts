import { expect, test } from 'vitest';
import { startJob } from '../../src/model/job';
import { Cancelled } from '../../src/model/problem';
import { embeddingText, openEmbedder } from '../../src/services/embeddings/open-embedder';
import { VectorCache } from '../../src/services/embeddings/vector-cache';
import { Meter } from '../../src/services/meter';
import {
  localEmbeddingsAt,
  startLocalEmbeddings,
  startVoyage,
  vectorOf,
  VOYAGE_KEY,
  voyageAt,
} from '../fakes/embeddings';
import { onlineContext } from '../fakes/online';

const FOLDER = '.seedbed/cache/embeddings';
const contextFor = (settings) => onlineContext(settings, { secrets: { voyage: VOYAGE_KEY } });
const open = (context, cap = 2) => openEmbedder(context, new Meter(cap));
const embed = async (context, texts, job = startJob()) => (await open(context)).embed(texts, job);
const textsOf = (count, length = 0) => Array.from({ length: count }, (_, at) => `note ${at} ${'x'.repeat(length)}.`);
const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const piecesOf = async ({ vault }) => (await vault.list(FOLDER)).files;

test('there is no embedder without a service, a key or a model', async () => {
  for (const embeddingService of ['none', 'voyage', 'compatible'])
    expect(await open(contextFor({ embeddingService }))).toBeNull();
});

test('vectors come in order and of length one, and no secret, blank or repeat is sent', async () => {
  const fake = await startVoyage();
  const vectors = await embed(contextFor(voyageAt(fake)), ['plums', ' ', 'password: hunter2', 'plums', 'slates']);
  expect(fake.embedded).toEqual(['plums', '(empty)', 'password: [redacted]', 'slates']);
  for (const vector of vectors) expect(dot(vector, vector)).toBeCloseTo(1, 5);
  const expected = vectorOf('slates', [], 512);
  expect(dot(vectors[4], expected) / Math.hypot(...expected)).toBeGreaterThan(0.999);
  expect(vectors[3]).toEqual(vectors[0]);
  expect(embeddingText('Bank', `pin: 4821\n${'a '.repeat(9000)}`)).toMatch(
    /^Bank\n\npin: \[redacted\]\n[a ]{1400,1500}$/,
  );
});

test('a rerun pays nothing, while another model, a question and a test are asked afresh', async () => {
  const fake = await startVoyage();
  const context = contextFor(voyageAt(fake));
  const first = await embed(context, ['plums']);
  const again = await open(context);
  expect(await again.embed(['plums'], startJob())).toEqual(first);
  expect(await again.cached(['pears', 'plums'])).toEqual([undefined, first[0]]);
  expect(await again.estimate(['plums', 'quince'])).toEqual({ texts: 1, tokens: 2, cost: 0.04 / 1e6 });
  expect(fake.requests).toHaveLength(1);
  await again.embed(['plums'], startJob(), 'query');
  await again.test(startJob());
  await embed({ ...context, settings: { ...context.settings, voyageModel: 'voyage-4' } }, ['plums']);
  expect(fake.requests.map(({ json }) => json.input_type)).toEqual(['document', 'query', 'document', 'document']);
});

test('a run that meets its cap keeps its batches, and a damaged one is only a miss', async () => {
  const fake = await startVoyage();
  const context = contextFor(voyageAt(fake));
  const texts = textsOf(260, 300);
  await expect((await open(context, 0.0003)).embed(texts, startJob())).rejects.toMatchObject({ reason: 'cap' });
  expect(fake.embedded).toHaveLength(128);
  const [piece] = await piecesOf(context);
  await embed(context, texts);
  expect(fake.embedded).toEqual(texts);
  const bytes = await context.vault.read(piece);
  for (const damaged of [bytes.slice(0, 999), bytes.map((byte, at) => (at === 99 ? ~byte : byte))]) {
    await context.vault.write(piece, damaged);
    expect((await (await open(context)).estimate(texts)).texts).toBe(128);
  }
});

test('an account with no payment method is paced and told how long it will take, and can cancel', async () => {
  const fake = await startVoyage({ unpaidClock: () => context.waits.reduce((sum, ms) => sum + ms, 0) });
  const context = contextFor(voyageAt(fake));
  const texts = textsOf(60, 1400);
  const controller = new AbortController();
  const cancelling = startJob(({ notice }) => notice && controller.abort(), controller.signal);
  await expect(embed(context, texts, cancelling)).rejects.toThrow(Cancelled);
  const notices = [];
  await embed(
    context,
    texts,
    startJob(({ notice }) => notice && notices.push(notice)),
  );
  expect(notices).toEqual([expect.stringContaining('about 3 minutes')]);
  expect(fake.embedded).toEqual(texts);
  expect(context.waits).toHaveLength(3);
});

test('a batch that is too large is split, and a text that is too large is cut', async () => {
  const fake = await startLocalEmbeddings({ mostTokens: 200 });
  const texts = [...textsOf(9, 200), 'y'.repeat(3000)];
  expect(await embed(contextFor(localEmbeddingsAt(fake)), texts)).toHaveLength(10);
  expect(fake.embedded).toEqual([...texts.slice(0, 9), 'y'.repeat(750)]);
});

test.each([
  ['too few vectors', '{"index":0,"embedding":[1,2]}'],
  ['a repeated index', '{"index":0,"embedding":[1,2]},{"index":0,"embedding":[1,2]}'],
  ['uneven dimensions', '{"index":0,"embedding":[1,2]},{"index":1,"embedding":[1]}'],
  ['an infinite number', '{"index":0,"embedding":[1,2]},{"index":1,"embedding":[1,1e999]}'],
  ['only zeros', '{"index":0,"embedding":[1,2]},{"index":1,"embedding":[0,0]}'],
])('a reply with %s is asked for once more and never kept', async (_, data) => {
  const fake = await startLocalEmbeddings({ instead: () => ({ body: `{"data":[${data}]}` }) });
  const context = contextFor(localEmbeddingsAt(fake));
  await expect(embed(context, ['a', 'b'])).rejects.toMatchObject({ reason: 'nonsense' });
  expect([fake.requests.length, await piecesOf(context)]).toEqual([2, []]);
});

test('vectors of an old dimension are never mixed with new ones', async () => {
  const options = { dimension: 8 };
  const context = contextFor(localEmbeddingsAt(await startLocalEmbeddings(options)));
  await embed(context, ['a']);
  options.dimension = 16;
  expect((await embed(context, ['a', 'b'])).map(({ length }) => length)).toEqual([16, 16]);
});

test('small pieces are joined, and a full cache drops other models first', async () => {
  const context = contextFor({});
  const [own, other] = [await VectorCache.open(context, 'own'), await VectorCache.open(context, 'other')];
  const keys = Array.from({ length: 40 }, (_, at) => String(at).padStart(16, '0'));
  for (const key of keys) await own.put([[key, Int8Array.of(1, -2)]]);
  await other.put([[keys[0], new Int8Array(5000)]]);
  await own.trim(5000);
  expect(await piecesOf(context)).toHaveLength(8);
  const reopened = await VectorCache.open(context, 'own');
  for (const key of keys) expect(reopened.get(key)).toEqual(Int8Array.of(1, -2));
});
