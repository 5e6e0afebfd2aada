import type { Plugin } from 'obsidian';
import { messageOf, Problem } from '../model/problem';
import { defaultSettings, readSettings, type Settings } from '../model/settings';

/** The plugin's settings file. One that cannot be read is never written. */
export class StoredSettings {
  current: Settings = defaultSettings();
  /** Why the file could not be read. */
  fault: string | null = null;
  /** Called when the settings tab's rows, and not just their values, may have changed. */
  onReshaped: () => void = () => undefined;

  /** Each is called whenever a value may have changed. */
  readonly watchers = new Set<() => void>();

  constructor(private readonly plugin: Plugin) {}

  async load(): Promise<void> {
    const { app, manifest } = this.plugin;
    const path = `${manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`}/data.json`;
    const unreadable = new Problem(`Seedbed’s settings in “${path}” are damaged. Repair or delete that file.`);
    try {
      const data: unknown = await this.plugin.loadData().catch(() => Promise.reject(unreadable));
      // Obsidian gives no data for broken JSON, just as for a missing file.
      if ((data ?? null) === null && (await app.vault.adapter.exists(path))) throw unreadable;
      this.current = readSettings(data ?? {});
      this.fault = null;
    } catch (error) {
      this.fault = messageOf(error);
    }
    this.onReshaped();
    for (const watcher of this.watchers) watcher();
  }

  /** Rejects while the file is unreadable, since the defaults may not be the user's folders. */
  async check(): Promise<void> {
    if (this.fault) await this.load();
    if (this.fault) throw new Problem(this.fault);
  }

  async change(changes: Partial<Settings>): Promise<void> {
    // Not waiting otherwise lets a change that follows at once build on this one.
    if (this.fault) await this.check();
    this.current = readSettings({ ...this.current, ...changes });
    for (const watcher of this.watchers) watcher();
    await this.plugin.saveData(this.current);
  }

  async trust(source: string, trusted: boolean): Promise<void> {
    const { trustedSources } = this.current;
    if (trustedSources.includes(source) === trusted) return;
    await this.change({
      trustedSources: trusted ? [...trustedSources, source] : trustedSources.filter((path) => path !== source),
    });
    this.onReshaped();
  }
}
