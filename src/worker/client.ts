import { proxy } from 'comlink';
import type { Network } from '../model/network';
import type { PdfReader } from '../model/pdf';
import { Cancelled } from '../model/problem';
import type { Recogniser } from '../model/recogniser';
import type { Repository } from '../model/repository';
import type { Settings } from '../model/settings';
import type { Source } from '../model/source';
import type { Vault } from '../model/vault';
import type { Engine, Watch } from './engine';
import type { Argument, PageSide } from './protocol';
import { startThread } from './thread';

export interface Host {
  vault: Vault;
  pdf: PdfReader;
  recogniser: Recogniser;
  network: Pick<Network, 'http' | 'secret'>;
  repository?: Repository;
  configFolder: string;
  settings(): Settings;
  /** Writes what editors hold, so that a batch takes text that was just typed for an edit. */
  saveEditors(): Promise<void>;
}

const WRITING: string[] = ['apply', 'finish', 'undo'] satisfies (keyof Engine)[];

const isWatch = (value: unknown): value is Watch => value instanceof Object && 'onProgress' in value;
const isSource = (value: unknown): value is Source => value instanceof Object && 'place' in value && 'list' in value;

/** Starts the engine in a worker. It reaches the vault and the source through this page. */
export function startEngine(host: Host): Engine {
  const watches = new Map<number, Watch>();
  const waiting = new Set<(error: Error) => void>();
  let source: Source;
  let lastId = 0;

  const page: PageSide = {
    vault: (method, given) => (host.vault[method] as (...all: unknown[]) => Promise<unknown>)(...given),
    pdf: (bytes) => host.pdf(bytes),
    recogniser: (method, given) => (host.recogniser[method] as (...all: unknown[]) => Promise<unknown>)(...given),
    http: (request) => host.network.http(request),
    secret: (name) => host.network.secret(name),
    commit: (commit) => host.repository?.commit(commit),
    list: (folder) => source.list(folder),
    read: (path, range) => source.read(path, range),
    progress: (id, progress) => Promise.resolve(watches.get(id)?.onProgress(progress)),
  };
  const ready = startThread().then(async (thread) => {
    await thread.side.connect(proxy(page));
    return thread;
  });

  function sent(value: unknown): Argument {
    if (isWatch(value)) return { kind: 'watch' };
    if (!isSource(value)) return { kind: 'value', value };
    source = value;
    return { kind: 'source', place: value.place };
  }

  async function call(name: string, values: unknown[]): Promise<unknown> {
    const { side } = await ready;
    if (WRITING.includes(name)) await host.saveEditors();
    const id = ++lastId;
    const watch = values.find(isWatch);
    if (watch?.signal.aborted) throw new Cancelled('Cancelled.');
    const cancel = (): void => void side.cancel(id);
    if (watch) watches.set(id, watch);
    watch?.signal.addEventListener('abort', cancel);
    const { configFolder } = host;
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      side
        .call({ id, name, given: values.map(sent), settings: host.settings(), configFolder })
        .then(resolve, reject)
        .finally(() => {
          waiting.delete(reject);
          watches.delete(id);
          watch?.signal.removeEventListener('abort', cancel);
        });
    });
  }

  function stop(): void {
    void host.recogniser.stop();
    // A thread that never started has told each of its callers so.
    ready.then(
      (thread) => thread.stop(),
      () => undefined,
    );
    for (const reject of waiting) reject(new Cancelled('Seedbed was switched off.'));
  }

  return new Proxy({} as Engine, {
    // Without `then` the engine is no promise, and so can be what a promise resolves to.
    get: (_, name: string) =>
      name === 'stop' ? stop : name === 'then' ? undefined : (...values: unknown[]) => call(name, values),
  });
}
