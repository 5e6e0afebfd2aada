import { wrap, type Remote } from 'comlink';
import { Problem } from '../model/problem';
import type { WorkerSide } from './protocol';

/** The build adds it to main.js. Its body is one comment, which holds the engine. */
declare function seedbedEngine(): void;

export interface Thread {
  side: Remote<WorkerSide>;
  stop(): void;
}

function engineText(): string {
  const text = seedbedEngine.toString();
  return text.slice(text.indexOf('/*') + 2, text.lastIndexOf('*/')).replaceAll('*@@/', '*/');
}

export async function startThread(): Promise<Thread> {
  const script = new Blob([engineText(), "entry.serve(self); postMessage('ready');"], { type: 'text/javascript' });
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
