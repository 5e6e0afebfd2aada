import type { ChangeSet } from '../../model/change-set';
import { counted } from '../../text/wording';
import { FileIndex } from './file-index';
import { findDeadLinks } from './find';
import { followLinks } from './follow';
import { extensionOf, folderOf, resolvePath } from '../paths';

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

export function brokenLinksText({ count, clear, mended }: NonNullable<ChangeSet['brokenLinks']>): string {
  const some = mended ? `${counted(clear, 'is', 'are')} mended` : `${counted(clear, 'has', 'have')} one clear target`;
  return `${counted(count, 'link was', 'links were')} broken already.${clear > 0 ? ` Of those, ${some}.` : ''}`;
}
