import type { Context } from '../../model/context';
import { mapOverlapped } from '../../model/job';
import { STATE_FOLDER, type FileInfo } from '../../model/vault';
import { nameOf } from '../../notes/paths';
import { hashOf } from '../../text/bytes';
import { entriesIn, pieceOf, type Entries } from './piece';

const FOLDER = `${STATE_FOLDER}/cache/embeddings`;
/** For all models together. It holds 100,000 vectors of 1,536 numbers. */
const MOST_BYTES = 160_000_000;
/** Questions and new notes come one at a time. Once there are `most` pieces under `bytes`, they become one. */
const CRUMBS = { bytes: 32_000, most: 32 };

/** One model's vectors, in a file for each batch. A file is named by its hash, so a torn one is known and is a miss. */
export class VectorCache {
  private vectors = new Map<string, Int8Array>();
  private crumbs = new Map<string, Entries>();
  /** That of the newest vectors. A server can put another model behind an old name, and the two must not mix. */
  private dimension = 0;

  private constructor(
    private readonly context: Context,
    private readonly prefix: string,
  ) {}

  static async open(context: Context, space: string): Promise<VectorCache> {
    const cache = new VectorCache(context, `${await hashOf(space)}-`);
    for (const { path } of await cache.files().catch(() => [])) {
      if (!cache.owns(path)) continue;
      const bytes = await context.vault.read(path).catch(() => null);
      if (bytes && path === (await cache.pathOf(bytes))) cache.take(entriesIn(bytes), path, bytes.length);
    }
    return cache;
  }

  get(key: string): Int8Array | undefined {
    return this.vectors.get(key);
  }

  /** Says whether they reached the disk. This run has them either way. */
  async put(entries: Entries): Promise<boolean> {
    const { vault } = this.context;
    const joining = this.crumbs.size >= CRUMBS.most && entries[0][1].length === this.dimension;
    const joined = joining ? [...this.crumbs] : [];
    const all = [...joined.flatMap(([, each]) => each), ...entries];
    const bytes = pieceOf(all);
    const path = await this.pathOf(bytes);
    if (joining) this.crumbs.clear();
    this.take(all, path, bytes.length);
    try {
      await vault.makeFolder(FOLDER);
      await vault.write(path, bytes);
      for (const [crumb] of joined) await vault.discard(crumb);
      return true;
    } catch {
      return false;
    }
  }

  /** Keeps the folder within its bound: other models' pieces go first, then the oldest. */
  async trim(most = MOST_BYTES): Promise<void> {
    const files = (await this.files()).sort((a, b) => Number(this.owns(a.path)) - Number(this.owns(b.path)));
    let total = files.reduce((sum, { size }) => sum + size, 0);
    for (const { path, size } of files) {
      if (total <= most) return;
      await this.context.vault.discard(path);
      total -= size;
    }
  }

  private take(entries: Entries, path: string, size: number): void {
    if (entries.length === 0) return;
    if (entries[0][1].length !== this.dimension) {
      this.dimension = entries[0][1].length;
      this.vectors = new Map();
      this.crumbs = new Map();
    }
    for (const [key, vector] of entries) this.vectors.set(key, vector);
    if (size < CRUMBS.bytes) this.crumbs.set(path, entries);
  }

  private owns(path: string): boolean {
    return nameOf(path).startsWith(this.prefix);
  }

  private async pathOf(bytes: Uint8Array): Promise<string> {
    return `${FOLDER}/${this.prefix}${await hashOf(bytes)}.bin`;
  }

  /** The oldest first. */
  private async files(): Promise<FileInfo[]> {
    const { vault } = this.context;
    const found = await mapOverlapped((await vault.list(FOLDER)).files, (path) => vault.stat(path));
    return found.flatMap((file) => file ?? []).sort((a, b) => a.modified - b.modified);
  }
}
