import { TFile, type Plugin } from 'obsidian';
import { isInterrupted } from '../../model/batch';
import { isCancelled, messageOf } from '../../model/problem';
import type { Host } from '../host';
import { unwatched } from '../inbox/filing';
import { notify } from '../ui/notices';

/** Each refresh is a batch on disk, so changes are gathered. Opening an index brings it up to date at once. */
const QUIET_MS = 20_000;
/** An editor may hold what was typed this recently, unsaved. */
const TYPING_MS = 10_000;

/** Tells the engine when files have come, gone or moved, so that it can bring the indexes up to date. */
class IndexWatch {
  private touched = new Set<string>();
  /** Notes made since the start, whose headings are still being written. */
  private readonly young = new Set<string>();
  /** Seedbed's own changes bring the indexes along. */
  private readonly own = new Set<string>();
  private typing = { path: '', at: 0 };
  private due = false;
  private hasFailed = false;
  private history = '';
  private timer: number | undefined;

  constructor(private readonly host: Host) {}

  ownMove(to: string): void {
    this.own.add(to);
  }

  created(path: string): void {
    if (!this.own.has(path)) this.young.add(path);
    this.changed(path);
  }

  moved(from: string, to: string): void {
    if (this.young.delete(from)) this.young.add(to);
    if (this.own.has(to)) this.own.add(from);
    this.changed(from, to);
  }

  modified(path: string): void {
    if (this.young.has(path)) this.changed(path);
  }

  typed(path: string): void {
    this.typing = { path, at: Date.now() };
  }

  changed(...paths: string[]): void {
    for (const path of paths) if (!this.own.delete(path)) this.touched.add(path);
    this.due = true;
    this.stop();
    this.timer = window.setTimeout(() => this.flush(), QUIET_MS);
  }

  /** An undo takes back the refreshes that came after its change. */
  historyRead(): void {
    const history = this.host.standing.batches.map(({ state }) => state).join();
    if (history !== this.history) this.changed();
    this.history = history;
  }

  flush(): void {
    const { settings, standing } = this.host;
    if (!this.due || !settings.current.indexNotes || settings.fault) return;
    if (standing.batches.length === 0 || standing.batches.some(isInterrupted)) return;
    this.due = false;
    this.stop();
    void this.host.queue(() => this.refresh());
  }

  stop(): void {
    window.clearTimeout(this.timer);
  }

  private async refresh(): Promise<void> {
    const touched = [...this.touched];
    this.touched = new Set();
    const inUse = Date.now() - this.typing.at < TYPING_MS ? [this.typing.path] : [];
    try {
      if ((await this.host.engine.refreshIndexes(touched, inUse, unwatched(this.host))).waiting)
        this.changed(...touched);
    } catch (error) {
      // The user is at other work, so once is enough.
      if (!isCancelled(error) && !this.hasFailed) notify(`Seedbed could not update its indexes. ${messageOf(error)}`);
      this.hasFailed = true;
    }
  }
}

/** Until the layout is ready, Obsidian reports every file in the vault as created. */
export function keepIndexes(plugin: Plugin, host: Host): void {
  const { vault, workspace, metadataCache } = plugin.app;
  workspace.onLayoutReady(() => {
    if (host.signal.aborted) return;
    const watch = new IndexWatch(host);
    const isOurs = (file: TFile | null): boolean =>
      file !== null && metadataCache.getFileCache(file)?.frontmatter?.generated_by !== undefined;
    for (const event of [
      vault.on('create', (file) => file instanceof TFile && watch.created(file.path)),
      vault.on('modify', ({ path }) => watch.modified(path)),
      vault.on('rename', ({ path }, from) => watch.moved(from, path)),
      vault.on('delete', ({ path }) => watch.changed(path)),
      workspace.on('editor-change', (_, { file }) => file && watch.typed(file.path)),
      workspace.on('file-open', (file) => isOurs(file) && watch.flush()),
    ])
      plugin.registerEvent(event);
    plugin.register(host.onOwnMove((to) => watch.ownMove(to)));
    plugin.register(host.onRefresh(() => watch.historyRead()));
    // A folder that becomes private must leave the lists above it.
    host.settings.watchers.add(() => watch.changed());
    plugin.register(() => watch.stop());
    watch.changed();
  });
}
