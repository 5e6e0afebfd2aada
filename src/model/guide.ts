import type { Profile } from './profile';

export interface Named {
  /** As the user spells it. */
  name: string;
  aliases: string[];
}

export interface Project extends Named {
  /** The vault's folder for it, if there is one. */
  folder?: string;
}

export interface KnownPeople {
  people: Named[];
  /** The user's own name. */
  user?: string;
}

/** The names from the profile that steer grouping and transcripts. */
export interface Guide extends KnownPeople {
  projects: Project[];
}

const tidy = (name: string): string => name.normalize('NFC').replace(/\s+/g, ' ').trim();
const isName = (name: string): boolean => /[\p{L}\p{N}]/u.test(name);

/** A name that is listed twice is one entry, with the aliases of both. */
function distinct(entries: Named[]): Named[] {
  const byName = new Map<string, Named>();
  for (const entry of entries) {
    const name = tidy(entry.name);
    const first = byName.get(name.toLowerCase()) ?? { name, aliases: [] };
    first.aliases.push(...entry.aliases.map(tidy).filter(isName));
    if (isName(name)) byName.set(name.toLowerCase(), first);
  }
  return [...byName.values()];
}

/** Undefined when the profile names nobody and nothing. */
export function guideOf({ projects, people, name, optOuts }: Profile): Guide | undefined {
  const user = tidy(name ?? '');
  const guide: Guide = {
    projects: distinct(projects),
    people: [],
    ...(!optOuts.includes('people') && { people: distinct(people), user: isName(user) ? user : undefined }),
  };
  return guide.projects.length + guide.people.length > 0 || guide.user ? guide : undefined;
}
