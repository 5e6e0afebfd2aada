import type { Job } from '../model/job';

/** Reports how far a step is, from 0 to 1. Rejects once the job is cancelled. */
export type Pace = (share: number) => Promise<void>;

const STEPS = 1000;

/** Progress never goes back, whatever the steps report. */
export function paceOf(job: Job): Pace {
  let done = 0;
  return (share) => {
    done = Math.max(done, Math.round(share * STEPS));
    return job.report('grouping', done, STEPS);
  };
}

/** Steps that follow each other would send a progress bar back, so they report no amount. */
export const unmeasured = (job: Job): Job => ({ ...job, report: (stage) => job.report(stage, 0, 0) });

/** The pace of a step that takes up one stretch of a longer one. */
export function stretch(pace: Pace, from: number, to: number): Pace {
  return (share) => pace(from + share * (to - from));
}

/** Waiting costs more than most items do, so it happens once for this many. */
const BATCH = 32;

export async function mapPaced<Item, Result>(
  items: readonly Item[],
  pace: Pace,
  work: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let index = 0; index < items.length; index++) {
    if (index % BATCH === 0) await pace(index / items.length);
    results.push(work(items[index], index));
  }
  return results;
}
