import type { Document } from '../../model/document';
import type { FileInfo } from '../../model/vault';
import { FileIndex } from '../../notes/links/file-index';
import { findDeadLinks } from '../../notes/links/find';
import { folderOf, resolvePath } from '../../notes/paths';
import type { Survey } from './survey';

/** A note is no reason to bring anything else out of a hidden folder. */
const MEDIA = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp|heic|pdf|mp[34]|m4a|wav|ogg|webm|mov)$/i;
const NOTHING = new FileIndex([]);

/** The pictures that notes show from hidden folders, where editors such as Typora and GitBook keep them. */
export async function hiddenPictures(documents: Document[], { hasHidden, hiddenFile }: Survey): Promise<FileInfo[]> {
  const paths = (hasHidden ? documents : [])
    .filter(({ markdown }) => /[("'/\\[<]\.\w[^\s/\\]*[/\\]/.test(markdown))
    .flatMap(({ markdown, path }) =>
      findDeadLinks(markdown, path, NOTHING, ({ target }) => MEDIA.test(target)).flatMap(({ target }) =>
        [folderOf(path), ''].flatMap((from) => resolvePath(from, target.replaceAll('\\', '/')) ?? []),
      ),
    )
    .filter((path) => /(?:^|\/)\.[^/]+\//.test(path));
  const files: FileInfo[] = [];
  for (const path of new Set(paths)) files.push(...(await hiddenFile(path)));
  return files;
}
