import type * as Api from 'obsidian';
import { parse } from 'yaml';
import { Events } from '../events';
import type { Like } from '../like';
import { TFile } from '../vault/files';
import type { Vault } from '../vault/vault';

/** It knows only a note's properties. As in the app, a rename is no change. */
export class MetadataCache extends Events implements Like<Api.MetadataCache> {
  constructor(private vault: Vault) {
    super();
    for (const event of ['create', 'modify'])
      vault.on(event, (file: unknown) => file instanceof TFile && this.trigger('changed', file));
  }

  getFileCache({ path }: TFile): Api.CachedMetadata {
    const text = new TextDecoder().decode(this.vault.adapter.disk.read(path));
    try {
      return { frontmatter: parse(/^---\r?\n([^]*?)\n---/.exec(text)?.[1] ?? '') ?? undefined };
    } catch {
      return {};
    }
  }
}
