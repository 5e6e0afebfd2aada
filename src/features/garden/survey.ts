import type { Context } from '../../model/context';
import { SOURCE_LABELS, type SourceName } from '../../model/garden-settings';
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';
import { isProblem } from '../../model/problem';
import type { Connector, Offer, Scope, Thing } from '../../services/connectors/connector';
import { DAY_MS } from '../../text/dates';
import { singleLine } from '../../text/wording';
import { homeFor, projectFolders } from './homes';
import { isPicked, keyOf, type Item, type ProposedItem, type Size } from './item';

/** What one look gives, and how many scopes it may measure for that. */
const ITEMS = { least: 5, most: 10, measured: 40 };
/** What the profile names comes first. A direct message is only ever offered. */
const WORTH: Partial<Record<Scope['about'], number>> = {
  project: 6,
  meetings: 5,
  person: 4,
  channel: 3,
  place: 3,
  direct: 2,
};

const worthOf = ({ about }: Offer): number => WORTH[about] ?? 1;

/** How far back a scope goes at first. Talk dates sooner than documents do. */
function daysOf({ source, about }: Omit<Scope, 'since'>): number {
  const isTalk = source === 'gmail' || source === 'slack';
  return about === 'recent' || about === 'channel' ? (isTalk ? 30 : 90) : isTalk ? 90 : 365;
}

/** A table of Notion's is its rows, which are pages. */
export const isPullable = (source: SourceName, { kind }: Thing): boolean => source !== 'notion' || kind !== 'table';

export const sizeOf = (things: Thing[]): number => things.reduce((sum, { size }) => sum + size, 0);

/** Nothing of a direct message is read before the user has agreed, not even its size. */
export async function measure(
  connector: Connector,
  scope: Scope,
  job: Job,
): Promise<Size & { things: Thing[]; hasMaybe: boolean }> {
  if (scope.about === 'direct') return { size: 0, more: true, things: [], hasMaybe: false };
  const { things: all, more, maybe = [] } = await connector.list(scope, 'light', job);
  const things = all.filter((thing) => isPullable(scope.source, thing));
  return { size: sizeOf(things), more: more || maybe.length > 0, things, hasMaybe: maybe.length > 0 };
}

export interface Surveyed {
  items: ProposedItem[];
  gaps: string[];
  /** The labels of what a further look would try. Null before the first look. */
  unseen: string[] | null;
}

/** Light looks at the sources, each of which proposes further items. A source that fails is a gap, and the others go on. */
export class Survey {
  private waiting?: Scope[];
  private readonly counted = new Set<string>();
  private readonly gaps = new Set<string>();
  private readonly failed = new Set<SourceName>();
  private folders?: Map<string, string>;

  constructor(
    private readonly context: Context,
    private readonly connectors: Map<SourceName, Connector>,
    private readonly guide: Guide,
    /** Those of earlier pulls. */
    private readonly known: Item[],
  ) {}

  async next(job: Job): Promise<Surveyed> {
    const isFirst = !this.waiting && this.known.length === 0;
    const { size: gapsBefore } = this.gaps;
    const waiting = (this.waiting ??= await this.scopes(job));
    const [items, tried]: [ProposedItem[], Scope[]] = [[], []];
    while (waiting.length > 0 && items.length < ITEMS.most && tried.length < ITEMS.measured) {
      tried.push(waiting[0]);
      items.push(...(await this.consider(waiting[0], job)));
      waiting.shift();
    }
    for (const source of isFirst ? this.connectors.keys() : []) {
      const hasSomething = [...items.filter(({ about }) => about !== 'direct'), ...waiting].some(
        (each) => each.source === source,
      );
      if (!hasSomething && !this.failed.has(source)) items.push(...(await this.ofAllTime(source, tried, job)));
    }
    // With enough that is about the user's own work, the rest is offered and not assumed.
    const pointed = items.filter((item) => worthOf(item) > 2).length;
    const isAssumed = ({ about }: Item): boolean =>
      isFirst && about !== 'direct' && (about !== 'recent' || pointed < ITEMS.least);
    const order = [...this.connectors.keys()];
    return {
      items: items
        .map((item) => ({ ...item, wanted: isAssumed(item) }))
        .sort((a, b) => order.indexOf(a.source) - order.indexOf(b.source)),
      gaps: [...this.gaps].slice(gapsBefore),
      unseen: waiting.map(({ label }) => label),
    };
  }

