import type { Change } from '../model/change-set';
import { Problem } from '../model/problem';
import { BOOKMARKS } from '../notes/app-settings';
import { foldersAbove, isWithin, pathFault, pathKey } from '../notes/paths';

const refuse = (path: string, why: string): Problem =>
  new Problem(`Seedbed will not change “${path}”: ${why}. Nothing was written.`);

/** Rejects changes that reach outside the visible vault, or that contradict each other. */
export function checkChanges(changes: Change[], configFolder: string): void {
  const targets = new Set<string>();
  const arrivals = new Set<string>();
  const departures = new Set<string>();
  const edits = new Set<string>();
  const claim = (claimed: Set<string>, key: string, path: string): void => {
    if (claimed.has(key)) throw refuse(path, 'two changes name it');
    claimed.add(key);
  };

  for (const change of changes) {
    const { kind, path } = change;
    const isBookmarks = kind === 'edit' && path === `${configFolder}/${BOOKMARKS}`;
    for (const each of isBookmarks ? [] : kind === 'move' ? [change.from, path] : [path]) {
      const fault =
        pathFault(each) ?? (configFolder && isWithin(each, configFolder) && 'it is in Obsidian’s own folder');
      if (fault) throw refuse(each, fault);
    }
    // Files that exist may differ only in case. New ones may not.
    if (kind === 'create' || kind === 'move') claim(targets, pathKey(path), path);
    if (kind === 'move') claim(departures, change.from, change.from);
    if (kind === 'move') arrivals.add(path);
    if (kind === 'remove') claim(departures, path, path);
    if (kind === 'edit') claim(edits, path, path);
  }
  for (const path of edits) {
    if (!arrivals.has(path) && (departures.has(path) || targets.has(pathKey(path))))
      throw refuse(path, 'two changes name it');
  }
  for (const { path } of changes) {
    const folder = foldersAbove(path).find((above) => targets.has(pathKey(above)));
    if (folder) throw refuse(folder, 'it would be both a file and a folder');
  }
}
