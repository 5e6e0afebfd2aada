import { FileIndex } from '../../../../notes/links/file-index';
import { findDeadLinks } from '../../../../notes/links/find';
import { followLinks } from '../../../../notes/links/follow';
import { extensionOf, folderOf, resolvePath } from '../../../../notes/paths';

/** Points a note's dead links to `target` at the file `to`, as if that file had moved. Headings and labels stay. */
export function withLinkMended(
  text: string,
  path: string,
  { target, to }: { target: string; to: string },
  index: FileIndex,
): string {
  if (index.at(to) !== to || !findDeadLinks(text, path, index).some((link) => link.target === target)) return text;
  const place = resolvePath(/^\.\.?\//.test(target) ? folderOf(path) : '', target);
  if (place === null) return text;
  const former = extensionOf(to) === 'md' && extensionOf(place) !== 'md' ? `${place}.md` : place;
  return followLinks(text, {
    before: { path, index: new FileIndex([to, former]) },
    after: { path, index },
    destination: (reached) => (reached === former ? to : undefined),
  });
}
