import { closePairs } from '../../../grouping/groups/close-calls';
import type { Corpus } from '../../../grouping/likeness/corpus';
import { folderOf, nameOf } from '../../../notes/paths';
import { groupBy } from '../../../text/group-by';
import type { FolderShape } from './report';
import { SMALL } from './shape';
import { spellingKey } from './spelling';

export interface Overlap {
  /** The larger first. */
  pair: [FolderShape, FolderShape];
  sameName: boolean;
  sameSubject: boolean;
}

/** Folders side by side with one name in two spellings, and folders anywhere whose notes are on one subject. */
export function overlapsOf(folders: FolderShape[], corpus: Corpus): Overlap[] {
  const places = new Map(folders.map(({ path }, place) => [path, place]));
  const labels = Int32Array.from(corpus.notes, ({ path }) => places.get(folderOf(path)) ?? 0);
  const keyOf = ({ path }: FolderShape): string => spellingKey(nameOf(path));
  const named = [...groupBy(folders, (folder) => `${folderOf(folder.path)}/${keyOf(folder)}`).values()].flatMap(
    ([largest, ...rest]) =>
      rest.map((other): Overlap => ({ pair: [largest, other], sameName: true, sameSubject: false })),
  );
  const close = closePairs(corpus, labels, 0)
    .map(([a, b]): Overlap['pair'] => [folders[a], folders[b]])
    .filter(([a, b]) => a.path !== '' && b.path !== '' && b.notes > SMALL)
    .filter(([a, b]) => !named.some(({ pair }) => pair[0] === a && pair[1] === b));
  return [...named, ...close.map((pair) => ({ pair, sameName: keyOf(pair[0]) === keyOf(pair[1]), sameSubject: true }))];
}
