import * as z from 'zod/mini';
import type { Plan } from '../../model/plan';
import { nestingOf } from '../../plan/nesting';
import type { Model, Question } from '../../services/models/model';
import { groupBy } from '../../text/group-by';
import { firstThatFit, roomIn, tokensFor } from './asking';
import { briefOf } from './briefs';
import { TYPES } from './labels';
import { proposedFolder, type Tree } from './tree';
import type { View } from './view';
import type { Work } from './work';

export const DESIGN_OPENING = 120;
/** What one folder takes, in the answer and in each later question. */
export const FOLDER_TOKENS = 45;
/** The most of the cap that this pass may hold back, and the least that is worth showing. */
const [SHARE_OF_CAP, LEAST_TOKENS] = [0.7, 1000];
/** The folders may take this share of a small context, since every later question repeats them. */
const FOLDERS_SHARE = 0.25;

export const HOW_TO_DESIGN = `Design the folders that their owner would have made.
- Go by subject, as the owner would look for a note: one folder for each subject, area of life or work, course, tool or series of meetings. Do not go by a note's form or length.
- A subject with three notes or more gets its own folder. Keep a large subject in one folder, and give it sub-folders only where it has plainly separate parts. One series of meetings or one course is one folder.
- Put related folders under a parent only when that keeps the top level short. Two levels are usually enough.
- A name is one to three plain words, in the language of the notes. No "Miscellaneous": what fits nowhere goes to an inbox.`;

const taskFor = (
  most: number,
): string => `You are given someone's notes, each as its title and opening. ${HOW_TO_DESIGN}
- With "groups" in place of "notes", you see only a sample, in groups that a program made by shared words. They show the sizes, and are often wrong.
- "fixed" folders stay as they are, and "vault" lists other folders that the owner has. To use one, give its path exactly. Make no second folder for its subject. With "addWithin", new folders may lie only in those, where "/" is the top.
- "owner" says how they work.
Give at most ${most} folders, parents too. For each: "path", with "/" between the levels; "type", which is ${TYPES}; and "about", one short sentence on what belongs there, by which someone else can file the notes.`;

const answerSchema = z.object({ folders: z.array(proposedFolder) });
type Design = Question<z.infer<typeof answerSchema>>;

/** More notes want more folders, and far fewer than in proportion. */
export const mostFolders = (notes: number, model: Model): number =>
  Math.floor(Math.min(6 + 2.5 * Math.sqrt(notes), 200, (FOLDERS_SHARE * model.contextTokens) / FOLDER_TOKENS));

/** The sample in the offline tree. Its names are left out, since they can come from private notes and from secrets. */
function inGroups(plan: Plan, view: View, sample: { group: string | null; brief: string }[]): object[] {
  const nesting = nestingOf(plan);
  const sizes = groupBy(view.notes, ({ group }) => group);
  const shown = groupBy(sample, ({ group }) => group);
  const placeOf = (id: string | null): string | undefined => {
    const group = nesting.group(id);
    if (!group || group.type === 'unclassified') return undefined;
    return [...nesting.above(group), group]
      .map((each) => nesting.childrenOf(nesting.parentOf(each)).indexOf(each) + 1)
      .join('.');
  };
  return Array.from(shown, ([id, notes]) => ({
    group: placeOf(id) ?? 'none',
    size: sizes.get(id)?.length,
    sample: notes.map(({ brief }) => brief),
  })).sort((a, b) => a.group.localeCompare(b.group, 'en', { numeric: true }));
}

/** Pass 1's question, within the model's context and `dollars`. With `share` below 1 it shows less than would fit. */
export function designQuestion(
  { offline, view, tree }: { offline: Plan; view: View; tree: Tree },
  model: Model,
  dollars: number,
  { opening = DESIGN_OPENING, share = 1 } = {},
): Design {
  const most = mostFolders(view.notes.length, model);
  const spare = model.contextTokens / 10;
  const context = {
    owner: view.owner,
    fixed: firstThatFit(
      tree.folders.map((each) => [tree.nameOf(each), each.about].filter(Boolean).join(': ')),
      spare,
      tokensFor,
    ),
    vault: tree.stars ? undefined : firstThatFit(view.folders, spare, tokensFor),
    addWithin: tree.stars,
  };
  const thorough: Design = {
    size: 'large',
    effort: 'medium',
    task: taskFor(most),
    data: context,
    answer: answerSchema,
    answerTokens: 20 + FOLDER_TOKENS * most,
  };
  const bare: Design =
    model.mostCostOf(thorough) <= (SHARE_OF_CAP * dollars) / 2 ? thorough : { ...thorough, effort: 'low' };
  const affordable = (SHARE_OF_CAP * dollars - model.mostCostOf(bare)) / model.costOf('large', { input: 1, output: 0 });
  const room =
    share * Math.min(roomIn(bare, model), Number.isFinite(affordable) ? Math.max(affordable, LEAST_TOKENS) : Infinity);

  const briefs: { group: string | null; path: string; brief: string }[] = [];
  const groups = new Set<string | null>();
  let left = room;
  for (const note of view.notes) {
    const brief = briefOf(note, opening);
    left -= tokensFor(brief) + (groups.has(note.group) ? 0 : 15);
    if (left < 0) break;
    groups.add(note.group);
    briefs.push({ group: note.group, path: note.path, brief });
  }
  const all = briefs.length === view.notes.length;
  const notes = all ? briefs.sort((a, b) => (a.path < b.path ? -1 : 1)).map(({ brief }) => brief) : undefined;
  return { ...bare, data: { ...context, notes, groups: all ? undefined : inGroups(offline, view, briefs) } };
}

/** Pass 1. If the model refuses, it is shown titles alone, and then fewer of them. */
export async function design(work: Work, dollars: number): Promise<boolean> {
  const { asking, tree, unused, view } = work;
  const manners = [{}, { opening: 0 }, { opening: 0, share: 0.3 }];
  const answer = await asking.firstOf(
    manners.map((manner) => () => designQuestion(work, asking.model, dollars, manner)),
  );
  // A few more than were asked for are no fault.
  const most = Math.ceil(1.3 * mostFolders(view.notes.length, asking.model));
  answer?.folders.forEach((folder, at) => (at < most && tree.add(folder)) || unused.add('folder'));
  return answer !== null;
}
