import type { Context } from '../../model/context';
import { SOURCE_LABELS, type SourceName } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';
import { isCancelled, isProblem, messageOf } from '../../model/problem';
import type { Connector, Thing } from '../../services/connectors/connector';
import { ServiceFailure } from '../../services/healing/failure';
import { counted } from '../../text/wording';
import { cleanText, isMarkedConfidential } from './clean';
import type { Harvest, Pulled } from './harvest';
import type { Item, Options } from './item';
import type { Past } from './past';
import { isPullable, sizeOf } from './propose';
import { pulledFrom } from './pulled';

/** One pull, from listing what is new to what was fetched. It stores nothing. */
export class Pull {
  readonly harvest: Harvest;
  /** Fetched, and marked confidential. They wait for the user's word. */
  readonly held: Pulled[] = [];
  private readonly changed: Thing[][] = [];
  private readonly lost = new Set<SourceName>();

  constructor(
    private readonly context: Context,
    private readonly known: { connectors: Map<SourceName, Connector>; guide: Guide; past: Past },
    items: Item[],
    options: Options,
  ) {
    this.harvest = { items, options, notes: [], skipped: [], versions: {}, warnings: [] };
  }

  /** For each item, the size of what is new or changed. What two items share counts for the first. */
  async list(job: Job): Promise<number[]> {
    const { items, warnings } = this.harvest;
    const taken = new Map<string, Thing>();
    for (const [at, item] of items.entries()) {
      await job.report('surveying', at, items.length);
      const name = `${SOURCE_LABELS[item.source]}, ${item.label}`;
      const own: Thing[] = (this.changed[at] = []);
      const connector = this.known.connectors.get(item.source);
      if (!connector) warnings.push(`${name}: it is not connected on this device.`);
      if (!connector || this.lost.has(item.source)) continue;
      try {
        const { things, more } = await connector.list(item, 'whole', job);
        if (more) warnings.push(`${name}: there is more than one pull can list, so only the newest came.`);
        for (const thing of things.filter((each) => isPullable(item.source, each))) {
          const path = `${item.source}/${thing.id}`;
          const seen = this.known.past.versions.get(path) ?? [];
          if (thing.versions.every((version) => seen.includes(version))) continue;
          const first = taken.get(path) ?? { ...thing };
          first.versions = [...new Set([...seen, ...first.versions, ...thing.versions])];
          if (!taken.has(path)) own.push(first);
          taken.set(path, first);
        }
      } catch (error) {
        if (!isProblem(error)) throw error;
        this.noteLoss(item.source, error);
        warnings.push(`${name}: ${error.message}`);
      }
    }
    return this.changed.map(sizeOf);
  }

  /** `limits` has, for each item, how much of its newest to take. Null is all of it. */
  async fetch(limits: (number | null)[], job: Job): Promise<void> {
    const { harvest } = this;
    const wanted = harvest.items.flatMap((item, at) => {
      let size = 0;
      const things = this.changed[at].filter((thing) => (size += thing.size) - thing.size < (limits[at] ?? Infinity));
      return things.map((thing) => ({ item, thing }));
    });
    // An item that was skipped is not one to refresh.
    harvest.items = harvest.items.filter((_, at) => limits[at] !== 0);
    for (const [at, { item, thing }] of wanted.entries()) {
      await job.report('pulling', at, wanted.length);
      if (this.lost.has(item.source)) continue;
      const shown = `${SOURCE_LABELS[item.source]}/${cleanText(thing.title) || thing.id}`;
      try {
        await this.take(item, thing, shown, job);
      } catch (error) {
        if (isCancelled(error)) throw error;
        const left = wanted.slice(at).filter((each) => each.item.source === item.source).length;
        if (this.noteLoss(item.source, error))
          harvest.warnings.push(
            `${messageOf(error)} ${counted(left, 'thing')} from ${SOURCE_LABELS[item.source]} will come with the next pull.`,
          );
        else harvest.skipped.push({ path: shown, outcome: 'failed', reason: messageOf(error) });
      }
    }
  }

  /** Takes in the held notes that the user agrees to. The others are asked about again only when they change. */
  release(paths: string[]): void {
    for (const note of this.held.splice(0)) {
      const path = `${SOURCE_LABELS[note.path.split('/')[0] as SourceName]}/${note.path.split('/')[1]}`;
      if (paths.includes(note.path)) this.harvest.notes.push(note);
      else
        this.harvest.skipped.push({
          path,
          outcome: 'ignored',
          reason: 'It is marked confidential, and you left it out.',
        });
    }
  }

  private async take(item: Item, thing: Thing, shown: string, job: Job): Promise<void> {
    const { harvest } = this;
    const fetched = await thing.read(thing.versions, harvest.options.noise, job);
    harvest.versions[`${item.source}/${thing.id}`] = thing.versions;
    if (typeof fetched === 'string')
      return void harvest.skipped.push({ path: shown, outcome: 'ignored', reason: cleanText(fetched) });
    const note = pulledFrom(fetched, thing, item, this.known.guide, this.context.clock.now());
    const isHeld =
      fetched.confidential === true || isMarkedConfidential(`${thing.location}/${note.title}`, note.markdown);
    (isHeld ? this.held : harvest.notes).push(note);
  }

  /** Whether nothing more can be had from that source in this pull. */
  private noteLoss(source: SourceName, error: unknown): boolean {
    if (error instanceof ServiceFailure && error.endsTheRun) this.lost.add(source);
    return this.lost.has(source);
  }
}
