import type { Context } from '../../model/context';
import { SOURCE_LABELS, SOURCES, type SourceName } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';
import { isCancelled, isProblem, messageOf } from '../../model/problem';
import type { Connector } from '../../services/connectors/connector';
import { ServiceFailure } from '../../services/healing/failure';
import { firstOfEach } from '../../text/group-by';
import { counted, sizeInWords } from '../../text/wording';
import { belongingOf } from './belonging';
import { Carrier, Full } from './carrier';
import { cleanText } from './clean';
import { hasConfidentialField, isMarkedConfidential } from './confidential';
import type { Harvest, Pulled } from './harvest';
import { isPicked, keyOf, MOST_BYTES, type Item, type Options } from './item';
import type { PassedOver } from './passed-over';
import type { Past } from './past';
import { pulledFrom } from './pulled';
import { sizeOf } from './survey';
import { itemFor, WantedThings, type Wanted } from './wanted';

/** How many of a source's other pages one pull reads, to find those that are about a project. */
const MOST_SIFTED = 300;

interface Read extends Wanted {
  note: Pulled;
  isHeld: boolean;
  carrier: Carrier;
}

const shownAs = ({ source, thing }: Wanted): string => `${SOURCE_LABELS[source]}/${cleanText(thing.title) || thing.id}`;

/** One pull, from listing what is new to what was fetched. It stores nothing. */
export class Pull {
  readonly harvest: Harvest;
  /** Fetched, and marked confidential. They wait for the user's word. */
  readonly held: Pulled[] = [];
  /** Pictures and attachments, by their paths. */
  readonly files = new Map<string, Uint8Array>();
  private readonly wanted: WantedThings;
  private readonly lost = new Set<SourceName>();
  private putOff = 0;

  constructor(
    private readonly context: Context,
    private readonly known: { connectors: Map<SourceName, Connector>; guide: Guide; past: Past; passed: PassedOver },
    items: Item[],
    options: Options,
  ) {
    this.harvest = { items, options, notes: [], skipped: [], versions: {}, warnings: [] };
    this.wanted = new WantedThings(items, known.past, known.passed);
  }

  /** For each item, the size of what is new or changed. What two items share counts for the first. */
  async list(job: Job): Promise<number[]> {
    const { items, warnings } = this.harvest;
    for (const [at, item] of items.entries()) {
      await job.report('surveying', at, items.length);
      const name = `${SOURCE_LABELS[item.source]}, ${item.label}`;
      const connector = this.known.connectors.get(item.source);
      if (!connector) warnings.push(`${name}: it is not connected on this device.`);
      if (!connector || this.lost.has(item.source)) continue;
      try {
        const listing = await connector.list(item, 'whole', job);
        if (listing.more) warnings.push(`${name}: there is more than one pull can list, so only the newest came.`);
        this.wanted.add(item, listing);
      } catch (error) {
        if (!isProblem(error)) throw error;
        this.noteLoss(item.source, error);
        warnings.push(`${name}: ${error.message}`);
      }
    }
    return items.map((item) => sizeOf(this.ownOf(item).map(({ thing }) => thing)));
  }

