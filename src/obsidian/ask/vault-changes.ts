import type { Component, Vault } from 'obsidian';
import type { Changed } from '../../features/ask/vault-sources';

/** What has changed in the vault since the index last followed it. */
export class VaultChanges {
  /** Each path with the number of its latest change. */
  private readonly paths = new Map<string, number>();
  private count = 0;
  private hasFollowed = false;

  constructor(
    private readonly vault: Vault,
    owner: Component,
  ) {
    const note = ({ path }: { path: string }): void => void this.paths.set(path, ++this.count);
    const events = [vault.on('create', note), vault.on('modify', note), vault.on('delete', note)];
    events.push(vault.on('rename', (file, from) => [file, { path: from }].forEach(note)));
    for (const event of events) owner.registerEvent(event);
  }

  /** `work` brings the index up to date. The first time it gets no list, and must look at the whole vault. */
  async follow<Result>(work: (changed?: Changed[]) => Promise<Result>): Promise<Result> {
    const { count } = this;
    const changed = (this.hasFollowed ? [...this.paths.keys()] : undefined)?.map((path) => {
      const stat = this.vault.getFileByPath(path)?.stat;
      return { path, file: stat ? { path, size: stat.size, created: stat.ctime, modified: stat.mtime } : null };
    });
    const result = await work(changed);
    for (const [path, number] of this.paths) if (number <= count) this.paths.delete(path);
    this.hasFollowed = true;
    return result;
  }
}
