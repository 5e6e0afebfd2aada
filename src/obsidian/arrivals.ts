import type { Vault } from 'obsidian';
import { ifPossible } from '../changes/files';

/** A watcher that has found nothing for this long is not waited for. */
export const WATCHER_WAIT_MS = 300;

export const pause = (ms: number): Promise<void> => new Promise((done) => window.setTimeout(done, ms));

/**
 * Files that were moved out of a dot-folder. Obsidian lists one when its watcher notices it, and some disks have no
 * watcher. It also lists whatever is written through the adapter, so the files that are left over get an empty write.
 */
export class Arrivals {
  /** Each with its write, once that has begun. */
  private readonly files = new Map<string, Promise<void> | null>();
  private added = 0;
  private isWatching = false;

  constructor(private readonly vault: Vault) {}

  add(path: string): void {
    this.files.set(path, null);
    this.added++;
    if (!this.isWatching) void this.watch();
  }

  forget(path: string): void {
    this.files.delete(path);
  }

  unlisted(): string[] {
    for (const path of this.files.keys()) if (this.vault.getFileByPath(path)) this.forget(path);
    return [...this.files.keys()];
  }

  /** Has Obsidian list the file now. Await it before changing a file, or the empty write could cross that change. */
  async list(path: string): Promise<void> {
    if (this.files.get(path) === null) this.files.set(path, ifPossible(this.touch(path)));
    await this.files.get(path);
  }

  private async touch(path: string): Promise<void> {
    const { adapter } = this.vault;
    const found = this.vault.getFileByPath(path) ? null : await adapter.stat(path);
    if (!found) return;
    const times = { ctime: found.ctime, mtime: found.mtime };
    await adapter.append(path, '', times);
    // Nothing promises that an empty write counts as one.
    if (!this.vault.getFileByPath(path)) await adapter.writeBinary(path, await adapter.readBinary(path), times);
  }

  private async watch(): Promise<void> {
    this.isWatching = true;
    const waiting = (): string[] => this.unlisted().filter((path) => this.files.get(path) === null);
    for (let before = waiting(); before.length > 0; before = waiting()) {
      const { added } = this;
      await pause(WATCHER_WAIT_MS);
      if (this.added > added || waiting().length < before.length) continue;
      // The last of a batch is its report, which is about to be opened.
      for (const path of before.reverse()) await this.list(path);
    }
    this.isWatching = false;
  }
}
