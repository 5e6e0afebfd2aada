import type { Job } from '../../model/job';
import { ServiceFailure } from '../../services/healing/failure';
import { tokensIn } from '../../services/meter';
import type { Model, Question } from '../../services/models/model';

/** Larger requests are fewer, and more is lost when one fails. */
const MOST_TOKENS = 24_000;
/** Striking out a short secret makes a text longer. */
const MARGIN_TOKENS = 100;

export const tokensFor = (data: unknown): number => tokensIn(JSON.stringify(data)) + 1;

/** The tokens that are left for items, and for the answers about them, in a question that has none yet. */
export function roomIn(bare: Question<unknown>, model: Model): number {
  const { input, output } = model.tokensOf(bare);
  return Math.min(model.contextTokens, MOST_TOKENS) - input - output - MARGIN_TOKENS;
}

/** Fills batches in order. An item that would not fit by itself is left out. */
export function batchesOf<Item>(items: Item[], room: number, sizeOf: (item: Item) => number): Item[][] {
  const batches: Item[][] = [];
  let left = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (size > room) continue;
    if (size > left) {
      batches.push([]);
      left = room;
    }
    batches[batches.length - 1].push(item);
    left -= size;
  }
  return batches;
}

/** Asks a model, and keeps what went wrong. After a failure that would come again, it asks no more. */
export class Asking {
  readonly failures = new Set<string>();
  answered = 0;
  private ended = false;

  constructor(
    readonly model: Model,
    readonly job: Job,
  ) {}

  async ask<Answer>(question: Question<Answer>, done: number, total: number): Promise<Answer | null> {
    if (this.ended) return null;
    await this.job.report('asking', done, total);
    try {
      const answer = await this.model.ask(question, this.job);
      this.answered++;
      return answer;
    } catch (error) {
      if (!(error instanceof ServiceFailure)) throw error;
      this.failures.add(error.advice ? error.message : `${error.message} You can plan again, or choose another model.`);
      this.ended = error.endsTheRun;
      return null;
    }
  }
}
