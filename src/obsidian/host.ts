import type { App } from 'obsidian';
import type { PendingImport } from '../features/seed/pending';
import type { Batch } from '../model/batch';
import { messageOf } from '../model/problem';
import type { Source } from '../model/source';
import { STATE_FOLDER, type Vault } from '../model/vault';
import type { Engine } from '../worker/engine';
import { startEngine } from '../worker/client';
import { appRepository } from './app-git';
import { appNetwork } from './app-network';
import { appPdf } from './app-pdf';
import { appRecogniser } from './app-recogniser';
import { appVault } from './app-vault';
import { saveOpenNotes } from './open-note';
import type { StoredSettings } from './stored-settings';
import { closeDialogs } from './ui/dialog';
import { showFailure } from './ui/messages';
import { closeNotices, notify } from './ui/notices';

/** What Seedbed has stored in the vault, as last read. Commands and the ribbon need it at once. */
export interface StoredWork {
  pending: PendingImport | null;
  batches: Batch[];
  /** A plan waits, but its file cannot be read. */
  damagedPlan: boolean;
  /** Why parts of the history cannot be read. */
  faults: string[];
}

/** Long enough for a task whose last modal has closed to finish saving. */
const WIND_DOWN_MS = 1500;

/** What every command shares while the plugin is loaded: the engine, and the rule of one task at a time. */
export class Host {
  standing: StoredWork = { pending: null, batches: [], damagedPlan: false, faults: [] };
  /** The folder last picked with a file input, which cannot be opened again by its path. */
  picked: Source | null = null;
  private started: Engine | null = null;
  private task: Promise<void> | null = null;
  /** The end of all the work that is running or has its turn to come. */
  private last: Promise<void> | null = null;
  private readonly unloading = new AbortController();
  private readonly listeners = new Set<() => void>();
  private readonly moveListeners = new Set<(to: string) => void>();

  constructor(
    readonly app: App,
    readonly settings: StoredSettings,
  ) {}

  get engine(): Engine {
    return (this.started ??= startEngine({
      vault: this.announcingMoves(appVault(this.app)),
      pdf: appPdf,
      recogniser: appRecogniser(),
      network: appNetwork(this.app),
      repository: appRepository(this.app),
      configFolder: this.app.vault.configDir,
      settings: () => this.settings.current,
      saveEditors: () => saveOpenNotes(this.app),
    }));
  }

  /** Aborts when the plugin unloads. */
  get signal(): AbortSignal {
    return this.unloading.signal;
  }

  /** Runs something that the user asked for, and shows them any failure. */
  run(work: (host: Host) => Promise<void>): void {
    const begin = (): void => {
      if (this.signal.aborted) return;
      if (this.task) return void notify('Seedbed is busy. Try again when it has finished.');
      this.task = this.queue(work).finally(() => (this.task = null));
    };
    if (this.task) void Promise.race([this.task, sleep(WIND_DOWN_MS)]).then(begin);
    else begin();
  }

  /**
   * Runs short work when all before it has ended, so that it never replaces changes under review. A command that comes
   * meanwhile waits, and is not refused. Work that awaits this from within a task would wait for itself.
   */
  queue(work: (host: Host) => Promise<void>): Promise<void> {
    const begin = async (): Promise<void> => {
      if (this.signal.aborted) return;
      await work(this).catch((error: unknown) => showFailure(this.app, error));
      await this.refresh();
    };
    // With nothing before it the work begins at once: a file input opens only during a click.
    const mine = (this.last ? this.last.then(begin, begin) : begin()).finally(() => {
      if (this.last === mine) this.last = null;
    });
    return (this.last = mine);
  }

  /** Reads what is stored. A vault that Seedbed has never worked in does not start the engine. */
  async refresh(): Promise<void> {
    if (!(this.started || (await this.app.vault.adapter.exists(STATE_FOLDER))) || this.signal.aborted) return;
    const [pending, history] = await Promise.allSettled([this.engine.loadPending(), this.engine.history()]);
    this.standing = {
      pending: pending.status === 'fulfilled' ? pending.value : null,
      batches: history.status === 'fulfilled' ? history.value.batches : [],
      damagedPlan: pending.status === 'rejected',
      faults:
        history.status === 'fulfilled'
          ? history.value.unreadable.map(({ message }) => message)
          : [messageOf(history.reason)],
    };
    for (const listener of this.listeners) listener();
  }

  /** Calls back after each refresh, until the returned function is called. */
  onRefresh(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Calls back just before Seedbed puts a file at a path. Obsidian's own events do not say who wrote. */
  onOwnMove(listener: (to: string) => void): () => void {
    this.moveListeners.add(listener);
    return () => this.moveListeners.delete(listener);
  }

  /** New files are staged and then moved in, so this sees them too. */
  private announcingMoves(vault: Vault): Vault {
    const rename: Vault['rename'] = (from, to) => {
      for (const listener of this.moveListeners) listener(to);
      return vault.rename(from, to);
    };
    return { ...vault, rename };
  }

  /** The engine outlives the running task, which may have a plan to save or writes to roll back. */
  async stop(): Promise<void> {
    this.unloading.abort();
    closeDialogs();
    if (this.last) await this.last;
    closeNotices();
    this.started?.stop();
  }
}
