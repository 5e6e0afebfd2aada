import { groupBy } from '../../text/group-by';
import { NONE } from '../groups/subjects';
import { keyOfName, type Name } from '../naming/namer';

/** A proposed folder. Notes are numbered as the corpus has them. */
export interface Folder {
  /** Those that lie directly in it. */
  notes: number[];
  children: Folder[];
  name: Name;
  /** Its notes are a series, which is divided by year and never by subject. */
  isSeries?: boolean;
  /** It was put over folders that were found apart. */
  isRoof?: boolean;
}

/** A sub-folder with more than this share of its parent's notes is the same folder under a longer path. */
export const LARGEST_PART = 0.85;

export const inOrder = (notes: number[]): number[] => notes.sort((a, b) => a - b);

export function without(notes: number[], taken: number[]): number[] {
  const gone = new Set(taken);
  return notes.filter((note) => !gone.has(note));
}

/** For each of so many notes, the index of the set that has it, or `NONE`. */
export function labelsOf(sets: number[][], count: number): Int32Array {
  const labels = new Int32Array(count).fill(NONE);
  sets.forEach((notes, label) => notes.forEach((note) => (labels[note] = label)));
  return labels;
}

export const allNotesOf = ({ notes, children }: Folder): number[] =>
  children.length === 0 ? notes : inOrder([...notes, ...children.flatMap(allNotesOf)]);

export const sizeOf = ({ notes, children }: Folder): number =>
  children.reduce((sum, child) => sum + sizeOf(child), notes.length);

/** Every folder at any depth, each before its children. */
export const everyFolder = (folders: Folder[]): Folder[] =>
  folders.flatMap((folder) => [folder, ...everyFolder(folder.children)]);

export const largestFirst = (folders: Folder[]): Folder[] => [...folders].sort((a, b) => sizeOf(b) - sizeOf(a));

/** Siblings of one name are one subject. */
export function joinNamesakes(folders: Folder[]): Folder[] {
  const keyOf = (folder: Folder): string | Folder => (folder.isSeries ? folder : keyOfName(folder.name));
  return Array.from(groupBy(folders, keyOf).values(), (same) => {
    if (same.length === 1) return same[0];
    const notes = inOrder(same.flatMap((folder) => folder.notes));
    return { ...largestFirst(same)[0], notes, children: joinNamesakes(same.flatMap(({ children }) => children)) };
  });
}

/** A folder with more sub-folders, which take their notes out of it. */
export const withParts = (folder: Folder, parts: Folder[]): Folder => ({
  ...folder,
  notes: without(folder.notes, parts.flatMap(allNotesOf)),
  children: joinNamesakes([...folder.children, ...parts]),
});

/** The tree without some of its sub-folders, whose notes and children move up. */
export function dissolving(
  folders: Folder[],
  goes: (child: Folder, parent: Folder, depth: number) => boolean,
  depth = 1,
): Folder[] {
  return folders.map((folder) => {
    const children = dissolving(folder.children, goes, depth + 1);
    const gone = children.filter((_, at) => goes(folder.children[at], folder, depth + 1));
    const notes = inOrder([...folder.notes, ...gone.flatMap((child) => child.notes)]);
    const kept = children.flatMap((child) => (gone.includes(child) ? child.children : child));
    return { ...folder, notes, children: joinNamesakes(kept) };
  });
}

/** Takes away the smallest sub-folders until at most so many folders are left, or only years are. */
export function thinned(tops: Folder[], most: number): Folder[] {
  const surplus = everyFolder(tops).length - most;
  if (surplus <= 0) return tops;
  // Of two that are as large, the one that has a name or a topic is more likely to be looked for.
  const worth = (folder: Folder): number => sizeOf(folder) * (folder.name.kind === 'subject' ? 1 : 2);
  const below = everyFolder(tops.filter(({ isSeries }) => !isSeries).flatMap(({ children }) => children));
  const gone = new Set(
    below
      .filter(({ name }) => name.kind !== 'year')
      .sort((a, b) => worth(a) - worth(b))
      .slice(0, surplus),
  );
  return dissolving(tops, (child) => gone.has(child));
}
