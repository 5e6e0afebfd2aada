import * as z from 'zod/mini';
import { mapOverlapped } from '../../model/job';
import type { Model, Question } from '../../services/models/model';
import { roomIn, tokensFor } from './asking';
import { briefOf } from './briefs';
import { fileTheRest } from './engine';
import type { Tree } from './tree';
import type { SeenNote } from './view';
import type { Work } from './work';

export const FILING_OPENING = 240;
const ANSWER_TOKENS_EACH = 14;
/** Larger batches are fewer, and a model loses its place in them. */
const LARGEST_BATCH = 100;
/** A small context means a laptop, where each request can take a minute. */
const MOST_REQUESTS = { usual: 400, whenSmall: 40, smallBelow: 16_000 };
const IN_FLIGHT = 4;
/** Where not every note can be asked about, this share goes to a sample, and the rest to what the engine then doubts. */
const SAMPLE_SHARE = 0.6;

const TASK = `You are given someone's folders, and then some of their notes, each as its number, title and opening. File every note in the one folder where its owner would look for it, by the folder's number. Choose a sub-folder where one fits, and its parent where none does. Give folder 0 only to a note that fits no folder at all.`;

const answerSchema = z.object({ filed: z.array(z.object({ note: z.number(), folder: z.number() })) });
type Filing = Question<z.infer<typeof answerSchema>>;

export interface Briefed {
  note: SeenNote;
  brief: string;
}

/** Each folder in a line, numbered from 1. In a small context they go without what is said about them. */
export function foldersListed(tree: Tree, model: Model): string[] {
  const lines = (about: boolean): string[] =>
    tree.folders.map(
      (folder, at) => `${at + 1}. ${tree.nameOf(folder)}${about && folder.about ? `: ${folder.about}` : ''}`,
    );
  return lines(tokensFor(lines(true)) <= 0.4 * model.contextTokens);
}

export const filingQuestion = (folders: string[], batch: Briefed[]): Filing => ({
  size: 'small',
  task: TASK,
  shared: { folders },
  data: { notes: batch.map(({ brief }, at) => `${at + 1}. ${brief}`) },
  answer: answerSchema,
  answerTokens: 20 + ANSWER_TOKENS_EACH * batch.length,
});

/** The batches for as many of these notes, in order, as `dollars` and the user's patience allow. */
export function batchesFor(notes: SeenNote[], folders: string[], model: Model, dollars: number): Briefed[][] {
  const room = roomIn(filingQuestion(folders, []), model);
  const most = model.contextTokens < MOST_REQUESTS.smallBelow ? MOST_REQUESTS.whenSmall : MOST_REQUESTS.usual;
  const batches: Briefed[][] = [];
  let [next, left] = [0, dollars];
  while (next < notes.length && batches.length < most) {
    const batch: Briefed[] = [];
    for (let free = room; next < notes.length && batch.length < LARGEST_BATCH; next++) {
      const brief = briefOf(notes[next], FILING_OPENING);
      free -= tokensFor(brief) + 2 + ANSWER_TOKENS_EACH;
      if (free < 0) break;
      batch.push({ note: notes[next], brief });
    }
    const question = filingQuestion(folders, batch);
    if (batch.length === 0 || model.mostCostOf(question) > left) break;
    left -= model.estimateOf(question);
    batches.push(batch);
  }
  return batches;
}

async function ask(
  work: Work,
  folders: string[],
  batches: Briefed[][],
  progress: { done: number; total: number },
): Promise<void> {
  const { asking, tree, filed, unused } = work;
  const use = ({ filed: answers }: z.infer<typeof answerSchema>, some: Briefed[]): void => {
    for (const { note, folder } of answers) {
      const [path, home] = [some[note - 1]?.note.path, folder === 0 ? null : tree.folders[folder - 1]];
      if (path === undefined || home === undefined || filed.has(path)) unused.add('filing');
      else filed.set(path, home);
    }
  };
  const askAbout = async (batch: Briefed[]): Promise<void> => {
    await asking.job.report('asking', progress.done, progress.total);
    await asking.about(batch, (some) => filingQuestion(folders, some), use);
    progress.done += batch.length;
  };
  // The first request puts the folders in the service's cache. A server of the user's own takes one at a time.
  for (const batch of batches.slice(0, 1)) await askAbout(batch);
  await mapOverlapped(batches.slice(1), askAbout, asking.model.isFree ? 1 : IN_FLIGHT);
}

/** Pass 2. */
export async function fileWithModel(work: Work, dollars: number): Promise<void> {
  const { view, tree, asking, filed } = work;
  const folders = foldersListed(tree, asking.model);
  const batches = batchesFor(view.notes, folders, asking.model, dollars);
  const progress = { done: 0, total: batches.flat().length };
  if (progress.total === view.notes.length || batches.length < 2) return ask(work, folders, batches, progress);

  const sample = batches.slice(0, Math.ceil(SAMPLE_SHARE * batches.length));
  await ask(work, folders, sample, progress);
  const guesses = await fileTheRest(work);
  const doubtful = view.notes
    .slice(sample.flat().length)
    .filter(({ path }) => !filed.has(path))
    .sort((a, b) => (guesses.get(a.path)?.confidence ?? 0) - (guesses.get(b.path)?.confidence ?? 0));
  await ask(
    work,
    folders,
    batchesFor(doubtful, folders, asking.model, Infinity).slice(0, batches.length - sample.length),
    progress,
  );
}
