import { debounce } from '../debounce';
import type { TAbstractFile } from './files';
import type { Vault } from './vault';

export interface Bookmark {
  type: string;
  path?: string;
  items?: Bookmark[];
}

const RELOAD_DELAY = 50;

/**
 * The core plugin. It keeps the list in memory, follows renames there, and saves all of it a little later. It reads
 * its file again only when the file is newer than its own last save.
 */
export class Bookmarks {
  items: Bookmark[] = [];
  private lastSave = 0;
  private path: string;

  constructor(
    private vault: Vault,
    saveDelay = 100,
  ) {
    this.path = `${vault.configDir}/bookmarks.json`;
    const saveSoon = debounce(() => void this.save(), saveDelay);
    const reloadSoon = debounce(() => this.reload(), RELOAD_DELAY);
    vault.on('rename', ({ path }: TAbstractFile, from: string) => {
      for (const item of this.all().filter((each) => each.path === from)) {
        item.path = path;
        saveSoon();
      }
    });
    vault.adapter.changes.on('written', (path: string) => path === this.path && reloadSoon());
    this.reload();
  }

  all(items = this.items): Bookmark[] {
    return items.flatMap((item) => (item.items ? this.all(item.items) : item));
  }
  save() {
    this.lastSave = Date.now();
    return this.vault.adapter.write(this.path, JSON.stringify({ items: this.items }, null, 2), {
      mtime: this.lastSave,
    });
  }

  private reload() {
    const { disk } = this.vault.adapter;
    const mtime = disk.find(this.path)?.entry.mtime ?? 0;
    if (mtime > this.lastSave) this.items = JSON.parse(new TextDecoder().decode(disk.read(this.path))).items;
    this.lastSave = mtime;
  }
}
