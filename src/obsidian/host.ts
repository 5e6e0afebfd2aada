import type { App } from 'obsidian';
import type { PendingImport } from '../features/seed/pending';
import type { Batch } from '../model/batch';
import type { Source } from '../model/source';
import { STATE_FOLDER } from '../model/vault';
import type { Engine } from '../worker/engine';
import { startEngine } from '../worker/client';
import { appNetwork } from './app-network';
import { appPdf } from './app-pdf';
import { appVault } from './app-vault';
import type { StoredSettings } from './stored-settings';
import { closeDialogs } from './ui/dialog';
import { showFailure } from './ui/messages';
import { closeNotices, notify } from './ui/notices';

/** What Seedbed has stored in the vault, as last read. Commands and the ribbon need it at once. */
export interface Standing {
  pending: PendingImport | null;
  batches: Batch[];
  /** A stored file could not be read. Opening the review says why. */
  damaged: boolean;
}

/** Long enough for a task whose last modal has closed to finish saving. */
const WIND_DOWN_MS = 1500;

/** What every command shares while the plugin is loaded: the engine, and the rule of one task at a time. */
export class Host {
  standing: Standing = { pending: null, batches: [], damaged: false };
  /** The folder last picked with a file input, which cannot be opened again by its path. */
  picked: Source | null = null;
  private started: Engine | null = null;
  private task: Promise<void> | null = null;
  private readonly unloading = new AbortController();
  private readonly listeners = new Set<() => void>();

  constructor(
    readonly app: App,
    readonly settings: StoredSettings,
  ) {}

  get engine(): Engine {
    return (this.started ??= startEngine({
      vault: appVault(this.app),
      pdf: appPdf,
      network: appNetwork(this.app),
      configFolder: this.app.vault.configDir,
      settings: () => this.settings.current,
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
      this.task = work(this)
        .catch((error: unknown) => showFailure(this.app, error))
        .then(() => this.refresh())
        .finally(() => (this.task = null));
    };
    if (this.task) void Promise.race([this.task, sleep(WIND_DOWN_MS)]).then(begin);
    else begin();
  }

  /** Reads what is stored. A vault that Seedbed has never worked in does not start the engine. */
  async refresh(): Promise<void> {
    if (!(this.started || (await this.app.vault.adapter.exists(STATE_FOLDER))) || this.signal.aborted) return;
    const [pending, history] = await Promise.allSettled([this.engine.loadPending(), this.engine.history()]);
    this.standing = {
      pending: pending.status === 'fulfilled' ? pending.value : null,
      batches: history.status === 'fulfilled' ? history.value.batches : [],
      damaged: pending.status === 'rejected' || history.status === 'rejected' || history.value.unreadable.length > 0,
    };
    for (const listener of this.listeners) listener();
  }

  /** Calls back after each refresh, until the returned function is called. */
  onRefresh(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The engine outlives the running task, which may have a plan to save or writes to roll back. */
  async stop(): Promise<void> {
    this.unloading.abort();
    closeDialogs();
    if (this.task) await this.task;
    closeNotices();
    this.started?.stop();
  }
}
