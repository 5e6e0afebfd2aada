import * as z from 'zod/mini';
import { loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { DAY_MS } from '../../text/dates';
import type { Cause } from './failure';

const NAME = 'healing';
const troubleSchema = z.object({ service: z.string(), cause: z.string(), runs: z.int(), at: z.number() });
type Trouble = z.infer<typeof troubleSchema>;
const FORMAT = { format: 'healing', version: 1, schema: z.array(troubleSchema) };

/** After this long, what kept failing gets its full retries again. */
const REMEMBERED_MS = 7 * DAY_MS;

/** Which failures outlasted their retries in earlier runs. It only saves time, so a damaged file counts as empty and is left be. */
export class HealingMemory {
  private troubles?: Promise<Trouble[]>;

  constructor(
    private readonly context: Context,
    private readonly service: string,
  ) {}

  /** In how many runs in a row. */
  async runsOf(cause: Cause): Promise<number> {
    return (await this.load()).find((each) => each.service === this.service && each.cause === cause)?.runs ?? 0;
  }

  async failed(cause: Cause): Promise<void> {
    await this.save([
      { service: this.service, cause, runs: (await this.runsOf(cause)) + 1, at: this.context.clock.now() },
    ]);
  }

  async worked(): Promise<void> {
    if ((await this.load()).some(({ service }) => service === this.service)) await this.save([]);
  }

  private load(): Promise<Trouble[]> {
    return (this.troubles ??= loadState(this.context, NAME, FORMAT).then(
      (all) => (all ?? []).filter(({ at }) => this.context.clock.now() - at < REMEMBERED_MS),
      () => [],
    ));
  }

  private async save(own: Trouble[]): Promise<void> {
    this.troubles = undefined;
    const all = [...(await this.load()).filter(({ service }) => service !== this.service), ...own];
    this.troubles = Promise.resolve(all);
    await saveState(this.context, NAME, FORMAT, all).catch(() => undefined);
  }
}
