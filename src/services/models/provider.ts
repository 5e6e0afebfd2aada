import type { Job } from '../../model/job';
import type { Connection } from '../connection';
import type { Price, Tokens } from '../meter';

/** The small model does routine work in bulk, and the large one makes judgements. */
export type ModelSize = 'small' | 'large';

export interface ModelChoice {
  id: string;
  name: string;
}

/** How hard a model thinks before it answers, where that can be set. */
export type Effort = 'low' | 'medium';

export interface Chat {
  model: string;
  system: string;
  /** The start of the user's message, which many requests share and a service may cache. */
  prefix?: string;
  prompt: string;
  /** The end of the message: what the user asks, in their own words. */
  request?: string;
  effort: Effort;
  /** JSON Schema. */
  schema: Record<string, unknown>;
  maxTokens: number;
}

export interface ChatReply {
  text: string;
  ending: 'done' | 'cut-off' | 'refused';
  /** As they are billed: those that were cached count for their share of the price. */
  tokens: Tokens;
}

/** A service that has models. Its calls make one try each. */
export interface Provider {
  connection: Connection;
  models: Record<ModelSize, string>;
  /** How many tokens a request and its answer may take together. */
  contextTokens: number;
  /** Added to the length of each answer, for models that think first. */
  thinkingTokens: Record<Effort, number>;
  priceOf(model: string): Price;
  list(job: Job): Promise<ModelChoice[]>;
  chat(chat: Chat, job: Job): Promise<ChatReply>;
  /** Sets `contextTokens` to what the server says, if it does. It never fails. */
  learnContext?(job: Job): Promise<void>;
  /** The model to use in place of one that has been retired. */
  successorOf?(model: string, job: Job): Promise<string | undefined>;
}
