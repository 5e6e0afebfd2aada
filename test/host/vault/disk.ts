import type * as Api from 'obsidian';
import { pathKey } from '../../../src/notes/paths';
import { inside, nameOf, parentOf } from './paths';

/** A folder has `children`. A file has none, and keeps its bytes in `parts` so that appending copies nothing. */
export interface Entry {
  name: string;
  ctime: number;
  mtime: number;
  size: number;
  parts: Uint8Array[];
  children?: Map<string, Entry>;
}

export const diskError = (code: string, call: string, path: string) =>
  Object.assign(new Error(`${code}: ${call} '${path}'`), { code });

const newEntry = (name: string): Entry => ({ name, ctime: Date.now(), mtime: Date.now(), size: 0, parts: [] });

/** A disk in memory. Changing it directly is like changing files while the app is closed. */
export class Disk {
  private root: Entry = { ...newEntry(''), children: new Map() };

  constructor(private caseInsensitive = false) {}

  /** The entry at a path, with the path as the disk spells it. */
  find(path: string) {
    let found = { entry: this.root, path: '/' };
    for (const name of path.split('/').filter(Boolean)) {
      const entry = found.entry.children?.get(this.key(name));
      if (!entry) return undefined;
      found = { entry, path: inside(found.path, entry.name) };
    }
    return found;
  }
  get(path: string, call: string) {
    const found = this.find(path);
    if (!found) throw diskError('ENOENT', call, path);
    return found;
  }
  childrenOf(path: string, call: string) {
    const { children } = this.get(path, call).entry;
    if (!children) throw diskError('ENOTDIR', call, path);
    return children;
  }
  *walk(folder = '/'): Generator<{ path: string; entry: Entry }> {
    for (const entry of this.childrenOf(folder, 'scandir').values()) {
      const path = inside(folder, entry.name);
      yield { path, entry };
      if (entry.children) yield* this.walk(path);
    }
  }
  read(path: string) {
    const { entry } = this.get(path, 'open');
    if (entry.children) throw diskError('EISDIR', 'read', path);
    const bytes = new Uint8Array(entry.size);
    entry.parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
    return bytes;
  }
  write(path: string, bytes: Uint8Array, times: Api.DataWriteOptions = {}, append = false) {
    const entry = this.find(path)?.entry ?? this.put(path, newEntry(''), 'open');
    if (entry.children) throw diskError('EISDIR', 'open', path);
    if (!append) Object.assign(entry, { parts: [], size: 0 });
    entry.parts.push(new Uint8Array(bytes));
    entry.size += bytes.length;
    entry.ctime = times.ctime || entry.ctime;
    entry.mtime = times.mtime || Date.now();
  }
  makeFolder(path: string) {
    const found = this.find(path);
    if (found?.entry.children) return;
    if (found) throw diskError('EEXIST', 'mkdir', path);
    this.makeFolder(parentOf(path));
    this.put(path, { ...newEntry(''), children: new Map() }, 'mkdir');
  }
  remove(path: string) {
    this.childrenOf(parentOf(path), 'unlink').delete(this.key(nameOf(path)));
  }
  move(from: string, to: string) {
    if (this.key(to).startsWith(`${this.key(from)}/`)) throw diskError('EINVAL', 'rename', to);
    this.put(to, { ...this.get(from, 'rename').entry }, 'rename');
    if (this.key(from) !== this.key(to)) this.remove(from);
  }

  private put(path: string, entry: Entry, call: string) {
    entry.name = nameOf(path);
    if (['.', '..'].includes(entry.name) || entry.name.includes('\0')) throw diskError('EINVAL', call, path);
    if (new TextEncoder().encode(entry.name).length > 255) throw diskError('ENAMETOOLONG', call, path);
    this.childrenOf(parentOf(path), call).set(this.key(entry.name), entry);
    return entry;
  }
  private key(name: string) {
    return this.caseInsensitive ? pathKey(name) : name;
  }
}
