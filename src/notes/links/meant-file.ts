import { withoutAccents } from '../../text/accents';
import { groupBy } from '../../text/group-by';
import type { LeftAlone } from '../left-alone';
import { extensionOf, folderOf, nameOf, stemOf } from '../paths';
import type { DeadLink } from './find';

/** The names of notes that speak for their folder. */
export const FRONT_PAGE =
  /^_?(?:readme|index|home|dashboard|licen[cs]e|changelog|contributing|claude|prd|context|updates)$/i;
const FILE =
  /^(?:md|canvas|base|pdf|png|jpe?g|gif|svg|webp|avif|bmp|mp[34]|m4a|wav|ogg|webm|mov|docx?|xlsx?|pptx?|csv|zip)$/;
const PLACEHOLDER = /\{\{|\{%|<%|\$\{/;

const namesFile = (target: string): boolean => FILE.test(extensionOf(target));

/** Pasted and imported text is full of web addresses that have lost their site. */
export const meansVault = ({ style, target }: Pick<DeadLink, 'style' | 'target'>): boolean =>
  (style === 'wiki' || (!/^(?:\/|www\.)/.test(target) && namesFile(target))) && !PLACEHOLDER.test(target);

/** A plain wikilink that reaches nothing is how Obsidian's users plan a note. */
export const isUnwritten = ({ style, embed, target }: DeadLink): boolean =>
  style === 'wiki' && !embed && (!namesFile(target) || extensionOf(target) === 'md');

interface Known {
  paths: Iterable<string>;
  notes: { path: string; properties: Record<string, unknown> }[];
  deadLinks: Map<string, DeadLink[]>;
  whyAlone: (path: string) => LeftAlone | null;
}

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
function sharedNames(deadLinks: Known['deadLinks']): Set<string> {
  const homeOf = (target: string): string => nameOf(folderOf(target)).replace(/^\.+$/, '');
  const placed = [...deadLinks.values()].flatMap((links) => links.map(({ target }) => target)).filter(homeOf);
  const byName = [...groupBy(placed, (target) => plain(nameOf(target)))];
  return new Set(byName.filter(([, targets]) => new Set(targets.map(homeOf)).size > 1).map(([name]) => name));
}

/** Gives the one file that a dead link clearly means: by its name, by an alias, or with two letters swapped. */
export function meantFiles(known: Known): (target: string) => { path: string; sure: boolean } | null {
  const { paths, notes, deadLinks, whyAlone } = known;
  const byName = groupBy(paths, (path) => plain(nameOf(path)));
  const aliases = notes.flatMap(({ path, properties }) =>
    Object.keys(properties)
      .flatMap((key) => (key.toLowerCase() === 'aliases' ? [properties[key]].flat(3) : []))
      .flatMap((alias) => (typeof alias === 'string' && isDistinctive(alias) ? { alias, path } : [])),
  );
  const byAlias = groupBy(aliases, ({ alias }) => plain(alias));
  const shared = sharedNames(deadLinks);
  return (target) => {
    const name = plain(nameOf(target));
    // Every folder may have a front page, so its name alone says nothing.
    if (FRONT_PAGE.test(stemOf(target)) || shared.has(name)) return null;
    const named = byName.get(name) ?? byAlias.get(plain(target))?.map(({ path }) => path);
    const [path, ...others] = new Set(named ?? swapsOf(name).flatMap((swap) => byName.get(swap) ?? []));
    if (!path || others.length > 0 || ['template', 'excluded', 'report'].includes(whyAlone(path) ?? '')) return null;
    return { path, sure: byName.has(name) && !target.includes('/') };
  };
}
