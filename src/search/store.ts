import { ifPossible } from '../changes/files';
import { prepareStateFolder } from '../changes/state-file';
import type { Context } from '../model/context';
import { STATE_FOLDER } from '../model/vault';
import { stemOf } from '../notes/paths';
import { bytesOf, exactText } from '../text/bytes';
import { groupBy } from '../text/group-by';
import type { Indexed } from './indexed';
import { shardOf, sourcesIn } from './shard';
import { hashOfLetters } from './terms';

const FOLDER = `${STATE_FOLDER}/cache/search`;
const TEXTS = `${FOLDER}/texts`;
/** An edit rewrites one of this many files. More would make an edit cheaper and a start slower. */
const SHARDS = 64;

const shardFor = (id: string): string => `${FOLDER}/${(hashOfLetters(id) >>> 8) % SHARDS}.bin`;
const textPath = (hash: string): string => `${TEXTS}/${hash}.txt`;

/** The index on disk, with the text of every source that is not a note. It only saves time: what is lost is built again. */
export class IndexStore {
  /** Texts that could not be saved. */
  private readonly unsaved = new Map<string, string>();

  constructor(private readonly context: Context) {}

  async load(): Promise<Indexed[]> {
    const { vault } = this.context;
    const sources: Indexed[] = [];
    for (const path of (await vault.list(FOLDER)).files)
      sources.push(...sourcesIn(await vault.read(path).catch(() => new Uint8Array())));
    const kept = new Set((await vault.list(TEXTS)).files.map(stemOf));
    return sources.filter(({ kind, hash }) => kind === 'note' || hash === '' || kept.has(hash));
  }

  /** Writes the shards that hold these ids. It says whether it could. */
  async save(all: Indexed[], changed: Iterable<string>): Promise<boolean> {
    const { vault } = this.context;
    const paths = new Set(Array.from(changed, shardFor));
    const shards = groupBy(all, ({ id }) => shardFor(id));
    try {
      await this.prepare();
      for (const path of paths) await vault.write(path, shardOf(shards.get(path) ?? []));
      return true;
    } catch {
      return false;
    }
  }

  async keepText(hash: string, text: string): Promise<void> {
    try {
      await this.prepare();
      await this.context.vault.write(textPath(hash), bytesOf(text));
    } catch {
      this.unsaved.set(hash, text);
      await ifPossible(this.context.vault.discard(textPath(hash)));
    }
  }

  async text(hash: string): Promise<string | null> {
    return this.unsaved.get(hash) ?? this.context.vault.read(textPath(hash)).then(exactText, () => null);
  }

  /** The text of a deleted attachment must not outlive it. */
  async dropText(hash: string): Promise<void> {
    this.unsaved.delete(hash);
    await ifPossible(this.context.vault.discard(textPath(hash)));
  }

  private async prepare(): Promise<void> {
    await prepareStateFolder(this.context);
    await this.context.vault.makeFolder(TEXTS);
  }
}
