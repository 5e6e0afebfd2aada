import type { Context } from '../../model/context';
import type { Job } from '../../model/job';
import { Cancelled } from '../../model/problem';
import { counted } from '../../text/wording';
import { ServiceFailure } from '../healing/failure';

/** What Voyage allows in a minute to an account with no payment method, less a margin on the tokens. */
export const UNPAID = { requests: 3, tokens: 9500 };
export const MINUTE_MS = 61_000;

export const isUnpaid = (error: unknown): error is ServiceFailure =>
  error instanceof ServiceFailure && error.reason === 'rate-limit' && /payment method/i.test(error.what);

export function unpaidNotice(service: string, tokens: number): string {
  const minutes = Math.ceil(tokens / UNPAID.tokens);
  const time = minutes < 120 ? counted(minutes, 'minute') : counted(Math.round(minutes / 60), 'hour');
  return `${service} is slow for accounts with no payment method, so this will take about ${time}. You can cancel and add one: what is done is kept.`;
}

/** Keeps requests within the unpaid allowance. It starts with the minute used up, since a request was just refused. */
export class UnpaidPace {
  private used = { ...UNPAID };
  private last: number;

  constructor(private readonly context: Context) {
    this.last = context.clock.now();
  }

  async waitForRoom(tokens: number, job: Job): Promise<void> {
    const { clock, network } = this.context;
    const left = MINUTE_MS - Math.max(clock.now() - this.last, 0);
    if (left <= 0 || this.used.requests >= UNPAID.requests || this.used.tokens + tokens > UNPAID.tokens) {
      if (left > 0) await network?.wait(left, job.signal);
      if (job.signal?.aborted) throw new Cancelled('Cancelled.');
      this.used = { requests: 0, tokens: 0 };
    }
    this.used = { requests: this.used.requests + 1, tokens: this.used.tokens + tokens };
    this.last = clock.now();
  }
}
