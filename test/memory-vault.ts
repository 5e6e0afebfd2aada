import { nodePdf } from '../src/cli/node-pdf';
import type { Context } from '../src/model/context';
import { defaultSettings, type Settings } from '../src/model/settings';
import { isHidden, requireStatePath, timesToShow, type Times, type Vault } from '../src/model/vault';
import { folderOf, foldersAbove, joinPath, nameOf, pathKey } from '../src/notes/paths';

export interface Fault {
  /** How many matching writes succeed first. */
  after?: number;
  call?: 'makeFolder' | 'write' | 'append' | 'rename' | 'replace' | 'discard' | 'removeEmptyFolder';
  /** Only paths that contain this. A rename is matched by its target. */
  path?: string;
  /** How much of the failing write reaches the disk. Nothing, unless given. */
  effect?: 'none' | 'torn' | 'whole';
  /** Every later write fails too, until `clearFault`, as when the program is killed. */
  fatal?: boolean;
  code?: string;
}

interface Entry extends Times {
  path: string;
  /** A folder has none. */
  bytes?: Uint8Array;
}

const START = Date.UTC(2026, 2, 14, 12);
const DAY = 86_400_000;
const diskError = (code: string, path: string) => Object.assign(new Error(`${code}: '${path}'`), { code });
const encode = (content: string | Uint8Array) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
const share = (bytes: Uint8Array, torn: boolean) => bytes.slice(0, torn ? bytes.length >> 1 : bytes.length);

/** A vault that gives no more than the port promises. */
export class MemoryVault implements Vault {
  /** The time that new writes get, and that `memoryContext`'s clock shows. */
  now = START;
  /** How many writing calls were made. */
  writes = 0;
  private entries = new Map<string, Entry>([['', { path: '', created: 0, modified: 0 }]]);
  private fault?: Fault & { after: number };

  constructor(
    files: Record<string, string | Uint8Array> = {},
    private options: { caseInsensitive?: boolean } = {},
  ) {
    for (const [path, content] of Object.entries(files))
      this.put(path, content, { created: START - 2 * DAY, modified: START - DAY });
  }

