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
  await sleep(0);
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

const promises = {
  readdir: (path: string) => askJson({ call: 'readdir', path }),
  realpath: (path: string) => askJson({ call: 'realpath', path }),
  async lstat(path: string) {
    const { file, folder, link, ...stats } = await askJson({ call: 'lstat', path });
    return { ...stats, isFile: () => file, isDirectory: () => folder, isSymbolicLink: () => link };
  },
  readFile: async (path: string) => (await ask({ call: 'read', path })).slice(),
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
  const filePaths: string[] = await (await fetch('/offered')).json();
  return { canceled: filePaths.length === 0, filePaths };
}

/** The two doors that the desktop app has and a phone lacks: Electron's folder picker, and Node's files to read. */
export function addDesktop() {
  Object.assign(window, {
    electron: { remote: { dialog: { showOpenDialog } } },
    require(name: string) {
      if (name !== 'original-fs') throw new Error(`The stand-in has no module "${name}".`);
      return { promises };
    },
  });
}
