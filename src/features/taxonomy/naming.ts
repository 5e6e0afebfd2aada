import * as z from 'zod/mini';
import type { Group, Plan } from '../../model/plan';
import { folderOf } from '../../notes/paths';
import { withBranch } from '../../plan/nesting';
import type { Model, Question } from '../../services/models/model';
import { batchesOf, roomIn, tokensFor, type Asking } from './asking';
import { TYPES, labelFrom, recastFreely, sentenceFrom, typeFrom } from './labels';
import { keywordsOf, openingOf, sampleOf, titleOf, type SeenGroup } from './view';

const ANSWER_TOKENS_EACH = 80;
const TITLES = 10;
const EXCERPTS = 3;
const EXCERPT_LENGTH = 240;

const TASK = `You are given groups of someone's notes, each with a sample of its titles and openings. Answer for every group, by its id.
- name: the folder name that its owner would choose, in one to four words, in the language of the notes, and unlike the other groups' names. It must cover the whole sample. A group that comes with a name keeps it.
- type: ${TYPES}
- summary: one plain sentence on what the notes are about.`;

const answerSchema = z.object({
  groups: z.array(z.object({ id: z.string(), name: z.string(), type: z.string(), summary: z.string() })),
});
type Answer = z.infer<typeof answerSchema>;

const briefOf = (seen: SeenGroup): object => ({
  name: seen.own && !seen.mixed ? seen.group.label : undefined,
  keywords: keywordsOf(seen),
  notes: seen.notes.length,
  titles: sampleOf(seen.notes, TITLES).map(titleOf),
  openings: sampleOf(seen.notes, EXCERPTS).map((note) => openingOf(note, EXCERPT_LENGTH)),
});

/** Each type has its own root, so another type would tear such a folder from the one around it or inside it. */
const isNested = ({ folder, type }: Group, { groups, roots }: Plan): boolean =>
  (folder !== roots[type] && folderOf(folder) !== roots[type]) ||
  (folder !== roots.unclassified && groups.some((other) => folderOf(other.folder) === folder));

const questionAbout = (batch: SeenGroup[]): Question<Answer> => ({
  size: 'small',
  task: TASK,
  data: { groups: batch.map((seen, at) => ({ id: `g${at + 1}`, ...briefOf(seen) })) },
  answer: answerSchema,
  answerTokens: 20 + ANSWER_TOKENS_EACH * batch.length,
});

/** A folder that the vault has is not asked about: it keeps its name and its type. */
export function namingQuestions(
  groups: SeenGroup[],
  model: Model,
): { batch: SeenGroup[]; question: Question<Answer> }[] {
  return batchesOf(
    groups.filter(({ exists }) => !exists),
    roomIn(questionAbout([]), model),
    (seen) => tokensFor({ id: 'g000', ...briefOf(seen) }) + ANSWER_TOKENS_EACH,
  ).map((batch) => ({ batch, question: questionAbout(batch) }));
}

/** Pass 1. `named` has the ids of the groups that the model answered for. */
export async function nameGroups(
  plan: Plan,
  groups: SeenGroup[],
  folders: string[],
  asking: Asking,
): Promise<{ plan: Plan; named: Set<string> }> {
  const questions = namingQuestions(groups, asking.model);
  const wishes = new Map<string, Pick<Group, 'label' | 'type' | 'summary'>>();
  for (const [done, { batch, question }] of questions.entries()) {
    const open = new Map(batch.map((seen, at) => [`g${at + 1}`, seen]));
    for (const { id, name, type, summary } of (await asking.ask(question, done, questions.length))?.groups ?? []) {
      const seen = open.get(id);
      const label = seen?.own ? seen.group.label : labelFrom(name);
      if (!seen || label === null) continue;
      open.delete(id);
      const allowed = seen.project || isNested(seen.group, plan) ? undefined : typeFrom(type);
      wishes.set(seen.group.id, { label, type: allowed ?? seen.group.type, summary: sentenceFrom(summary) });
    }
  }
  let renamed = plan;
  const named = new Set<string>();
  // A name that is taken the first time round may be free the second, once its group has another.
  for (const at of [...plan.groups.keys(), ...plan.groups.keys()]) {
    const group = renamed.groups[at];
    const wish = named.has(group.id) ? undefined : wishes.get(group.id);
    const next = wish && recastFreely(renamed, folders, group, wish.label, wish.type);
    if (!next) continue;
    renamed = withBranch(renamed, { ...next, summary: wish.summary });
    named.add(group.id);
  }
  return { plan: renamed, named };
}