  /** Writes as the user would, making folders as needed. */
  put(path: string, content: string | Uint8Array, times?: Times) {
    this.addFolder(folderOf(path));
    this.store(path, encode(content), times);
  }
  /** Deletes as the user would. */
  delete(path: string) {
    const key = this.key(path);
    for (const other of this.entries.keys()) if (`${other}/`.startsWith(`${key}/`)) this.entries.delete(other);
  }
  text(path: string) {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.file(path).bytes);
  }
  /** The text of each visible file, by path. */
  snapshot(): Record<string, string> {
    const files = [...this.entries.values()].filter(({ path, bytes }) => bytes && !isHidden(path));
    return Object.fromEntries(files.map(({ path }) => [path, this.text(path)]).sort(([a], [b]) => (a < b ? -1 : 1)));
  }
  /** Every file, hidden or not. */
  paths() {
    return [...this.entries.values()].flatMap(({ path, bytes }) => (bytes ? path : []));
  }
  injectFault(fault: Fault) {
    this.fault = { after: 0, ...fault };
  }
  clearFault() {
    this.fault = undefined;
  }

  async visible() {
    const shown = [...this.entries.values()].filter(({ path }) => path && !isHidden(path));
    return {
      files: shown.filter(({ bytes }) => bytes).map(({ bytes, ...rest }) => ({ ...rest, size: bytes.length })),
      folders: shown.filter(({ bytes }) => !bytes).map(({ path }) => path),
    };
  }
  async list(folder: string) {
    const listed = { files: [] as string[], folders: [] as string[] };
    for (const { path, bytes } of this.inside(folder)) listed[bytes ? 'files' : 'folders'].push(path);
    return listed;
  }
  async stat(path: string) {
    const entry = this.entries.get(this.key(path));
    if (!entry) return null;
    const { bytes, created, modified } = entry;
    return { path, created, modified, size: bytes?.length ?? 0, kind: bytes ? ('file' as const) : ('folder' as const) };
  }
  async read(path: string) {
    return this.file(path).bytes.slice();
  }
  async makeFolder(path: string) {
    this.writing('makeFolder', path, () => this.addFolder(path));
  }
  async write(path: string, bytes: Uint8Array, times?: Times) {
    requireStatePath(path);
    this.writing('write', path, (torn) => this.store(path, share(encode(bytes), torn), torn ? undefined : times));
  }
  async append(path: string, text: string) {
    requireStatePath(path);
    const old = this.entries.get(this.key(path))?.bytes ?? new Uint8Array();
    this.writing('append', path, (torn) => {
      const added = share(encode(text), torn);
      const bytes = new Uint8Array(old.length + added.length);
      bytes.set(old);
      bytes.set(added, old.length);
      this.store(path, bytes);
    });
  }
  async rename(from: string, to: string) {
    this.writing('rename', to, () => {
      const entry = this.file(from);
      const taken = this.entries.get(this.key(to));
      if (taken && taken !== entry) throw diskError('EEXIST', to);
      const path = this.spelt(to);
      this.entries.delete(this.key(from));
      this.entries.set(this.key(to), { ...entry, path });
    });
  }
  async replace(path: string, expected: Uint8Array, next: Uint8Array, times?: Times) {
    const bytes = this.entries.get(this.key(path))?.bytes;
    if (bytes?.length !== expected.length || bytes.some((byte, at) => byte !== expected[at])) return false;
    const shown = times && timesToShow(this.file(path).modified, expected, next, times);
    this.writing('replace', path, (torn) => this.store(path, share(encode(next), torn), torn ? undefined : shown));
    return true;
  }
  async discard(path: string) {
    requireStatePath(path);
    this.writing('discard', path, () => this.delete(path));
  }
  async removeEmptyFolder(path: string) {
    const entry = this.entries.get(this.key(path));
    if (!path || !entry || entry.bytes || this.inside(path).length > 0) return false;
    this.writing('removeEmptyFolder', path, () => this.delete(path));
    return true;
  }
  async runner() {
    return 'memory';
  }
  async hasEnded() {
    return false;
  }

  private writing(call: Fault['call'], path: string, act: (torn: boolean) => void) {
    this.writes++;
    const { fault } = this;
    if (!fault || (fault.call ?? call) !== call || !path.includes(fault.path ?? '') || fault.after-- > 0)
      return act(false);
    this.fault = fault.fatal ? { after: 0, fatal: true, code: fault.code } : undefined;
    if (fault.effect === 'whole') act(false);
    if (fault.effect === 'torn' && ['write', 'append', 'replace'].includes(call)) act(true);
    throw diskError(fault.code ?? 'EIO', path);
  }
  private key(path: string) {
    if (path && path.split('/').some((name) => ['', '.', '..'].includes(name))) throw diskError('EINVAL', path);
    return this.options.caseInsensitive ? pathKey(path) : path;
  }
  private inside(folder: string) {
    const key = this.key(folder);
    return [...this.entries].filter(([other]) => other && folderOf(other) === key).map(([, entry]) => entry);
  }
  private file(path: string) {
    const entry = this.entries.get(this.key(path));
    if (!entry?.bytes) throw diskError(entry ? 'EISDIR' : 'ENOENT', path);
    return entry;
  }
  /** A new entry's path, under its folder as the disk spells that. */
  private spelt(path: string) {
    const folder = this.entries.get(this.key(folderOf(path)));
    if (!folder || folder.bytes) throw diskError(folder ? 'ENOTDIR' : 'ENOENT', path);
    if (encode(nameOf(path)).length > 255) throw diskError('ENAMETOOLONG', path);
    return joinPath(folder.path, nameOf(path));
  }
  private addFolder(path: string) {
    for (const folder of [...foldersAbove(path), path]) {
      const entry = this.entries.get(this.key(folder));
      if (entry?.bytes) throw diskError('ENOTDIR', folder);
      if (!entry)
        this.entries.set(this.key(folder), { path: this.spelt(folder), created: this.now, modified: this.now });
    }
  }
  private store(path: string, bytes: Uint8Array, times?: Times) {
    const old = this.entries.get(this.key(path));
    if (old && !old.bytes) throw diskError('EISDIR', path);
    this.entries.set(this.key(path), {
      path: old?.path ?? this.spelt(path),
      bytes,
      created: times?.created ?? old?.created ?? this.now,
      modified: times?.modified ?? this.now,
    });
  }
}

export function memoryContext(
  files: Record<string, string | Uint8Array> = {},
  settings: Partial<Settings> = {},
  options: { caseInsensitive?: boolean } = {},
): Context & { vault: MemoryVault } {
  const vault = new MemoryVault(files, options);
  return {
    vault,
    clock: { now: () => vault.now },
    pdf: nodePdf,
    settings: { ...defaultSettings(), ...settings },
    configFolder: '.obsidian',
  };
}
