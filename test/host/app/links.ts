import { inside, nameOf, parentOf } from '../vault/paths';
import type { Vault } from '../vault/vault';

/** The file that a link leads to: by its path from the note or the root, or else by the end of a path. */
export function resolveLink(vault: Vault, link: string, from: string) {
  const target = link.split('#')[0] || from;
  const parts: string[] = [];
  for (const part of inside(parentOf(from), target).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  const exact = [parts.join('/'), target].flatMap(
    (path) => vault.getFileByPath(path) ?? vault.getFileByPath(`${path}.md`) ?? [],
  );
  const ends = [`/${target}`.toLowerCase(), `/${target}.md`.toLowerCase()];
  const namesakes = ends.flatMap((end) => vault.filesNamed(nameOf(end)));
  return exact[0] ?? namesakes.find(({ path }) => ends.some((end) => `/${path.toLowerCase()}`.endsWith(end)));
}
