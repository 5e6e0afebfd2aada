import type { Connection } from '../connection';
import type { EmbeddingProvider } from './provider';

/** Dollars for a million tokens. */
const MODELS = [
  { id: 'voyage-4-lite', name: 'Voyage 4 Lite', price: 0.02 },
  { id: 'voyage-4', name: 'Voyage 4', price: 0.06 },
  { id: 'voyage-4-large', name: 'Voyage 4 Large', price: 0.12 },
];
/** A guess on the high side, so that the cap holds for a model that is not listed. */
const OTHER_PRICE = 0.2;
/** Half the default, which halves the cache and the replies. */
const DIMENSION = 512;
/** Within the limits of every listed model. Larger batches would lose more to a Cancel. */
const LIMITS = { texts: 128, tokens: 100_000 };

/** Voyage has no call that lists its models. */
export const VOYAGE_MODELS: { id: string; name: string }[] = MODELS.map(({ id, name }) => ({ id, name }));

export function voyage(connection: Connection, model: string): EmbeddingProvider {
  const known = MODELS.find(({ id }) => id === model);
  const dimension = known && DIMENSION;
  return {
    connection,
    model,
    space: JSON.stringify(['voyage', model, dimension]),
    dimension,
    price: { input: known?.price ?? OTHER_PRICE, output: 0 },
    limits: LIMITS,
    options: (kind) => ({ input_type: kind, output_dimension: dimension }),
  };
}
