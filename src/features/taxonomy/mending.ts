import * as z from 'zod/mini';
import { sampleOf } from '../../grouping/likeness/sparse';
import { LOW_CONFIDENCE } from '../../model/plan';
import type { Model, Question } from '../../services/models/model';
import { groupBy } from '../../text/group-by';
import { firstThatFit, roomIn, tokensFor } from './asking';
import { briefOf, titleOf } from './briefs';
import type { Verdict } from './engine';
import { TYPES } from './labels';
import { proposedFolder, type TreeFolder } from './tree';
import type { SeenNote } from './view';
import type { Work } from './work';

export const MENDING_OPENING = 400;
export const MOST_MENDED = 150;
export const TITLES_SHOWN = 5;
const [ANSWER_TOKENS, ANSWER_TOKENS_EACH] = [500, 14];
/** A folder with fewer notes is tiny, and one is mixed when this share of its notes need a look. */
const [TINY_BELOW, MIXED_FROM] = [3, 0.5];

const TASK = `Someone's notes have been filed in these folders, which are given with their numbers, sizes and some titles. "notes" are those to look at again, each with its number, its folder (0 is none) and its opening: they fit nowhere, or their folder came out tiny or mixed. Change only what is plainly wrong, and leave a list empty rather than guess.
- moves: each note that belongs in another folder than it has.
- newFolders: for three or more of those notes on a subject that has no folder, unless "mayAdd" is false. "path" has "/" between its levels, "type" is ${TYPES}, and "about" is one short sentence.
- merges: a folder that is on the same subject as another, or too small to be worth having.
- names: last, a better name for a folder whose name does not cover what it now holds, in one to three words in the language of the notes.
A folder that is "fixed" is the owner's. It can take notes, and is neither merged away nor renamed.`;

const answerSchema = z.object({
  moves: z.array(z.object({ note: z.number(), folder: z.number() })),
  newFolders: z.array(z.extend(proposedFolder, { notes: z.array(z.number()) })),
  merges: z.array(z.object({ folder: z.number(), into: z.number() })),
  names: z.array(z.object({ folder: z.number(), name: z.string() })),
});
type Answer = z.infer<typeof answerSchema>;

export const mendingQuestion = (folders: object[], notes: string[], mayAdd: boolean): Question<Answer> => ({
  size: 'large',
  task: TASK,
  data: { mayAdd, folders, notes },
  answer: answerSchema,
  answerTokens: ANSWER_TOKENS + ANSWER_TOKENS_EACH * notes.length,
});

/** What fits nowhere, then the notes of tiny folders, then the doubtful ones of mixed folders. */
function toMend(
  { view }: Work,
  verdicts: Map<string, Verdict>,
  members: Map<TreeFolder | null, SeenNote[]>,
): SeenNote[] {
  const isDoubtful = ({ path }: SeenNote): boolean => (verdicts.get(path)?.confidence ?? 0) < LOW_CONFIDENCE;
  const made = [...members].flatMap(([folder, notes]) => (folder && folder.names.length > 0 ? [notes] : []));
  const tiny = made.filter(({ length }) => length < TINY_BELOW).flat();
  const mixed = new Set(made.filter((notes) => notes.filter(isDoubtful).length >= MIXED_FROM * notes.length).flat());
  return [
    ...new Set([
      ...(members.get(null) ?? []),
      ...tiny,
      ...view.notes.filter((note) => mixed.has(note) && isDoubtful(note)),
    ]),
  ];
}

function foldersShown({ tree }: Work, members: Map<TreeFolder | null, SeenNote[]>, model: Model): object[] {
  const withTitles = (count: number): object[] =>
    tree.folders.map((folder, at) => ({
      folder: at + 1,
      path: tree.nameOf(folder),
      fixed: folder.names.length === 0 || undefined,
      size: members.get(folder)?.length ?? 0,
      titles: count > 0 ? sampleOf(members.get(folder) ?? [], count).map(titleOf) : undefined,
    }));
  return (
    [TITLES_SHOWN, 2].map(withTitles).find((shown) => tokensFor(shown) <= model.contextTokens / 3) ?? withTitles(0)
  );
}

function apply({ tree, filed, unused }: Work, answer: Answer, notes: SeenNote[], verdicts: Map<string, Verdict>): void {
  const numbered = [...tree.folders];
  const moved = new Set<SeenNote>();
  const move = (number: number, folder: TreeFolder | null | undefined): void => {
    const note: SeenNote | undefined = notes[number - 1];
    if (!note || folder === undefined || moved.has(note)) return unused.add('filing');
    moved.add(note);
    filed.set(note.path, folder);
  };
  for (const proposed of answer.newFolders) {
    const folder = tree.add(proposed);
    if (folder) for (const number of proposed.notes) move(number, folder);
    else unused.add('folder');
  }
  for (const { note, folder } of answer.moves) move(note, folder === 0 ? null : numbered[folder - 1]);

  const merged = new Map<TreeFolder, TreeFolder>();
  const heirOf = (folder: TreeFolder): TreeFolder =>
    merged.has(folder) ? heirOf(merged.get(folder) ?? folder) : folder;
  for (const merge of answer.merges) {
    const [from, into] = [merge.folder, merge.into].map((number): TreeFolder | undefined => numbered[number - 1]);
    if (from && into && from.names.length > 0 && !merged.has(from) && heirOf(into) !== from) merged.set(from, into);
    else unused.add('change');
  }
  for (const path of verdicts.keys()) {
    const folder = filed.get(path);
    if (folder && merged.has(folder)) filed.set(path, heirOf(folder));
  }
  for (const gone of merged.keys()) tree.folders.splice(tree.folders.indexOf(gone), 1);

  for (const { folder: number, name } of answer.names) {
    const folder: TreeFolder | undefined = numbered[number - 1];
    if (!folder || merged.has(folder) || !tree.rename(folder, name)) unused.add('change');
  }
}

/** Pass 3, as far as it fits the model's context and `dollars`. */
export async function mend(work: Work, verdicts: Map<string, Verdict>, dollars: number): Promise<void> {
  const { view, tree, asking } = work;
  const { model } = asking;
  const members = groupBy(view.notes, ({ path }) => verdicts.get(path)?.folder ?? null);
  const folders = foldersShown(work, members, model);
  const bare = mendingQuestion(folders, [], tree.isOpen);
  const spare = dollars - model.mostCostOf(bare);
  if (spare < 0 || roomIn(bare, model) < 0) return;
  const lineOf = (note: SeenNote, at: number, opening: number): string => {
    const folder = verdicts.get(note.path)?.folder;
    return `${at + 1}. in ${folder ? tree.folders.indexOf(folder) + 1 : 0}: ${briefOf(note, opening)}`;
  };
  // Each token of a note brings a few of the answer, which cost more.
  const affordable = model.isFree ? Infinity : spare / model.costOf('large', { input: 1, output: 0.5 });
  const notes = firstThatFit(
    toMend(work, verdicts, members).slice(0, MOST_MENDED),
    Math.min(roomIn(bare, model), affordable),
    (note) => tokensFor(lineOf(note, MOST_MENDED, MENDING_OPENING)) + ANSWER_TOKENS_EACH,
  );
  if (notes.length === 0 && !tree.isOpen) return;
  await asking.job.report('asking', 0, 0);
  const question = (opening: number) => (): Question<Answer> =>
    mendingQuestion(
      folders,
      notes.map((note, at) => lineOf(note, at, opening)),
      tree.isOpen,
    );
  const answer = await asking.firstOf([MENDING_OPENING, 0].map(question));
  if (answer) apply(work, answer, notes, verdicts);
}
