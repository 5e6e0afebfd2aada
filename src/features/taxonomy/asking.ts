import type { Job } from '../../model/job';
import { ServiceFailure, type Cause } from '../../services/healing/failure';
import { tokensIn } from '../../services/meter';
import type { Model, Question } from '../../services/models/model';

/** Striking out a short secret makes a text longer. */
const MARGIN_TOKENS = 100;
/** After these a smaller request may well be answered. */
const TOO_MUCH: Cause[] = ['refused', 'cut-off', 'too-large'];
/** A batch is not halved below this, and after so many failures in a row the model is given up on. */
const [SMALLEST_BATCH, MOST_FAILURES] = [4, 12];

export const tokensFor = (data: unknown): number => tokensIn(JSON.stringify(data)) + 1;

/** The tokens that are left for items, and for the answers about them, in a question that has none yet. */
export function roomIn(bare: Question<unknown>, model: Model): number {
  const { input, output } = model.tokensOf(bare);
  return model.contextTokens - input - output - MARGIN_TOKENS;
}

/** As many of the first items as fit. */
export function firstThatFit<Item>(items: Item[], room: number, sizeOf: (item: Item) => number): Item[] {
  let left = room;
  const over = items.findIndex((item) => (left -= sizeOf(item)) < 0);
  return over < 0 ? items : items.slice(0, over);
}

/** Asks a model, and keeps what went wrong. After a failure that would come again, it asks no more. */
export class Asking {
  readonly failures = new Set<string>();
  answered = 0;
  private inARow = 0;
  private ended = false;

  constructor(
    readonly model: Model,
    readonly job: Job,
  ) {}

  /** Asks each question in turn while the last was too much for the model. Null if none is answered. */
  async firstOf<Answer>(questions: (() => Question<Answer>)[]): Promise<Answer | null> {
    for (const [at, question] of questions.entries()) {
      const answer = await this.attempt(question(), at < questions.length - 1);
      if (answer !== 'too much') return answer;
    }
    return null;
  }

  /** Asks about some items, and about each half of them if that is too much, so that a refusal costs only a few. */
  async about<Item, Answer>(
    items: Item[],
    question: (some: Item[]) => Question<Answer>,
    use: (answer: Answer, some: Item[]) => void,
  ): Promise<void> {
    const answer = await this.attempt(question(items), items.length > SMALLEST_BATCH);
    if (answer !== 'too much') return answer === null ? undefined : use(answer, items);
    const half = Math.ceil(items.length / 2);
    for (const some of [items.slice(0, half), items.slice(half)]) await this.about(some, question, use);
  }

  private async attempt<Answer>(question: Question<Answer>, mayShrink: boolean): Promise<Answer | null | 'too much'> {
    if (this.ended) return null;
    try {
      const answer = await this.model.ask(question, this.job);
      [this.answered, this.inARow] = [this.answered + 1, 0];
      return answer;
    } catch (error) {
      if (!(error instanceof ServiceFailure)) throw error;
      this.ended ||= error.endsTheRun || ++this.inARow >= MOST_FAILURES;
      if (mayShrink && !this.ended && TOO_MUCH.includes(error.reason)) return 'too much';
      this.failures.add(error.advice ? error.message : `${error.message} You can plan again, or choose another model.`);
      return null;
    }
  }
}
