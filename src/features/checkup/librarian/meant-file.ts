import { extensionOf, nameOf, stemOf } from '../../../notes/paths';
import { groupBy } from '../../../text/group-by';
import { FRONT_PAGE, textsOf, type Library } from './library';

/** In a shorter name, two swapped letters too often spell another word. */
const SHORTEST_MISTYPED = 7;

/** Signs other than these stay, since `C` is not `C++`. */
const plain = (name: string): string =>
  name
    .replace(/\.md$/i, '')
    .normalize('NFD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .replace(/[\s_–—-]+/g, ' ')
    .trim()
    .toLowerCase();

function swapsOf(name: string): string[] {
  if (name.length < SHORTEST_MISTYPED) return [];
  return Array.from(name.matchAll(/[a-z](?=[a-z])/g), ({ index: at }) =>
    [name.slice(0, at), name[at + 1], name[at], name.slice(at + 2)].join(''),
  );
}

/** Gives the one file that a dead link clearly means: by its name, by an alias, or with two letters swapped. */
export function meantFiles({
  vault,
  notes,
  whyAlone,
}: Library): (target: string) => { path: string; sure: boolean } | null {
  const byName = groupBy(vault.files.keys(), (path) => plain(nameOf(path)));
  const aliases = notes.flatMap((note) => textsOf(note, 'aliases').map((alias) => ({ alias, path: note.path })));
  const byAlias = groupBy(aliases, ({ alias }) => plain(alias));
  return (target) => {
    // Every folder may have one of these, so the name alone says nothing.
    if (FRONT_PAGE.test(stemOf(target))) return null;
    const name = plain(nameOf(target));
    const known = byName.get(name) ?? byAlias.get(plain(target))?.map(({ path }) => path);
    const [path, ...others] = new Set(known ?? swapsOf(name).flatMap((swap) => byName.get(swap) ?? []));
    if (!path || others.length > 0 || !extensionOf(path)) return null;
    if (['template', 'excluded', 'report'].includes(whyAlone(path) ?? '')) return null;
    return { path, sure: known !== undefined && !target.includes('/') };
  };
}
