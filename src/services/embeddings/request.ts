import * as z from 'zod/mini';
import type { Job } from '../../model/job';
import { ServiceFailure } from '../healing/failure';
import { costOf, tokensIn, type Meter } from '../meter';
import type { EmbeddingProvider, TextKind } from './provider';

const replySchema = z.object({
  data: z.array(z.object({ index: z.int(), embedding: z.custom<unknown[]>(Array.isArray) })),
  usage: z.catch(z.nullish(z.object({ total_tokens: z.number().check(z.gte(0)) })), null),
});

const hasDirection = (vector: unknown[]): vector is number[] =>
  vector.every(Number.isFinite) && vector.some((value) => value !== 0);

/** One try, within the cap. It gives a sound vector for each text, in order, or rejects. */
export async function requestVectors(
  provider: EmbeddingProvider,
  meter: Meter,
  { input, kind }: { input: string[]; kind: TextKind },
  job: Job,
): Promise<number[][]> {
  const { connection, model, price } = provider;
  const tokens = input.reduce((sum, text) => sum + tokensIn(text), 0);
  const { data } = await meter.pay(costOf({ input: tokens, output: 0 }, price), async () => {
    const reply = await connection.json('/embeddings', { model, input, ...provider.options(kind) }, replySchema, job);
    return { ...reply, cost: costOf({ input: reply.usage?.total_tokens ?? tokens, output: 0 }, price) };
  });
  const dimension = provider.dimension ?? data[0]?.embedding.length;
  const vectors = data
    .sort((a, b) => a.index - b.index)
    .flatMap(({ index, embedding }, at) =>
      index === at && embedding.length === dimension && hasDirection(embedding) ? [embedding] : [],
    );
  if (data.length === input.length && vectors.length === input.length) return vectors;
  const advice = 'Check that it is an embedding model.';
  throw new ServiceFailure('nonsense', `The answer from ${model} could not be used`, advice);
}
