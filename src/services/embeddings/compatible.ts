import type { Connection } from '../connection';
import { FREE } from '../meter';
import type { EmbeddingProvider } from './provider';

/** Small, so that a model on a laptop shows progress. */
const LIMITS = { texts: 32, tokens: 16_000 };

/** A server with OpenAI's API. It counts as free, and two servers may mean different models by one name. */
export function compatible(connection: Connection, model: string): EmbeddingProvider {
  const space = JSON.stringify([connection.service.address, model]);
  return { connection, model, space, price: FREE, limits: LIMITS, options: () => ({}) };
}
