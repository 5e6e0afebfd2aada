import { messageOf } from '../../model/problem';
import { counted } from '../../text/wording';
import { undoBatch } from '../batches/undo';
import type { Host } from '../host';
import { closeNotices } from '../ui/notices';
import type { ReviewItem, ReviewSource } from './sources';

/** A source without `dismiss` lists work that goes on in a window of its own. */
export type Source = Omit<ReviewSource, 'dismiss'> & Partial<Pick<ReviewSource, 'dismiss'>>;

export interface ReviewEntry {
  key: string;
  source: Source;
  item: ReviewItem;
}

/** A source cannot take a dismissal back, so it is told only once the time to undo it has passed. */
export const DISMISS_AFTER_MS = 8000;

/** Everything that waits, and what the user does about it. The ribbon and the view both show this. */
export class Waiting {
  faults: string[] = [];
  /** What was last done, while it can be undone. */
  done: { text: string; key: string; undo: () => void; batches?: string[] } | null = null;
  private all: ReviewEntry[] = [];
  /** Entries leave the list at once, so that the next key press is about the next one. */
  private readonly leaving = new Set<string>();
  private dismissing: { timer: number; entry: ReviewEntry } | null = null;
  private readonly listeners = new Set<() => void>();
  private loads = 0;
  private actions = 0;

  constructor(
    private readonly host: Host,
    private readonly sources: Source[],
  ) {}

  get entries(): ReviewEntry[] {
    return this.all.filter(({ key }) => !this.leaving.has(key));
  }

  get sure(): ReviewEntry[] {
    return this.entries.filter(({ item }) => item.sure && item.acceptLabel);
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** A source that fails does not hide the others. */
  async reload(): Promise<void> {
    const { host, sources } = this;
    if (host.signal.aborted) return;
    const load = ++this.loads;
    const lists = await Promise.allSettled(sources.map((source) => source.items(host)));
    if (load !== this.loads) return;
    // It may have been undone from the history.
    if (this.done?.batches?.every((id) => !this.isApplied(id))) this.done = null;
    this.faults = [...host.standing.faults];
    this.all = lists.flatMap((list, at) => {
      const source = sources[at];
      if (list.status === 'fulfilled') return list.value.map((item) => ({ key: `${at}:${item.id}`, source, item }));
      this.faults.push(`${source.heading}: ${messageOf(list.reason)}`);
      return [];
    });
    this.announce();
  }

  /** Makes one change for each source. */
  async accept(entries: ReviewEntry[]): Promise<void> {
    if (entries.length === 0) return;
    const { host } = this;
    const action = this.begin(entries);
    const before = new Set<string>();
    await host.queue(async () => {
      for (const { id } of host.standing.batches) before.add(id);
      for (const source of new Set(entries.map((entry) => entry.source))) {
        await source.accept(
          host,
          entries.flatMap((entry) => (entry.source === source ? [entry.item] : [])),
        );
      }
    });
    const made = host.standing.batches.filter(({ id, state }) => !before.has(id) && state === 'applied');
    if (made.length > 0 && action === this.actions) {
      // Notices lie over the sidebar, and would offer the same Undo.
      closeNotices();
      const undo = (): void =>
        void host.queue(async () => {
          for (const batch of made) if (this.isApplied(batch.id)) await undoBatch(host, batch);
        });
      const text = made.length === 1 ? made[0].title : `Accepted ${counted(entries.length, 'suggestion')}`;
      this.done = { text, key: entries[0].key, undo, batches: made.map(({ id }) => id) };
    }
    await this.finish(entries);
  }

  dismiss(entry: ReviewEntry): void {
    this.begin([entry]);
    const timer = window.setTimeout(() => this.confirmDismissal(), DISMISS_AFTER_MS);
    this.dismissing = { timer, entry };
    const undo = (): void => {
      this.stop();
      this.leaving.delete(entry.key);
    };
    this.done = { text: `Dismissed “${entry.item.title}”`, key: entry.key, undo };
    this.announce();
  }

  undo(): void {
    this.done?.undo();
    this.done = null;
    this.announce();
  }

  stop(): void {
    window.clearTimeout(this.dismissing?.timer);
    this.dismissing = null;
  }

  private confirmDismissal(): void {
    if (!this.dismissing) return;
    const { entry } = this.dismissing;
    this.stop();
    this.done = null;
    this.announce();
    void this.host.queue(async (host) => entry.source.dismiss?.(host, [entry.item])).then(() => this.finish([entry]));
  }

  private begin(entries: ReviewEntry[]): number {
    this.confirmDismissal();
    this.done = null;
    for (const { key } of entries) this.leaving.add(key);
    this.announce();
    return ++this.actions;
  }

  /** Whatever its source still lists comes back. */
  private async finish(entries: ReviewEntry[]): Promise<void> {
    const keys = new Set(entries.map(({ key }) => key));
    this.all = this.all.filter(({ key }) => !keys.has(key));
    for (const key of keys) this.leaving.delete(key);
    await this.reload();
  }

  private isApplied(id: string): boolean {
    return this.host.standing.batches.some((batch) => batch.id === id && batch.state === 'applied');
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
