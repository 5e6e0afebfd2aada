import * as z from 'zod/mini';
import type { Model, Question } from '../../services/models/model';
import { batchesOf, roomIn, tokensFor } from './asking';
import { TYPES } from './labels';
import { openingOf, sampleOf, titleOf, type SeenGroup, type SeenNote } from './view';

const ANSWER_TOKENS_EACH = 14;
const SUGGESTION_TOKENS = 600;
/** These bound what a pass can cost. The outliers beyond them stay where the offline plan has them. */
const MOST_OUTLIERS = 600;
const MOST_REQUESTS = 8;
const EXCERPT_LENGTHS = { 2: 160, 3: 400 };

const PLACING = `You are given the groups of someone's notes, and outliers: notes that fit no group, or fit theirs badly. Use only the ids given. A reason is one short sentence with no ids. Write in the language of the notes, and leave a list empty rather than guess.
- placements: each outlier that clearly belongs in a group other than the one it is now in.
- newGroups: three or more outliers on one subject that has no group, with a short folder name. ${TYPES}`;
const REFINING = `${PLACING}
- merges: two groups on one subject.
- splits: a group that holds distinct subjects.
- projects: a group that is a project and is not typed as one.
Give at most five merges, splits and projects in all.`;

const reason = z.string();
const placingSchema = z.object({
  placements: z.array(z.object({ note: z.string(), group: z.string() })),
  newGroups: z.array(z.object({ name: z.string(), type: z.string(), notes: z.array(z.string()), reason })),
});
const refiningSchema = z.extend(placingSchema, {
  merges: z.array(z.object({ from: z.string(), into: z.string(), reason })),
  splits: z.array(z.object({ group: z.string(), reason })),
  projects: z.array(z.object({ group: z.string(), reason })),
});
export type Advice = z.infer<typeof placingSchema> & Partial<z.infer<typeof refiningSchema>>;

export interface Refining {
  question: Question<Advice>;
  /** By the ids that the question gives them. */
  groups: Map<string, SeenGroup>;
  outliers: Map<string, SeenNote>;
}

/** The groups as fully as they fit. Where even their names do not, the largest. */
function briefsOf(groups: SeenGroup[], named: Set<string>, room: number): object[] {
  const withTitles = (count: number): object[] =>
    groups.map(({ group, notes, mixed, own }, at) => {
      // An offline name is made of the notes' words, private and secret ones among them.
      const nameless = own ? mixed : !named.has(group.id);
      const titles = sampleOf(notes, Math.max(count, nameless ? 2 : 0)).map(titleOf);
      return {
        id: `g${at + 1}`,
        name: nameless ? undefined : group.label,
        type: group.type,
        ...(titles.length > 0 && { notes: notes.length, titles }),
      };
    });
  const fitting = [8, 4, 2].map(withTitles).find((briefs) => tokensFor(briefs) <= room);
  return fitting ?? batchesOf(withTitles(0), room, tokensFor)[0] ?? [];
}

/** The questions of pass 2 or 3. Only the first of pass 2 asks about the groups themselves. */
export function refiningQuestions(
  pass: 2 | 3,
  view: { groups: SeenGroup[]; outliers: SeenNote[] },
  named: Set<string>,
  model: Model,
): Refining[] {
  const ids = new Map<string | null, string>(view.groups.map(({ group }, at) => [group.id, `g${at + 1}`]));
  const noteBrief = (note: SeenNote, at: number): object => ({
    id: `n${at + 1}`,
    nowIn: ids.get(note.group),
    title: titleOf(note),
    opening: openingOf(note, EXCERPT_LENGTHS[pass]),
  });
  const questionAbout = (groups: object[], batch: SeenNote[], whole: boolean): Question<Advice> => ({
    size: 'large',
    task: whole ? REFINING : PLACING,
    data: { groups, outliers: batch.map(noteBrief) },
    answer: whole ? refiningSchema : placingSchema,
    answerTokens: SUGGESTION_TOKENS + ANSWER_TOKENS_EACH * batch.length,
  });
  const room = roomIn(questionAbout([], [], true), model);
  const briefs = briefsOf(view.groups, named, 0.6 * room);
  const batches = batchesOf(
    view.outliers.slice(0, MOST_OUTLIERS),
    room - tokensFor(briefs),
    (note) => tokensFor(noteBrief(note, MOST_OUTLIERS)) + ANSWER_TOKENS_EACH,
  ).slice(0, MOST_REQUESTS);
  if (batches.length === 0 && pass === 2 && briefs.length > 0) batches.push([]);
  const groups = new Map(view.groups.slice(0, briefs.length).map((seen, at) => [`g${at + 1}`, seen]));
  return batches.map((batch, at) => ({
    question: questionAbout(briefs, batch, pass === 2 && at === 0),
    groups,
    outliers: new Map(batch.map((note, index) => [`n${index + 1}`, note])),
  }));
}
