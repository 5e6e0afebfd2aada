import { expose, type Endpoint } from 'comlink';
import type { Context } from '../model/context';
import { startJob } from '../model/job';
import { waitOnTimer } from '../model/network';
import type { Recogniser } from '../model/recogniser';
import { defaultSettings } from '../model/settings';
import type { Source } from '../model/source';
import type { Vault } from '../model/vault';
import type { Argument, PageSide, WorkerSide } from './protocol';
import { createService } from './service';

/** The worker's global object, which the DOM's types take for a window. */
declare const self: Endpoint;

/** Runs the engine behind the worker's port. */
function serve(port: Endpoint): void {
  let page: PageSide;
  const running = new Map<number, AbortController>();
  const vault = new Proxy({} as Vault, {
    get:
      (_, method: keyof Vault) =>
      (...given: unknown[]) =>
        page.vault(method, given),
  });
  const recogniser = new Proxy({} as Recogniser, {
    get:
      (_, method: keyof Recogniser) =>
      (...given: unknown[]) =>
        page.recogniser(method, given),
  });
  const context: Context = {
    vault,
    recogniser,
    pdf: (bytes) => page.pdf(bytes.slice()),
    network: { http: (request) => page.http(request), secret: (name) => page.secret(name), wait: waitOnTimer },
    repository: { commit: (commit) => page.commit(commit) },
    clock: Date,
    settings: defaultSettings(),
    configFolder: '',
  };
  const service = createService(context);

  function received(argument: Argument, id: number, signal: AbortSignal): unknown {
    if (argument.kind === 'value') return argument.value;
    if (argument.kind === 'watch') return startJob((progress) => void page.progress(id, progress), signal);
    const source: Source = {
      place: argument.place,
      list: (folder) => page.list(folder),
      read: (path, range) => page.read(path, range),
    };
    return source;
  }

  const side: WorkerSide = {
    connect: (remote) => void (page = remote),
    async call({ id, name, given, settings, configFolder }) {
      Object.assign(context, { settings, configFolder });
      const controller = new AbortController();
      running.set(id, controller);
      try {
        return await service(
          name,
          given.map((argument) => received(argument, id, controller.signal)),
        );
      } finally {
        running.delete(id);
      }
    },
    cancel: (id) => running.get(id)?.abort(),
  };
  expose(side, port);
}

serve(self);
// `thread.ts` waits for a first message, to tell a worker that started from one that failed.
self.postMessage('ready');
