// What Notion and Drive share: each is one list of titled things in places, and a scope is a filter on that list.
import type { Guide } from '../../model/guide';
import type { Job } from '../../model/job';
import { isWithin } from '../../notes/paths';
import { groupBy } from '../../text/group-by';
import { nameSearch } from '../../text/name-search';
import type { Connector, Listing, Look, Scope, Thing } from './connector';

const MEETING =
  /\b(?:meetings?|minutes|stand-?ups?|retros?|kick-?off|1:1s?|transcripts?|notes by gemini|meet recordings)\b/i;
/** A smaller place is left to the scope for all that is recent. */
const LEAST_IN_PLACE = 3;

export const isMeeting = ({ title, location }: Pick<Thing, 'title' | 'location'>): boolean =>
  MEETING.test(`${location}/${title}`);

function matcherOf({ about, match }: Pick<Scope, 'about' | 'match'>): (thing: Thing) => boolean {
  if (about === 'meetings') return isMeeting;
  if (about === 'place') return ({ location, title }) => isWithin(`${location}/${title}`.replace(/^\//, ''), match[0]);
  if (about !== 'project') return () => true;
  const search = nameSearch(match);
  return ({ location, title }) => search(`${location}/${title}`.normalize('NFC')).length > 0;
}

export interface Shelves {
  /** It is called once for each look. */
  everything(look: Look, job: Job): Promise<Listing>;
  /** What is under a page, a database or a folder. `all` gives everything. */
  under(id: string, look: Look, all: () => Promise<Listing>, job: Job): Promise<Listing>;
  /** The ids of what has one of these names in its text, where the service can tell. */
  naming?(names: string[], job: Job): Promise<Set<string>>;
}

export function library(things: string, shelves: Shelves): Pick<Connector, 'survey' | 'list'> {
  const listings: Partial<Record<Look, Listing>> = {};
  const all = async (look: Look, job: Job): Promise<Listing> =>
    (listings[look] ??= await shelves.everything(look, job));
  return {
    async survey({ projects }: Guide, job) {
      const tops = groupBy(
        (await all('light', job)).things.filter((thing) => !isMeeting(thing)),
        ({ location }) => location.split('/')[0],
      );
      const isProject = nameSearch(projects.flatMap(({ name, aliases }) => [name, ...aliases]));
      const places = [...tops]
        .filter(([name, own]) => name && own.length >= LEAST_IN_PLACE && isProject(name).length === 0)
        .sort((a, b) => b[1].length - a[1].length);
      return [
        ...projects.map(({ name, aliases }) => ({
          about: 'project' as const,
          name,
          match: [name, ...aliases],
          label: `${things} on ${name}`,
        })),
        { about: 'meetings', name: '', match: [], label: 'Meeting notes' },
        ...places.map(([name]) => ({ about: 'place' as const, name, match: [name], label: `${things} in “${name}”` })),
        { about: 'recent', name: '', match: [], label: `Other recent ${things.toLowerCase()}` },
      ];
    },
    async list(scope, look, job) {
      const { about, match, since } = scope;
      const { things: listed, more } = await (about === 'tree'
        ? shelves.under(match[0], look, () => all(look, job), job)
        : all(look, job));
      const [matches, recent] = [matcherOf(scope), listed.filter(({ modified }) => modified >= since)];
      const listing = {
        things: recent.filter(matches),
        more: more && (about === 'tree' || recent.length === listed.length),
      };
      if (about !== 'project' || recent.length === 0) return listing;
      const naming = await shelves.naming?.(match, job);
      return { ...listing, maybe: recent.filter((thing) => !matches(thing) && (naming?.has(thing.id) ?? true)) };
    },
  };
}

export const EVERYTHING: Omit<Scope, 'source'> = { label: '', about: 'recent', name: '', match: [], since: 0 };
