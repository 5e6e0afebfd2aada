import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import type { Plan } from '../../model/plan';
import { Meter } from '../../services/meter';

const NAME = 'spending';
const FORMAT = { format: 'spending', version: 1, schema: z.object({ run: z.string(), spent: z.number() }) };

/** A meter that keeps its count on disk, so that one cap holds from a plan to its changes, whatever restarts between. */
export class RunMeter extends Meter {
  private constructor(
    private readonly context: Context,
    private readonly run: string,
    spent: number,
  ) {
    super(context.settings.spendingCap, spent);
  }

  static async open(context: Context, { generatedAt, source, assistance }: Plan): Promise<RunMeter> {
    const run = `${generatedAt} ${source}`;
    const stored = await loadState(context, NAME, FORMAT);
    return new RunMeter(context, run, Math.max(assistance?.spent ?? 0, stored?.run === run ? stored.spent : 0));
  }

  override async pay<Reply extends { cost: number }>(most: number, request: () => Promise<Reply>): Promise<Reply> {
    if (most === 0) return super.pay(most, request);
    // A request that a crash cuts short may be charged all the same.
    const recorded = (): Promise<Reply> => this.save(this.spent + this.heldBack).then(request);
    return super.pay(most, recorded).finally(() => {
      // Sums of prices gather stray digits, which the plan would show.
      this.spent = Number(this.spent.toFixed(9));
      return this.save(this.spent + this.heldBack);
    });
  }

  private save(spent: number): Promise<void> {
    return saveState(this.context, NAME, FORMAT, { run: this.run, spent });
  }
}
