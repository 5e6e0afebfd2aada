/** Pages or folders, by their ids. */
export interface Places {
  get(id: string): { title: string; parent?: string } | undefined;
}

/** The titles of a parent and of those above it, by their ids, innermost first. */
export function above(parent: string | undefined, places: Places): Map<string, string> {
  const titles = new Map<string, string>();
  for (let id = parent; id !== undefined && !titles.has(id);) {
    const place = places.get(id);
    if (place) titles.set(id, place.title.replaceAll('/', '-'));
    id = place?.parent;
  }
  return titles;
}

export const locationOf = (parent: string | undefined, places: Places): string =>
  [...above(parent, places).values()].reverse().join('/');
