import { eachFile } from '../changes/files';
import { causeOf } from '../model/cause';
import type { Context } from '../model/context';
import type { Job } from '../model/job';
import { isCancelled, isProblem } from '../model/problem';
import { isSealed } from '../notes/seal';
import { ServiceFailure } from '../services/healing/failure';
import { hashOf } from '../text/bytes';
import { decodeText } from '../text/decode';
import { aboutSource } from './about';
import { isInVault, UNSEARCHABLE, type Indexed, type Listed, type SourceInfo } from './indexed';
import { passagesOf, readable, type Passage } from './passages';
import { Poster } from './postings';
import { IndexStore } from './store';

/** A source with its text. */
export interface Opened<Source extends SourceInfo = SourceInfo> {
  source: Source;
  text: string;
  /** Its `readable` text. */
  seen: string;
  passages: Passage[];
}

export function opened<Source extends SourceInfo>(source: Source, text: string): Opened<Source> {
  const seen = readable(text);
  return { source, text, seen, passages: passagesOf(text, seen) };
}

export const faultIn = (error: unknown): string =>
  isProblem(error) ? error.message : `It could not be read: ${causeOf(error)}.`;

/** The search index: loaded on first use, brought up to date by `update`, and saved as it changes. */
export class SourceIndex {
  private readonly byId = new Map<string, Indexed>();
  private readonly store: IndexStore;
  private loaded?: Promise<void>;
  private turn: Promise<unknown> = Promise.resolve();
  private warned = false;

  constructor(private readonly context: Context) {
    this.store = new IndexStore(context);
  }

  get sources(): Indexed[] {
    return [...this.byId.values()];
  }

  get(id: string): Indexed | undefined {
    return this.byId.get(id);
  }

  load(): Promise<void> {
    return (this.loaded ??= this.store.load().then(
      (sources) => sources.forEach((source) => this.byId.set(source.id, source)),
      () => undefined,
    ));
  }

  /**
   * Reads what is new or changed in `listed`, and forgets the sources of this `part` that it lacks. One that cannot be
   * read is kept with its fault, and tried again when it changes or with `retry`. Cancelling keeps what was done.
   */
  update(listed: Listed[], part: (source: SourceInfo) => boolean, job: Job, retry = false): Promise<void> {
    const work = async (): Promise<void> => {
      await this.load();
      const present = new Set(listed.map(({ id }) => id));
      const gone = this.sources.filter((source) => !present.has(source.id) && part(source));
      const wanted = [...listed, ...this.outdatedBeside(part)].filter(({ id, size, modified, location }) => {
        const known = this.byId.get(id);
        const isSame = known?.size === size && known.modified === modified && known.location === location;
        return !isSame || known.outdated || (retry && known.fault !== undefined);
      });
      if (gone.length + wanted.length === 0) return;
      const replaced = [...gone, ...wanted.flatMap(({ id }) => this.byId.get(id) ?? [])];
      for (const { id } of gone) this.byId.delete(id);
      const poster = new Poster();
      let done = 0;
      try {
        await eachFile(
          wanted,
          ({ size }) => size,
          async (source) => {
            await job.report('indexing', done++, wanted.length);
            this.byId.set(source.id, await this.indexed(source, poster));
          },
        );
      } finally {
        await this.save([...gone, ...wanted], job);
        await this.dropTexts(replaced);
      }
    };
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** For sources whose vectors have changed. */
  async save(changed: SourceInfo[], job: Job): Promise<void> {
    const ids = changed.map(({ id }) => id);
    if ((await this.store.save(this.sources, ids)) || this.warned) return;
    this.warned = true;
    job.say('The search index could not be saved in this vault, so it will be built again next time.');
  }

  /** A note as it is now, and anything else as it was read. Null if it cannot be read any more. */
  async open(source: Indexed): Promise<Opened<Indexed> | null> {
    const text = await (source.kind === 'note'
      ? this.context.vault.read(source.id).then(
          (bytes) => decodeText(bytes)?.text ?? null,
          () => null,
        )
      : this.store.text(source.hash));
    if (text !== null) return opened(source, text);
    // The next update reads it again, or finds it gone.
    this.byId.delete(source.id);
    return null;
  }

  /** What an earlier version read from a connected source is indexed again from its kept text, with no request. */
  private outdatedBeside(part: (source: SourceInfo) => boolean): Listed[] {
    return this.sources
      .filter((source) => source.outdated && source.hash !== '' && !isInVault(source) && !part(source))
      .map((source) => ({ ...source, text: async () => (await this.store.text(source.hash)) ?? '' }));
  }

  private async indexed(listed: Listed, poster: Poster): Promise<Indexed> {
    const { id, kind, title, location, modified, size } = listed;
    const about = { id, kind, title, location, modified, size, space: '', vectors: new Int8Array() };
    try {
      const { text, seen, passages } = opened(listed, await listed.text());
      const hash = await hashOf(text);
      if (kind !== 'note') await this.store.keepText(hash, text);
      const { names, days } = aboutSource(title, text);
      const own = (await isSealed(id, text)) ? [] : passages;
      return { ...about, hash, ...poster.post(title, seen, own), names: poster.termsIn(names), days };
    } catch (error) {
      // A service that is down says nothing about this source, so what is known of it stays.
      if (isCancelled(error) || (error instanceof ServiceFailure && error.endsTheRun)) throw error;
      return { ...about, ...UNSEARCHABLE, hash: '', fault: faultIn(error) };
    }
  }

  private async dropTexts(replaced: Indexed[]): Promise<void> {
    const hashes = replaced.flatMap(({ kind, hash }) => (kind !== 'note' && hash) || []);
    const used = new Set(hashes.length > 0 ? this.sources.map(({ kind, hash }) => kind !== 'note' && hash) : []);
    for (const hash of hashes) if (!used.has(hash)) await this.store.dropText(hash);
  }
}
