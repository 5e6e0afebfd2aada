/** What the test's server says about an entry of the offered folder. */
interface Facts {
  name: string;
  kind: 'file' | 'folder' | 'link' | 'other';
}

async function ask(call: string, path: string, range: Record<string, string> = {}) {
  const response = await fetch(`/fs?${new URLSearchParams({ call, path, ...range })}`);
  const code = response.headers.get('error-code');
  if (code) throw Object.assign(new Error(await response.text()), { code });
  return response;
}

const withTests = (facts: Facts) => ({
  ...facts,
  isFile: () => facts.kind === 'file',
  isDirectory: () => facts.kind === 'folder',
  isSymbolicLink: () => facts.kind === 'link',
});
const bytesOf = async (response: Promise<Response>) => new Uint8Array(await (await response).arrayBuffer());

/** A listing brings each entry's facts along, to answer one `lstat` each: a request for each would be slow. */
const listed = new Map<string, Facts>();

const promises = {
  async readdir(path: string, options?: { withFileTypes?: boolean }) {
    const entries: Facts[] = await (await ask('readdir', path)).json();
    for (const entry of entries) listed.set(`${path}/${entry.name}`, entry);
    return entries.map((entry) => (options?.withFileTypes ? withTests(entry) : entry.name));
  },
  async lstat(path: string) {
    const known = listed.get(path);
    listed.delete(path);
    return withTests(known ?? (await (await ask('lstat', path)).json()));
  },
  stat: async (path: string) => withTests(await (await ask('stat', path)).json()),
  realpath: async (path: string): Promise<string> => (await ask('realpath', path)).json(),
  readFile: (path: string) => bytesOf(ask('read', path)),
  open: async (path: string) => ({
    async read(buffer: Uint8Array, offset: number, length: number, position: number) {
      const bytes = await bytesOf(ask('read', path, { start: String(position), length: String(length) }));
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
