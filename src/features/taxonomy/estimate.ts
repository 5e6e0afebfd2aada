import type { Plan } from '../../model/plan';
import type { Model, Question } from '../../services/models/model';
import { briefOf, titleOf } from './briefs';
import { designQuestion, FOLDER_TOKENS, mostFolders } from './designing';
import { batchesFor, filingQuestion, foldersListed } from './filing';
import type { Material } from './material';
import { MENDING_OPENING, mendingQuestion, MOST_MENDED, TITLES_SHOWN } from './mending';
import { KEPT_BACK } from './passes';
import { Tree } from './tree';
import type { View } from './view';

export interface Estimate {
  cost: number;
  requests: number;
  /** How many notes the model would file itself. */
  filed: number;
  /** The question that would be asked first. */
  first?: Question<unknown>;
}

/** What the passes would take within `dollars`, on the high side: as if the model made all the folders it may, and had much to mend. */
export function estimateOf(offline: Plan, view: View, material: Material, model: Model, dollars: number): Estimate {
  const tree = new Tree(offline, view, material);
  const left = model.isFree ? Infinity : dollars;
  const designing = tree.isOpen ? [designQuestion({ offline, view, tree }, model, left)] : [];
  const costOf = (questions: Question<unknown>[]): number =>
    questions.reduce((sum, each) => sum + model.estimateOf(each), 0);
  const unknown = Array.from({ length: tree.isOpen ? mostFolders(view.notes.length, model) : 0 }, () =>
    'x'.repeat(3 * FOLDER_TOKENS - 6),
  );
  const folders = [...foldersListed(tree, model), ...unknown];
  const batches = batchesFor(view.notes, folders, model, (1 - KEPT_BACK) * (left - costOf(designing)));
  const filing = batches.map((batch) => filingQuestion(folders, batch));
  const titles = view.notes.slice(0, TITLES_SHOWN * folders.length).map(titleOf);
  const doubtful = view.notes.slice(0, MOST_MENDED).map((note) => briefOf(note, MENDING_OPENING));
  const before = costOf([...designing, ...filing]);
  const mending = Math.min(
    costOf([mendingQuestion([{ folders, titles }], doubtful, true)]),
    Math.max(left - before, 0),
  );
  return {
    cost: before + mending,
    requests: designing.length + filing.length + 1,
    filed: batches.flat().length,
    first: [...designing, ...filing][0],
  };
}
