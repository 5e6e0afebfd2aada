import { folderOf } from '../paths';

/** How a path in a query picks files. `source` is Dataview's: a folder at any depth, or one file. */
export type Match =
  'source' | 'within' | 'folder is' | 'file' | 'path starts' | 'path has' | 'folder has' | 'path has, in any case';

/** A path in a query, a script, a property or a setting. Links are in `notes/links`. */
export interface Reference {
  /** What reads it, as the user knows it: "Dataview". */
  by: string;
  match: Match;
  path: string;
  /** The text that `write` replaces. */
  start: number;
  end: number;
  /** The text that names these paths in its place, or null if its language cannot. Missing if it cannot be changed. */
  write?: (paths: string[]) => string | null;
  /** `name` may be a note's name, as in a link. `beside` may start at the note's folder. `own` is the note's folder. */
  form?: 'name' | 'beside' | 'own';
}

export const withoutSlashes = (folder: string): string => folder.replace(/^\/+|\/+$/g, '');

const isFile = (path: string, named: string): boolean => path === named || path === `${named}.md`;

/** Gives the test of a file's path that a query makes. */
export function testOf(match: Match, named: string): (path: string) => boolean {
  const [folder, lower] = [withoutSlashes(named), named.toLowerCase()];
  const tests: Record<Match, (path: string) => boolean> = {
    source: (path) => path.startsWith(`${folder}/`) || isFile(path, folder),
    within: (path) => path.startsWith(`${folder}/`),
    'folder is': (path) => folderOf(path) === folder,
    file: (path) => isFile(path, folder),
    'path starts': (path) => path.startsWith(named),
    'path has': (path) => path.includes(named),
    'folder has': (path) => folderOf(path).includes(named),
    'path has, in any case': (path) => path.toLowerCase().includes(lower),
  };
  return tests[match];
}
