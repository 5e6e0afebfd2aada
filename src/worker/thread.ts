import { wrap, type Remote } from 'comlink';
import engine from 'inline:engine';
import type { WorkerSide } from './protocol';

export interface Thread {
  side: Remote<WorkerSide>;
  stop(): void;
}

function inWorker(): Promise<Thread> {
  return new Promise((resolve, reject) => {
    const script = new Blob([`(${engine.toString()})(self);postMessage('ready');`], { type: 'text/javascript' });
    const address = URL.createObjectURL(script);
    const worker = new Worker(address, { name: 'Seedbed' });
    const settle = (started: boolean): void => {
      URL.revokeObjectURL(address);
      worker.onmessage = worker.onerror = null;
      if (started) return resolve({ side: wrap<WorkerSide>(worker), stop: () => worker.terminate() });
      worker.terminate();
      reject(new Error('The worker did not start.'));
    };
    worker.onmessage = (): void => settle(true);
    worker.onerror = (): void => settle(false);
  });
}

/** The engine gives way every few milliseconds, so the editor stays usable even here. */
function inPage(): Thread {
  const { port1, port2 } = new MessageChannel();
  engine(port2);
  return { side: wrap<WorkerSide>(port1), stop: () => port1.close() };
}

export const startThread = (): Promise<Thread> => inWorker().catch(inPage);
