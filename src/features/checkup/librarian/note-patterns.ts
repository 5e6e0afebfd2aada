import { folderOf, pathKey, resolvePath } from '../../../notes/paths';
import type { Library } from './library';

/** Whether a sequence fits a pattern in which `any` stands for any run. Unlike a regular expression, it cannot blow up. */
function fits(
  pattern: ArrayLike<string>,
  items: ArrayLike<string>,
  any: string,
  same: (a: string, b: string) => boolean,
): boolean {
  let [at, item, star, resume] = [0, 0, -1, 0];
  while (item < items.length) {
    if (pattern[at] === any) [star, resume] = [at++, item];
    else if (at < pattern.length && same(pattern[at], items[item])) [at, item] = [at + 1, item + 1];
    else if (star >= 0) [at, item] = [star + 1, ++resume];
    else return false;
  }
  while (pattern[at] === any) at++;
  return at === pattern.length;
}

const nameFits = (pattern: string, name: string): boolean => fits(pattern, name, '*', (a, b) => a === b);
const namesIn = (path: string): string[] => pathKey(path).replace(/\.md$/, '').split('/');

/** The files that a wikilink, a path or a pattern means when it is written in the note `from`. */
export function notesNamed({ index, notes }: Library, written: string, from: string): string[] {
  const target = /^\[\[([^|#\]]*)/.exec(written)?.[1].trim() ?? written;
  if (!target.includes('*')) return [index.reach(target, from, 'wiki')?.path ?? []].flat();
  const full = resolvePath(/^\.\.?\//.test(target) ? folderOf(from) : '', target);
  if (full === null) return [];
  const pattern = namesIn(full);
  const start = pathKey(full.slice(0, full.indexOf('*')));
  return notes
    .map(({ path }) => path)
    .filter((path) => pathKey(path).startsWith(start) && fits(pattern, namesIn(path), '**', nameFits));
}