  /** What the user can add from one source. These have no size yet. */
  async find(source: SourceName, words: string, job: Job): Promise<{ items: ProposedItem[]; more: boolean }> {
    const { offers = [], more = false } = (await this.connectors.get(source)?.find(singleLine(words), job)) ?? {};
    const items: ProposedItem[] = [];
    for (const offer of offers) {
      const since = isPicked(offer)
        ? 0
        : this.context.clock.now() - daysOf({ ...offer, source, about: 'project' }) * DAY_MS;
      items.push(await this.itemOf({ ...offer, source, since }, { size: 0, more: true }));
    }
    return { items, more };
  }

  /** Each source's best in turn, so that one busy source does not crowd out the others. */
  private async scopes(job: Job): Promise<Scope[]> {
    const ranked: { scope: Scope; worth: number }[] = [];
    for (const [source, connector] of this.connectors) {
      const offers =
        (await this.orGap(source, SOURCE_LABELS[source], job, () => connector.survey(this.guide, job))) ?? [];
      const scopes = offers
        .map((offer) => ({ ...offer, source, since: this.context.clock.now() - daysOf({ ...offer, source }) * DAY_MS }))
        .filter((scope) => !this.known.some((item) => keyOf(item) === keyOf(scope)))
        .sort((a, b) => worthOf(b) - worthOf(a));
      ranked.push(...scopes.map((scope, at) => ({ scope, worth: worthOf(scope) - at })));
    }
    return ranked.sort((a, b) => b.worth - a.worth).map(({ scope }) => scope);
  }

  /** Nothing, if the items before it have all that it has. */
  private async consider(scope: Scope, job: Job): Promise<ProposedItem[]> {
    const { source, label, about } = scope;
    const found = await this.orGap(source, `${SOURCE_LABELS[source]}, ${label}`, job, () =>
      measure(this.connectors.get(source)!, scope, job),
    );
    const fresh = found?.things.map(({ id }) => `${source}/${id}`).filter((path) => !this.counted.has(path)) ?? [];
    for (const path of fresh) this.counted.add(path);
    return found && (fresh.length > 0 || found.hasMaybe || about === 'direct') ? [await this.itemOf(scope, found)] : [];
  }

  /** A source in which nothing is recent may still hold years of work. */
  private async ofAllTime(source: SourceName, tried: Scope[], job: Job): Promise<ProposedItem[]> {
    const items: ProposedItem[] = [];
    for (const scope of tried.filter((each) => each.source === source && each.about !== 'direct').slice(-ITEMS.least))
      items.push(...(await this.consider({ ...scope, since: 0 }, job)));
    const advice = source === 'notion' ? ' Share pages with your connection there.' : '';
    if (items.length === 0) this.gaps.add(`${SOURCE_LABELS[source]} shows nothing to pull.${advice}`);
    return items;
  }

  private async itemOf(scope: Scope, { size, more }: Size): Promise<ProposedItem> {
    this.folders ??= await projectFolders(this.context, this.guide);
    const unit = this.connectors.get(scope.source)?.unit ?? '';
    return { ...scope, home: homeFor(scope, this.folders, this.context), size, more, unit, wanted: false };
  }

  private async orGap<Result>(
    source: SourceName,
    what: string,
    job: Job,
    work: () => Promise<Result>,
  ): Promise<Result | null> {
    try {
      await job.report('surveying', 0, 0);
      return await work();
    } catch (error) {
      if (!isProblem(error)) throw error;
      this.failed.add(source);
      if (![...this.gaps].some((gap) => gap.endsWith(error.message))) this.gaps.add(`${what}: ${error.message}`);
      return null;
    }
  }
}
