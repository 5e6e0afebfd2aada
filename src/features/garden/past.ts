import * as z from 'zod/mini';
import { listBatches } from '../../changes/batches';
import { loadState, saveState } from '../../changes/state-file';
import type { Context } from '../../model/context';
import { factsSchema, versionsSchema, type Facts } from './harvest';
import { itemSchema, keyOf, optionsSchema, type Item, type Options } from './item';

const pullSchema = z.object({
  at: z.number(),
  /** Its batch is the first of this title whose number is above `after`. It is written down once that is seen. */
  title: z.string(),
  after: z.int(),
  batch: z.optional(z.string()),
  items: z.array(itemSchema),
  options: optionsSchema,
  versions: versionsSchema,
  facts: z.array(factsSchema),
});
type Pull = z.infer<typeof pullSchema>;

const NAME = 'garden';
const FORMAT = { format: NAME, version: 2, schema: z.array(pullSchema) };

/** What the applied pulls add up to. */
export interface Past {
  /** Null before the first. */
  at: number | null;
  items: Item[];
  options?: Options;
  versions: Map<string, string[]>;
  facts: Map<string, Facts>;
}

/** The history decides which pulls stand, so one that was aborted, interrupted or undone has moved no cursor. */
async function standingPulls(context: Context): Promise<{ pulls: Pull[]; newest: number }> {
  const [stored, batches] = [await loadState(context, NAME, FORMAT), (await listBatches(context)).reverse()];
  const pulls = (stored ?? []).flatMap((pull) => {
    const batch = batches.find(({ id, title }) =>
      pull.batch ? id === pull.batch : parseInt(id, 10) > pull.after && title === pull.title,
    );
    // A batch leaves the history after a year.
    return (batch ? batch.state === 'applied' : pull.batch !== undefined)
      ? { ...pull, batch: batch?.id ?? pull.batch }
      : [];
  });
  return { pulls, newest: parseInt(batches.at(-1)?.id ?? '0', 10) };
}

export async function loadPast(context: Context): Promise<Past> {
  const { pulls } = await standingPulls(context);
  return {
    at: pulls.at(-1)?.at ?? null,
    items: [...new Map(pulls.flatMap(({ items }) => items).map((item) => [keyOf(item), item])).values()],
    options: pulls.at(-1)?.options,
    versions: new Map(pulls.flatMap(({ versions }) => Object.entries(versions))),
    facts: new Map(pulls.flatMap(({ facts }) => facts).map((each) => [each.path, each])),
  };
}

/** For just before a pull is applied. */
export async function recordPull(context: Context, pull: Omit<Pull, 'at' | 'after' | 'batch'>): Promise<void> {
  const { pulls, newest } = await standingPulls(context);
  await saveState(context, NAME, FORMAT, [
    ...pulls,
    pullSchema.parse({ ...pull, at: context.clock.now(), after: newest }),
  ]);
}

/** For just after. It ties the pull to its batch for good. */
export async function confirmPulls(context: Context): Promise<void> {
  await saveState(context, NAME, FORMAT, (await standingPulls(context)).pulls);
}