  /** `limits` has, for each item, how much of its newest to take. Null is all of it. */
  async fetch(limits: (number | null)[], job: Job): Promise<void> {
    const { harvest, known } = this;
    this.wanted.forget(harvest.items.filter((_, at) => limits[at] === 0));
    const listed = harvest.items.flatMap((item, at) => this.newestOf(item, limits[at] ?? Infinity));
    // An item that was skipped is not one to refresh.
    harvest.items = harvest.items.filter((_, at) => limits[at] !== 0);
    const all = await this.readAll([...listed, ...SOURCES.flatMap((source) => this.toSift(source))], job);
    const named = harvest.items.flatMap(({ about, name }) => (about === 'project' ? { name, aliases: [] } : []));
    const projects = firstOfEach([...known.guide.projects, ...named], ({ name }) => name);
    const belongings = await belongingOf(
      all.map(({ note }) => note),
      projects,
      job,
    );
    const rows: Wanted[] = [];
    for (const [at, first] of all.entries()) {
      const { item, loose } = itemFor(first, belongings[at], harvest.items, known.past.facts.has(first.path));
      if (!item) this.passOver(first);
      if (!item) continue;
      // What was only sifted came without its files.
      const read =
        first.items.length === 0 && first.carrier.offered > 0
          ? (await this.readAll([{ ...first, items: [item] }], job)).at(0)
          : first;
      if (!read) continue;
      const own = item.about === 'project' && !loose ? [item.name] : [];
      this.keep(read, { item: keyOf(item), loose, projects: [...new Set([...own, ...belongings[at].named])] });
      if (read.thing.table)
        rows.push({
          source: item.source,
          path: `${item.source}/${read.thing.table.id}`,
          thing: read.thing.table,
          items: [item],
          mark: '',
        });
    }
    const isNew = ({ path, thing }: Wanted): boolean => !known.past.versions.get(path)?.includes(thing.versions[0]);
    for (const table of await this.readAll(firstOfEach(rows, ({ path }) => path).filter(isNew), job))
      this.keep(table, {});
    if (this.putOff > 0)
      harvest.warnings.push(
        `A pull brings ${sizeInWords(MOST_BYTES.pull)} of pictures and attachments, so ${counted(this.putOff, 'note')} with more will come with the next.`,
      );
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

  private ownOf(item: Item): Wanted[] {
    return this.wanted.all.filter(({ items }) => items[0] === item).sort((a, b) => b.thing.modified - a.thing.modified);
  }

  private newestOf(item: Item, limit: number): Wanted[] {
    let size = 0;
    const own = this.ownOf(item);
    const taken = own.filter(({ thing }) => (size += thing.size) - thing.size < limit);
    const left = sizeOf(this.wanted.passOn(own.slice(taken.length)).map(({ thing }) => thing));
    if (left > 0 && limit > 0)
      this.harvest.warnings.push(
        `${SOURCE_LABELS[item.source]}, ${item.label}: ${counted(left, `older ${this.known.connectors.get(item.source)?.unit}`)} did not come. The next pull offers them again.`,
      );
    return taken;
  }

  private toSift(source: SourceName): Wanted[] {
    const { items, warnings } = this.harvest;
    if (!items.some((item) => item.source === source && item.about === 'project')) return [];
    const all = this.wanted.all.filter((each) => each.source === source && each.items.length === 0);
    if (all.length > MOST_SIFTED)
      warnings.push(
        `${SOURCE_LABELS[source]}: the newest ${MOST_SIFTED} others were read to find those about your projects. The next pull goes on with the ${all.length - MOST_SIFTED} that are left.`,
      );
    return all.sort((a, b) => b.thing.modified - a.thing.modified).slice(0, MOST_SIFTED);
  }

  private async readAll(all: Wanted[], job: Job): Promise<Read[]> {
    const { harvest } = this;
    const read: Read[] = [];
    for (const [at, wanted] of all.entries()) {
      await job.report('pulling', at, all.length);
      const { source } = wanted;
      if (this.lost.has(source)) continue;
      try {
        read.push(...(await this.read(wanted, job)));
      } catch (error) {
        if (isCancelled(error)) throw error;
        const left = all.slice(at).filter((each) => each.source === source).length;
        if (error instanceof Full) this.putOff++;
        else if (this.noteLoss(source, error))
          harvest.warnings.push(
            `${messageOf(error)} ${counted(left, 'thing')} from ${SOURCE_LABELS[source]} will come with the next pull.`,
          );
        else harvest.skipped.push({ path: shownAs(wanted), outcome: 'failed', reason: messageOf(error) });
      }
    }
    return read;
  }

  private async read(wanted: Wanted, job: Job): Promise<Read[]> {
    const { options, skipped, versions, items: chosen } = this.harvest;
    const { source, path, thing, items } = wanted;
    const carrier = new Carrier(options.files && items.length > 0 ? this.files : null);
    const fetched = await thing.read({ noise: options.noise || items.some(isPicked), carry: carrier.carry }, job);
    if (typeof fetched !== 'string') {
      const item = items.at(0) ?? chosen.find((each) => each.source === source)!;
      const note = pulledFrom(fetched, { thing, item, carrier }, this.known.guide, this.context.clock.now());
      // A database may have a column called “Confidential”, which speaks only for its rows.
      const text = fetched.columns ? '' : note.markdown;
      const isMarked =
        isMarkedConfidential(`${thing.location}/${note.title}`, text, source === 'gmail') ||
        hasConfidentialField(note.fields);
      return [{ ...wanted, note, carrier, isHeld: fetched.confidential === true || isMarked }];
    }
    if (items.length === 0) this.passOver(wanted);
    else if (!carrier.isLacking) versions[path] = thing.versions;
    if (items.length > 0)
      skipped.push({ path: shownAs(wanted), outcome: 'ignored', reason: cleanText(carrier.remarks.at(0) ?? fetched) });
    return [];
  }

  private keep({ path, thing, note, carrier, isHeld }: Read, settled: Partial<Pulled>): void {
    if (!carrier.isLacking) this.harvest.versions[path] = thing.versions;
    (isHeld ? this.held : this.harvest.notes).push({ ...note, ...settled });
  }

  private passOver(wanted: Wanted): void {
    const { path, mark, items } = wanted;
    this.known.passed[path] = mark;
    if (items.length > 0)
      this.harvest.skipped.push({
        path: shownAs(wanted),
        outcome: 'ignored',
        reason: `It has the word, but is not about ${items[0].name}.`,
      });
  }

  /** Whether nothing more can be had from that source in this pull. */
  private noteLoss(source: SourceName, error: unknown): boolean {
    if (error instanceof ServiceFailure && error.endsTheRun) this.lost.add(source);
    return this.lost.has(source);
  }
}
