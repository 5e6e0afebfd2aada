import { Cancelled } from './problem';

export type Stage =
  | 'surveying'
  | 'pulling'
  | 'finding'
  | 'reading'
  | 'recognising'
  | 'indexing'
  | 'cataloguing'
  | 'embedding'
  | 'grouping'
  | 'asking'
  | 'preparing'
  | 'staging'
  | 'writing'
  | 'undoing';

export interface Progress {
  stage: Stage;
  done: number;
  /** Zero while the amount of work is unknown. */
  total: number;
  /** A sentence for the user, such as why the work is waiting. It comes once. */
  notice?: string;
}

/** Long work reports to its job often. That is also when it gives way to other work, and when it is cancelled. */
export interface Job {
  /** Rejects with `Cancelled` once the user has cancelled. Cheap enough to call for every file. */
  report(stage: Stage, done: number, total: number): Promise<void>;
  /** Tells the user something at once. */
  say(notice: string): void;
  /** For waits in which nothing is reported. */
  signal?: AbortSignal;
}

/** Shorter slices answer Cancel sooner and cost more messages. */
const SLICE_MS = 30;

/** Lets queued messages through. A timer would not do: browsers slow timers down in a window that is out of sight. */
export function giveWay(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export function startJob(onProgress?: (progress: Progress) => void, signal?: AbortSignal): Job {
  let sliceEnd = 0;
  let last: Progress | undefined;
  return {
    signal,
    say: (notice) => onProgress?.({ stage: 'asking', done: 0, total: 0, ...last, notice }),
    async report(stage, done, total) {
      if (stage !== last?.stage || performance.now() >= sliceEnd) {
        last = { stage, done, total };
        onProgress?.(last);
        await giveWay();
        sliceEnd = performance.now() + SLICE_MS;
      }
      if (signal?.aborted) throw new Cancelled('Cancelled.');
    },
  };
}

/** Maps items in order with a few in flight, which hides the wait for each read or write. Stops at the first failure. */
export async function mapOverlapped<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
  inFlight = 16,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  const failures: unknown[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < items.length && failures.length === 0) {
      const index = next++;
      try {
        results[index] = await work(items[index], index);
      } catch (error) {
        failures.push(error);
      }
    }
  };
  await Promise.all(Array.from({ length: inFlight }, lane));
  if (failures.length > 0) throw failures[0];
  return results;
}
