import { folderOf, nameOf, stemOf } from '../../../notes/paths';
import { withoutAccents } from '../../../text/accents';
import { groupBy } from '../../../text/group-by';
import { FRONT_PAGE, textsOf, type Library } from './library';

/** In a shorter name, two swapped letters too often spell another word. */
const SHORTEST_MISTYPED = 7;

/** Signs other than these stay, since `C` is not `C++`. */
const plain = (name: string): string =>
  withoutAccents(name)
    .replace(/\.md$/i, '')
    .replace(/['’]/g, '')
    .replace(/[\s_–—-]+/g, ' ')
    .trim()
    .toLowerCase();

function swapsOf(name: string): string[] {
  if (name.length < SHORTEST_MISTYPED) return [];
  return Array.from(name.matchAll(/[a-z](?=[a-z])/g), ({ index: at }) =>
    [name.slice(0, at), name[at + 1], name[at], name.slice(at + 2)].join(''),
  );
}

/** A single common word, such as `model`, has other meanings than the note that claims it. */
const isDistinctive = (alias: string): boolean => /\S\s+\S|^\p{Lu}{2,}$/u.test(alias);

/** The names that dead links give under several folders. There were several such files, whatever is left of them. */
function sharedNames(deadLinks: Library['deadLinks']): Set<string> {
  const homeOf = (target: string): string => nameOf(folderOf(target)).replace(/^\.+$/, '');
  const placed = [...deadLinks.values()].flatMap((links) => links.map(({ target }) => target)).filter(homeOf);
  const byName = [...groupBy(placed, (target) => plain(nameOf(target)))];
  return new Set(byName.filter(([, targets]) => new Set(targets.map(homeOf)).size > 1).map(([name]) => name));
}

/** Gives the one file that a dead link clearly means: by its name, by an alias, or with two letters swapped. */
export function meantFiles(library: Library): (target: string) => { path: string; sure: boolean } | null {
  const { vault, notes, deadLinks, whyAlone } = library;
  const byName = groupBy(vault.files.keys(), (path) => plain(nameOf(path)));
  const aliases = notes.flatMap((note) =>
    textsOf(note, 'aliases')
      .filter(isDistinctive)
      .map((alias) => ({ alias, path: note.path })),
  );
  const byAlias = groupBy(aliases, ({ alias }) => plain(alias));
  const shared = sharedNames(deadLinks);
  return (target) => {
    const name = plain(nameOf(target));
    // Every folder may have a front page, so its name alone says nothing.
    if (FRONT_PAGE.test(stemOf(target)) || shared.has(name)) return null;
    const known = byName.get(name) ?? byAlias.get(plain(target))?.map(({ path }) => path);
    const [path, ...others] = new Set(known ?? swapsOf(name).flatMap((swap) => byName.get(swap) ?? []));
    if (!path || others.length > 0 || ['template', 'excluded', 'report'].includes(whyAlone(path) ?? '')) return null;
    return { path, sure: byName.has(name) && !target.includes('/') };
  };
}
