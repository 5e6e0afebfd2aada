import type { Events } from '../events';
import type { Adapter } from './adapter';
import { type TAbstractFile, TFile, TFolder } from './files';
import { inside, isHidden, parentOf } from './paths';

/** On Linux the app watches each folder that it shows, and so no dot-folder. Some disks report nothing. */
export type Watcher = 'whole' | 'linux' | 'none';

/** What the app knows of the disk. Only its watcher tells it that a file has moved into or out of a dot-folder. */
export class FileIndex {
  readonly root = new TFolder('/');
  readonly files = new Map<string, TAbstractFile>([['/', this.root]]);
  /** By name in lower case. As in the app, following a link does not look through every file. */
  readonly named = new Map<string, Set<TAbstractFile>>();

  constructor(
    private adapter: Adapter,
    private events: Events,
    private watcherDelay: number,
    private watcher: Watcher,
  ) {
    adapter.changes.on('written', (path: string) => this.notice(path));
    adapter.changes.on('removed', (path: string) => this.forget(this.files.get(path)));
    adapter.changes.on('moved', (from: string, to: string) => this.follow(from, to));
  }

  scan() {
    for (const { path } of this.adapter.disk.walk()) this.notice(path);
  }

  private notice(given: string) {
    const found = isHidden(given) ? undefined : this.adapter.disk.find(given);
    if (!found) return;
    const { path, entry } = found;
    const known = this.files.get(path);
    const file = known ?? (entry.children ? new TFolder(path) : new TFile(path));
    const changed = file instanceof TFile && (file.stat.mtime !== entry.mtime || file.stat.size !== entry.size);
    if (file instanceof TFile) file.stat = { ctime: entry.ctime, mtime: entry.mtime, size: entry.size };
    if (!known) {
      this.attach(file);
      this.events.trigger('create', file);
    } else if (changed) this.events.trigger('modify', file);
  }
  private follow(from: string, to: string) {
    const file = this.files.get(from);
    if (file) this.move(file, to);
    if (this.watcher === 'none') return;
    if (!file && !isHidden(to)) setTimeout(() => this.discover(to), this.watcherDelay);
    else if (file && isHidden(to) && this.watcher === 'whole')
      setTimeout(() => this.forget(this.files.get(to)), this.watcherDelay);
  }
  private discover(path: string) {
    this.notice(path);
    if (this.adapter.disk.find(path)?.entry.children)
      for (const below of this.adapter.disk.walk(path)) this.notice(below.path);
  }
  private move(file: TAbstractFile, to: string) {
    const from = file.path;
    this.detach(file);
    file.path = to;
    this.attach(file);
    this.events.trigger('rename', file, from);
    if (file instanceof TFolder) for (const child of file.children) this.move(child, inside(to, child.name));
  }
  private forget(file?: TAbstractFile) {
    if (!file) return;
    if (file instanceof TFolder) for (const child of file.children) this.forget(child);
    this.detach(file);
    this.events.trigger('delete', file);
  }
  private attach(file: TAbstractFile) {
    const folder = parentOf(file.path);
    if (!this.files.has(folder)) this.notice(folder);
    file.parent = (this.files.get(folder) as TFolder | undefined) ?? null;
    file.parent?.members.add(file);
    this.files.set(file.path, file);
    const name = file.name.toLowerCase();
    this.named.set(name, (this.named.get(name) ?? new Set<TAbstractFile>()).add(file));
  }
  private detach(file: TAbstractFile) {
    this.files.delete(file.path);
    this.named.get(file.name.toLowerCase())?.delete(file);
    file.parent?.members.delete(file);
    file.parent = null;
  }
}
