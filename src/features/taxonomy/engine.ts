import { NONE } from '../../grouping/groups/subjects';
import { agreementWith } from '../../grouping/outline/agreement';
import { fileNotes } from '../../grouping/outline/filing';
import type { Wish } from '../../grouping/outline/wish';
import { paceOf, unmeasured } from '../../grouping/progress';
import { nameOf, pathKey } from '../../notes/paths';
import type { TreeFolder } from './tree';
import type { Work } from './work';

export interface Verdict {
  folder: TreeFolder | null;
  confidence: number;
}

/** For each note of the corpus, its folder by the model's word, or the user's folder that it stays in. */
function labelsOf({ offline, view, tree, filed, corpus, places }: Work): Int32Array {
  const labels = new Int32Array(corpus.notes.length).fill(NONE);
  const numbers = new Map<TreeFolder | null, number>(tree.folders.map((folder, at) => [folder, at]));
  const byPath = new Map(tree.folders.map((folder, at) => [pathKey(tree.pathOf(folder)), at]));
  const own = new Map<string | null, number | undefined>(
    view.own.map(({ id, folder }) => [id, byPath.get(pathKey(folder))]),
  );
  const free = new Set(view.free.map(({ path }) => path));
  for (const { path, group } of offline.notes) {
    const place = places.get(path);
    if (place !== undefined)
      labels[place] = (free.has(path) ? numbers.get(filed.get(path) ?? null) : own.get(group)) ?? NONE;
  }
  return labels;
}

/** By path, where each free note goes and how sure that is. The engine files those that the model has not, from its examples. */
export async function fileTheRest(work: Work): Promise<Map<string, Verdict>> {
  const { view, tree, filed, corpus, places, asking } = work;
  const pace = paceOf(unmeasured(asking.job));
  const given = labelsOf(work);
  const wishes = tree.folders.map((folder): Wish => ({ phrases: [nameOf(tree.nameOf(folder))], examples: [] }));
  given.forEach((label, note) => wishes[label]?.examples.push(note));
  const guessed = view.free.every(({ path }) => filed.has(path)) ? undefined : await fileNotes(corpus, wishes, pace);
  const agreement = await agreementWith(corpus, guessed?.labels ?? given, pace);
  return new Map(
    view.free.map(({ path }): [string, Verdict] => {
      const [place, said] = [places.get(path) ?? NONE, filed.get(path)];
      const folder = said === undefined ? (tree.folders[guessed?.labels[place] ?? NONE] ?? null) : said;
      const confidence = said ? agreement[place] : guessed?.confidences[place];
      return [path, { folder, confidence: folder ? (confidence ?? 0) : 0 }];
    }),
  );
}
