import type { Job } from '../../model/job';
import type { Connection } from '../connection';
import type { Price, Tokens } from '../meter';

/** The small model does routine work in bulk, and the large one makes judgements. */
export type ModelSize = 'small' | 'large';

export interface ModelChoice {
  id: string;
  name: string;
}

export interface Chat {
  model: string;
  system: string;
  prompt: string;
  /** JSON Schema. */
  schema: Record<string, unknown>;
  maxTokens: number;
}

export interface ChatReply {
  text: string;
  ending: 'done' | 'cut-off' | 'refused';
  tokens: Tokens;
}

/** A service that has models. Its calls make one try each. */
export interface Provider {
  connection: Connection;
  models: Record<ModelSize, string>;
  /** How many tokens a request and its answer may take together. */
  contextTokens: number;
  /** Added to the length of each answer, for models that think first. */
  thinkingTokens: number;
  priceOf(model: string): Price;
  list(job: Job): Promise<ModelChoice[]>;
  chat(chat: Chat, job: Job): Promise<ChatReply>;
  /** The model to use in place of one that has been retired. */
  successorOf?(model: string, job: Job): Promise<string | undefined>;
}
