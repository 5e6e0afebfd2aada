import { wrap, type Remote } from 'comlink';
import { Problem } from '../model/problem';
import type { WorkerSide } from './protocol';

/** The bundle of `entry.ts`. The build adds it to main.js, which is the only script that an install fetches. */
declare const SEEDBED_WORKER_CODE: string;

export interface Thread {
  side: Remote<WorkerSide>;
  stop(): void;
}

export async function startThread(): Promise<Thread> {
  const script = new Blob([SEEDBED_WORKER_CODE], { type: 'text/javascript' });
  const address = URL.createObjectURL(script);
  let worker: Worker | undefined;
  try {
    const started = (worker = new Worker(address, { name: 'Seedbed' }));
    await new Promise((resolve, reject) => Object.assign(started, { onmessage: resolve, onerror: reject }));
    started.onmessage = started.onerror = null;
    return { side: wrap<WorkerSide>(started), stop: () => started.terminate() };
  } catch {
    worker?.terminate();
    throw new Problem(
      'Seedbed’s background worker could not start. Restart Obsidian, and if that does not help, install Seedbed again.',
    );
  } finally {
    URL.revokeObjectURL(address);
  }
}
