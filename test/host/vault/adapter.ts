import type * as Api from 'obsidian';
import { Events } from '../events';
import type { Like } from '../like';
import { nextTask } from '../next-task';
import { type Disk, diskError } from './disk';
import { inside } from './paths';

export interface Fault {
  call: 'read' | 'write' | 'append' | 'rename' | 'mkdir' | 'remove' | 'list' | 'stat';
  /** Only paths that contain this. A rename is matched by its target. */
  path?: string;
  /** How many matching calls succeed first. */
  after?: number;
  /** How many then fail. One, unless given. */
  times?: number;
  /** The error's code. `EIO`, unless given. */
  code?: string;
  /** Half of the bytes reach the disk before a write or append fails. */
  partial?: boolean;
  /** The call and all later ones never return, as when the app is killed. */
  hang?: boolean;
}

const encode = (text: string) => new TextEncoder().encode(text);
/** Drops a byte-order mark, as the app does. */
const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

export class Adapter implements Like<Api.DataAdapter> {
  /** Tells the vault's index what was `written`, `removed` or `moved`. */
  readonly changes = new Events();
  private faults: (Fault & { after: number; times: number })[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(readonly disk: Disk) {}

  injectFault(fault: Fault) {
    this.faults.push({ after: 0, times: 1, ...fault });
  }

  getName() {
    return 'Test vault';
  }
  exists(path: string, sensitive = false) {
    return this.queued('stat', path, () => (sensitive ? this.disk.find(path)?.path === path : !!this.disk.find(path)));
  }
  stat(path: string) {
    return this.queued('stat', path, (): Api.Stat | null => {
      const entry = this.disk.find(path)?.entry;
      if (!entry) return null;
      return { type: entry.children ? 'folder' : 'file', ctime: entry.ctime, mtime: entry.mtime, size: entry.size };
    });
  }
  list(path: string) {
    return this.queued('list', path, () => {
      const listed: Api.ListedFiles = { files: [], folders: [] };
      for (const entry of this.disk.childrenOf(path, 'scandir').values())
        listed[entry.children ? 'folders' : 'files'].push(inside(path || '/', entry.name));
      return listed;
    });
  }
  read(path: string) {
    return this.queued('read', path, () => decode(this.disk.read(path)));
  }
  readBinary(path: string) {
    return this.queued('read', path, () => this.disk.read(path).buffer);
  }
  write(path: string, text: string, times?: Api.DataWriteOptions) {
    return this.store('write', path, () => encode(text), times);
  }
  writeBinary(path: string, data: ArrayBuffer, times?: Api.DataWriteOptions) {
    return this.store('write', path, () => new Uint8Array(data), times);
  }
  append(path: string, text: string, times?: Api.DataWriteOptions) {
    return this.store('append', path, () => encode(text), times);
  }
  async process(path: string, change: (text: string) => string, times?: Api.DataWriteOptions) {
    let next = '';
    const changed = () => {
      const text = decode(this.disk.read(path));
      next = change(text);
      return next === text ? undefined : encode(next);
    };
    await this.store('write', path, changed, times);
    return next;
  }
  mkdir(path: string) {
    return this.queued('mkdir', path, () => {
      this.disk.makeFolder(path);
      this.changes.trigger('written', path);
    });
  }
  remove(path: string) {
    return this.queued('remove', path, () => {
      if (this.disk.get(path, 'unlink').entry.children) throw diskError('EISDIR', 'unlink', path);
      this.drop(path);
    });
  }
  rmdir(path: string, recursive: boolean) {
    return this.queued('remove', path, () => {
      if (this.disk.childrenOf(path, 'rmdir').size > 0 && !recursive) throw diskError('ENOTEMPTY', 'rmdir', path);
      this.drop(path);
    });
  }
  rename(from: string, to: string) {
    return this.queued('rename', to, () => {
      if (from === to) return;
      const source = this.disk.get(from, 'rename');
      const target = this.disk.find(to);
      if (target && target.entry !== source.entry) throw new Error('Destination file already exists!');
      this.disk.move(from, to);
      this.changes.trigger('moved', source.path, this.disk.get(to, 'rename').path);
    });
  }

  private drop(path: string) {
    const spelt = this.disk.get(path, 'unlink').path;
    this.disk.remove(path);
    this.changes.trigger('removed', spelt);
  }
  private store(call: Fault['call'], path: string, make: () => Uint8Array | undefined, times?: Api.DataWriteOptions) {
    const write = (share = 1) => {
      const bytes = make();
      if (!bytes) return;
      this.disk.write(path, bytes.subarray(0, bytes.length * share), times, call === 'append');
      this.changes.trigger('written', path);
    };
    return this.queued(call, path, write, () => write(0.5));
  }
  /** All calls share one queue, as on the desktop. */
  private queued<T>(call: Fault['call'], path: string, act: () => T, actInPart?: () => void): Promise<T> {
    const result = this.queue.then(nextTask).then(async () => {
      const fault = this.faults.find(
        (each) => each.call === call && path.includes(each.path ?? '') && each.after-- <= 0 && each.times-- > 0,
      );
      if (!fault) return act();
      if (fault.partial) actInPart?.();
      if (fault.hang) await new Promise(() => {});
      throw diskError(fault.code ?? 'EIO', call, path);
    });
    this.queue = result.catch(() => {});
    return result;
  }
}

export class FileSystemAdapter extends Adapter implements Like<Api.FileSystemAdapter> {
  constructor(
    disk: Disk,
    private basePath = '/vaults/Test vault',
  ) {
    super(disk);
  }
  getBasePath() {
    return this.basePath;
  }
}
