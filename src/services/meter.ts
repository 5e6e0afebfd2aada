import { dollars } from '../text/wording';
import { ServiceFailure } from './healing/failure';

/** Dollars for a million tokens. */
export interface Price {
  input: number;
  output: number;
}

export interface Tokens {
  input: number;
  output: number;
}

export const FREE: Price = { input: 0, output: 0 };

export const costOf = (tokens: Tokens, price: Price): number =>
  (tokens.input * price.input + tokens.output * price.output) / 1e6;

/** A guess on the high side: three characters to a token in Latin scripts, and over a token each in others. */
export function tokensIn(text: string): number {
  const other = text.replace(/[\0-\u024f]+/g, '').length;
  return Math.ceil((text.length - other) / 3 + 1.3 * other);
}

/** What one run has spent. No request starts that could take it over its cap. */
export class Meter {
  private readonly running = new Set<{ most: number; ended: Promise<void> }>();

  /** A run that is taken up again starts from what it had spent. */
  constructor(
    readonly cap: number,
    public spent = 0,
  ) {}

  /** The most that the requests under way can cost. */
  protected get heldBack(): number {
    return [...this.running].reduce((sum, each) => sum + each.most, 0);
  }

  /** Holds back the most that a request can cost until it says what it did cost. */
  async pay<Reply extends { cost: number }>(most: number, request: () => Promise<Reply>): Promise<Reply> {
    while (most > 0 && this.spent + this.heldBack + most > this.cap) {
      // Requests mostly cost far less than is held back for them, so there may be room once one ends.
      if (this.running.size > 0 && this.spent + most <= this.cap) {
        await Promise.race([...this.running].map(({ ended }) => ended));
        continue;
      }
      const what = `The next request could pass your cap of ${dollars(this.cap)} for one run`;
      throw new ServiceFailure('cap', what, 'You can raise it in Seedbed’s settings.');
    }
    let end!: () => void;
    const held = { most, ended: new Promise<void>((resolve) => (end = resolve)) };
    this.running.add(held);
    try {
      const reply = await request();
      this.spent += reply.cost;
      return reply;
    } catch (error) {
      // A request that was given up on, or whose reply could not be read, may have been served, and charged, all the same.
      if (!(error instanceof ServiceFailure) || ['timeout', 'nonsense'].includes(error.reason)) this.spent += most;
      throw error;
    } finally {
      this.running.delete(held);
      end();
    }
  }
}
