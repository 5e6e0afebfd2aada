import type { Connection } from '../connection';
import type { Price } from '../meter';

/** Some models place a question differently from the text that answers it. */
export type TextKind = 'document' | 'query';

/** The most that one request may hold. */
export interface BatchLimits {
  texts: number;
  tokens: number;
}

/** What differs between the services that turn text into vectors. */
export interface EmbeddingProvider {
  connection: Connection;
  model: string;
  /** Vectors can be compared, and share a cache, only if this is the same. */
  space: string;
  /** Where the service lets us choose it. */
  dimension?: number;
  price: Price;
  limits: BatchLimits;
  /** What a request holds beside the model and the texts. */
  options(kind: TextKind): object;
}
