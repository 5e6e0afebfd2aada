import { plainName } from '../notes/left-alone';
import { safeFolderName } from '../notes/names';
import { foldersAbove, isWithin, joinPath, nameOf, pathKey } from '../notes/paths';

export const MEETINGS = /^(?:meetings?(?: notes)?|minutes)$/i;
export const JOURNAL = /^(?:daily(?: notes?)?|dailies|journals?|journal entries|diary)$/i;
/** Kinds that a root is for already. */
const ROOTED = /^(?:projects?(?: notes)?|references?(?: notes)?|resources|topics|areas|inbox|notes)$/i;

export interface KindFolder {
  name: string;
  folder: string;
}

const isCalled = (folder: string, name: string): boolean =>
  pathKey(nameOf(folder)) === pathKey(safeFolderName(name)) || plainName(nameOf(folder)) === name.toLowerCase();

/** The folder for each kind of note that needs one: one of the vault's `open` folders, or else a new one. */
export function kindFolders(
  kinds: string[],
  roots: { projectsFolder: string; referencesFolder: string },
  open: string[],
): KindFolder[] {
  return kinds
    .filter((kind) => ![MEETINGS, JOURNAL, ROOTED].some((words) => words.test(kind)))
    .map((kind) => {
      const name = kind[0].toUpperCase() + kind.slice(1);
      const own = open.find(
        (folder) =>
          isCalled(folder, name) && foldersAbove(folder).length <= 1 && !isWithin(folder, roots.projectsFolder),
      );
      return { name, folder: own ?? joinPath(roots.referencesFolder, safeFolderName(name)) };
    });
}
