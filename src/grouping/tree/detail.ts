import { divide } from '../groups/division';
import { SMALLEST_GROUP } from '../groups/subjects';
import { keyOfName } from '../naming/namer';
import { stretch } from '../progress';
import { closestSets } from './closest';
import { nameAmong } from './describe';
import { allNotesOf, dissolving, everyFolder, inOrder, joinNamesakes, thinned, withParts, type Folder } from './folder';
import type { Grower } from './sub-folders';

/** One step of detail multiplies or divides the number of new folders by about this. */
const STEP = 1.5;
/** Groups with less than this share of the ties that chance would give them have nothing to do with each other. */
const LEAST_PULL = 0.1;

/** Takes away sub-folders, the smallest first, then a series' years, and then joins the top folders that are most tied. */
export async function coarser({ corpus, namer, pace }: Grower, tree: Folder[]): Promise<Folder[]> {
  const most = Math.max(Math.floor(everyFolder(tree).length / STEP), 1);
  let tops = thinned(tree, most);
  if (everyFolder(tops).length > most) tops = dissolving(tops, () => true);
  const joined: Folder[] = [];
  for (const set of closestSets(corpus, tops, most, LEAST_PULL)) {
    await pace(0);
    const notes = inOrder(set.flatMap(allNotesOf));
    joined.push(set.length === 1 ? set[0] : { notes, children: [], name: namer.any(namer.offerFor(notes)) });
  }
  return joined;
}

/** Gives sub-folders to the folders whose own notes have the clearest parts. */
export async function finer({ corpus, namer, pace }: Grower, tree: Folder[]): Promise<Folder[]> {
  const folders = everyFolder(tree);
  const divisions: { folder: Folder; parts: number[][]; lead: number }[] = [];
  for (const [at, folder] of folders.entries()) {
    const step = stretch(pace, (0.7 * at) / folders.length, (0.7 * (at + 1)) / folders.length);
    const division =
      folder.isSeries || folder.notes.length < 2 * SMALLEST_GROUP ? null : await divide(corpus, folder.notes, step);
    if (division?.parts.every((part) => part.length >= SMALLEST_GROUP)) divisions.push({ folder, ...division });
  }
  const added = new Map<Folder, Folder[]>();
  let count = folders.length;
  for (const { folder, parts } of divisions.sort((a, b) => b.lead - a.lead)) {
    if (count >= STEP * folders.length) break;
    await pace(0.7);
    const named = parts.map((notes): Folder => ({ notes, children: [], name: nameAmong(namer, notes, parts) }));
    const children = joinNamesakes(
      named.filter(({ name }) => name.kind !== 'mixed' && keyOfName(name) !== keyOfName(folder.name)),
    );
    if (children.length === 1 && children[0].notes.length === folder.notes.length) continue;
    added.set(folder, children);
    count += children.length;
  }
  const divided = (folder: Folder): Folder =>
    withParts({ ...folder, children: folder.children.map(divided) }, added.get(folder) ?? []);
  return tree.map(divided);
}
