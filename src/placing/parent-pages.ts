import { folderOf, isWithin, nameOf, pathKey, stemOf } from '../notes/paths';
import { groupBy } from '../text/group-by';
import type { FolderNotePlace } from './folder-note-places';
import type { PlacedNote } from './layout';

/** A Notion page lists the pages below it. A new folder that holds just these has that page in place of an index. */
export function withoutParentPages(places: FolderNotePlace[], notes: PlacedNote[]): FolderNotePlace[] {
  const folders = groupBy(notes, ({ path }) => folderOf(path));
  const hasParentPage = (folder: string): boolean => {
    const own = folders.get(folder) ?? [];
    const page = own.find(({ path }) => pathKey(stemOf(path)) === pathKey(nameOf(folder)))?.document;
    if (page?.format !== 'notion' || page.shelf === '') return false;
    return page.markdown.includes('[[') && own.every(({ document }) => isWithin(document.shelf, page.shelf));
  };
  return places.filter(({ kind, path, replaces }) => kind !== 'index' || replaces || !hasParentPage(folderOf(path)));
}
