import { nextTask } from './next-task';
import { unpack } from './vault/snapshot';

export interface FileCall {
  call: 'readdir' | 'lstat' | 'realpath' | 'read';
  path: string;
  start?: number;
  length?: number;
}

const waiting: { request: FileCall; resolve: (bytes: Uint8Array) => void; reject: (error: Error) => void }[] = [];
let sending = false;

/** A request costs milliseconds, so calls that overlap travel together. */
async function sendWaiting() {
  sending = true;
  await nextTask();
  const calls = waiting.splice(0);
  const response = await fetch('/fs', { method: 'POST', body: JSON.stringify(calls.map(({ request }) => request)) });
  unpack(new Uint8Array(await response.arrayBuffer())).forEach(({ bytes, error }, at) => {
    if (error) calls[at].reject(Object.assign(new Error(), error));
    else calls[at].resolve(bytes!);
  });
  sending = false;
  if (waiting.length > 0) void sendWaiting();
}

const ask = (request: FileCall) =>
  new Promise<Uint8Array>((resolve, reject) => {
    waiting.push({ request, resolve, reject });
    if (!sending) void sendWaiting();
  });
const askJson = async (request: FileCall) => JSON.parse(new TextDecoder().decode(await ask(request)));

interface Stats {
  name: string;
  kind?: 'file' | 'folder' | 'link' | 'other';
  size: number;
  real?: string;
}

const READ_AHEAD = { files: 400, bytes: 2_000_000 };
/** What came ahead of time is dropped after this long without a call, so that a changed file is seen. */
const FORGET_MS = 1000;

// A disk answers in microseconds and a request in milliseconds, so answers are fetched ahead and each is used once.
const listings = new Map<string, Stats[]>();
const stats = new Map<string, Stats>();
const realPaths = new Map<string, string>();
const contents = new Map<string, Promise<Uint8Array>>();
/** The listed files that nothing has asked for yet, with their sizes. */
const unread = new Map<string, number>();
let lastCall = 0;

function forget() {
  for (const each of [listings, stats, realPaths, contents]) each.clear();
}

/** As with Node's own calls, every answer comes in a task of its own. */
async function take<T>(ahead: Map<string, T>, path: string) {
  if (performance.now() - lastCall > FORGET_MS) forget();
  lastCall = performance.now();
  const answer = ahead.get(path);
  ahead.delete(path);
  const value = await answer;
  if (value) await nextTask();
  return value;
}

function readAhead() {
  if (contents.size > READ_AHEAD.files / 2) return;
  let bytes = 0;
  for (const [path, size] of unread) {
    if (contents.size >= READ_AHEAD.files || (bytes += size) > READ_AHEAD.bytes) return;
    unread.delete(path);
    const reading = ask({ call: 'read', path });
    reading.catch(() => {});
    contents.set(path, reading);
  }
}

const promises = {
  async readdir(path: string) {
    let entries = await take(listings, path);
    if (!entries) {
      const { [path]: own, ...below } = await askJson({ call: 'readdir', path });
      for (const [folder, listed] of Object.entries<Stats[]>(below)) listings.set(folder, listed);
      entries = own as Stats[];
      lastCall = performance.now();
    }
    for (const entry of entries) if (entry.kind) stats.set(`${path}/${entry.name}`, entry);
    return entries.map(({ name }) => name);
  },
  realpath: async (path: string) => (await take(realPaths, path)) ?? askJson({ call: 'realpath', path }),
  async lstat(path: string) {
    const { kind, real, ...rest }: Stats = (await take(stats, path)) ?? (await askJson({ call: 'lstat', path }));
    if (real) realPaths.set(path, real);
    if (kind === 'file' && rest.size < READ_AHEAD.bytes / 10) unread.set(path, rest.size);
    return {
      ...rest,
      isFile: () => kind === 'file',
      isDirectory: () => kind === 'folder',
      isSymbolicLink: () => kind === 'link',
    };
  },
  async readFile(path: string) {
    unread.delete(path);
    const taking = take(contents, path);
    readAhead();
    return ((await taking) ?? (await ask({ call: 'read', path }))).slice();
  },
  open: async (path: string) => ({
    async read(buffer: Uint8Array, offset: number, length: number, start: number) {
      const bytes = await ask({ call: 'read', path, start, length });
      buffer.set(bytes, offset);
      return { bytesRead: bytes.length, buffer };
    },
    close: async () => {},
  }),
};

async function showOpenDialog() {
  forget();
  unread.clear();
  const filePaths: string[] = await (await fetch('/offered')).json();
  return { canceled: filePaths.length === 0, filePaths };
}

/** Given to the page by `openApp`. */
declare function runProgram(call: object): Promise<[error: object | null, out: string, said: string]>;

/** The program starts once its input is complete. */
const execFile = (program: string, words: string[], options: object, done: (...ended: unknown[]) => void) => ({
  stdin: {
    on() {},
    end: (input?: string | Uint8Array) =>
      void runProgram({ program, words, options, input }).then((ended) => done(...ended)),
  },
  kill: () => done({ killed: true }, '', ''),
});

type Answering = (request: { url: string }, response: object) => void;
const listeners = new Map<number, Answering>();

/** A page cannot listen, so a test brings the browser's request in through `visit`. */
function createServer(answer: Answering) {
  const port = 49_152 + listeners.size;
  return {
    listen(_: number, host: string, listening: () => void) {
      if (host !== '127.0.0.1') throw new Error(`Other machines could reach a listener on ${host}.`);
      listeners.set(port, answer);
      void nextTask().then(listening);
    },
    on() {},
    address: () => ({ port }),
    close: () => listeners.delete(port),
  };
}

/** What a listener answers, or null if there is none. */
function visit(address: string) {
  const { port, pathname, search } = new URL(address);
  let text: string | null = null;
  listeners.get(Number(port))?.({ url: pathname + search }, { writeHead() {}, end: (given: string) => (text = given) });
  return text;
}

const MODULES: Record<string, object> = {
  'original-fs': { promises },
  child_process: { execFile },
  http: { createServer },
  process: { env: {} },
};

/** What the desktop app has and a phone lacks: Electron's folder picker, Node's files to read, programs to run, and a listener. */
export function addDesktop() {
  Object.assign(window, {
    visit,
    electron: { remote: { dialog: { showOpenDialog } } },
    require(name: string) {
      if (!MODULES[name]) throw new Error(`The stand-in has no module "${name}".`);
      return MODULES[name];
    },
  });
}
