import type { SourceName } from '../../model/garden-settings';
import { fingerprintOf } from '../../notes/messages';
import type { Listing, Thing } from '../../services/connectors/connector';
import type { Belonging } from './belonging';
import { isPicked, keyOf, type Item } from './item';
import type { PassedOver } from './passed-over';
import type { Past } from './past';
import { isPullable } from './survey';

/** Something new or changed, and the items that list it, in their order. */
export interface Wanted {
  source: SourceName;
  path: string;
  thing: Thing;
  /** Empty for one that is only read to see whether it is about a project. */
  items: Item[];
  /** What is remembered of it, if it is passed over. */
  mark: string;
}

/** Its words were searched for, so what it finds may only share them. A channel is the project's by its name. */
const isSearch = ({ about, source }: Item): boolean => about === 'project' && source !== 'slack';

/** What a pull's listings have that earlier pulls did not bring. */
export class WantedThings {
  private readonly byPath = new Map<string, Wanted>();

  constructor(
    private readonly items: Item[],
    private readonly past: Past,
    private readonly passed: PassedOver,
  ) {}

  get all(): Wanted[] {
    return [...this.byPath.values()];
  }

  add(item: Item, { things, maybe = [] }: Listing): void {
    // What an earlier pull passed over, as a newsletter or the like, is read again for one who asks for it by name.
    const insists = isPicked(item) && !this.past.items.some((each) => keyOf(each) === keyOf(item));
    for (const [at, thing] of [...things, ...maybe].entries()) {
      const path = `${item.source}/${thing.id}`;
      const seen = insists && !this.past.facts.has(path) ? [] : (this.past.versions.get(path) ?? []);
      const mark = this.markOf(item.source, thing);
      const isSeen =
        thing.versions.every((version) => seen.includes(version)) || (isSearch(item) && this.passed[path] === mark);
      if (isSeen || !isPullable(item.source, thing)) continue;
      const wanted = this.byPath.get(path) ?? { source: item.source, path, thing: { ...thing }, items: [], mark };
      wanted.thing.versions = [...new Set([...seen, ...wanted.thing.versions, ...thing.versions])];
      if (at < things.length) wanted.items.push(item);
      this.byPath.set(path, wanted);
    }
  }

  /** Whatever else lists them, things no longer count under these items, unless it is their first. */
  forget(skipped: Item[]): void {
    for (const each of this.all) each.items = each.items.filter((item, at) => at === 0 || !skipped.includes(item));
  }

  /** What an item does not take goes to the next that lists it, but not to one for all else that is recent. Gives the rest. */
  passOn(left: Wanted[]): Wanted[] {
    return left.filter((each) => {
      const others = each.items.slice(1).filter(({ about }) => about !== 'recent');
      if (others.length > 0) each.items = others;
      return others.length === 0;
    });
  }

  /** With another project, or once it has changed, a page is read again. */
  private markOf(source: SourceName, { versions }: Thing): string {
    const names = this.items.filter((item) => item.source === source && isSearch(item)).map(({ name }) => name);
    return fingerprintOf([...names.sort(), ...versions].join());
  }
}

/** The item that a fetched note counts under, if any. A `loose` one is filed by its subject. */
export function itemFor(
  { source, items: listing }: Wanted,
  belonging: Belonging,
  chosen: Item[],
  wasPulled: boolean,
): { item?: Item; loose?: boolean } {
  const own = chosen.find((item) => item.source === source && isSearch(item) && item.name === belonging.project);
  const sure = listing.find(isPicked) ?? listing.find((item) => item === own || !isSearch(item));
  if (sure ?? own) return { item: sure?.about === 'recent' ? (own ?? sure) : (sure ?? own) };
  // Gmail has searched the text, so its threads do name the project.
  const isKept = wasPulled || (listing.length > 0 && (source === 'gmail' || belonging.isClose));
  return isKept ? { item: listing.at(0) ?? chosen.find((item) => item.source === source), loose: true } : {};
}
