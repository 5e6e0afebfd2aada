import { groupBy } from '../../text/group-by';

interface Item {
  path: string;
  hash: string;
}

const archiveOf = ({ path }: Item): string => /^.*?\.zip(?=\/)/i.exec(path)?.[0] ?? '';

/** The path inside the archive, without a top folder that repeats the archive's name. */
function insideOf(item: Item): string {
  const archive = archiveOf(item);
  const inside = item.path.slice(archive.length + 1);
  const top = `${archive.slice(archive.lastIndexOf('/') + 1, -'.zip'.length)}/`;
  return inside.startsWith(top) ? inside.slice(top.length) : inside;
}

/** Exports of one account differ in a date or an id. A short number, as in `Week 2`, tells other archives apart. */
const seriesOf = (archive: string): string =>
  archive.toLowerCase().replace(/[\da-f]{8}[\da-f-]*|\d{4}[\d_.t-]*\d| ?\(\d+\)/g, '');

/**
 * Each export of an app comes in a zip with a new name. Gives earlier items the paths that they have in the newer zip,
 * if the older one has left the source, and the two are named alike or most of what both have is the same.
 */
export function followExports(earlier: Item[], documents: Item[]): <Each extends Item>(item: Each) => Each {
  const archives = groupBy(documents, archiveOf);
  archives.delete('');
  const contents = Array.from(archives, ([name, items]) => ({
    name,
    items: new Map(items.map((item) => [insideOf(item), item])),
  }));
  const paths = new Map<string, string>();
  const gone =
    archives.size > 0 ? earlier.filter((item) => archiveOf(item) !== '' && !archives.has(archiveOf(item))) : [];
  // An updated note names the export that changed it, so a series of exports is judged together.
  for (const [series, items] of groupBy(gone, (item) => seriesOf(archiveOf(item)))) {
    const matches = contents.map(({ name, items: now }) => {
      const pairs = items.flatMap((was) => {
        const next = now.get(insideOf(was));
        return next ? { was, next } : [];
      });
      const same = pairs.filter(({ was, next }) => was.hash === next.hash).length;
      return seriesOf(name) === series || 2 * same > pairs.length ? pairs : [];
    });
    for (const { was, next } of matches.sort((a, b) => b.length - a.length)[0]) paths.set(was.path, next.path);
  }
  return (item) => (paths.has(item.path) ? { ...item, path: paths.get(item.path) } : item);
}
