import * as z from 'zod/mini';
import type { Job } from '../../model/job';
import { emptyProfile, type Profile, type SectionId } from '../../model/profile';
import type { Model, Question } from '../../services/models/model';
import { redact } from '../../services/redact';
import { answersIn, fieldsOf } from './answers';
import type { SectionDraft } from './draft';
import { choicesFor, NONE, takeIn, unread, type HeardValue } from './gates';
import type { Field } from './questions';

const TASK = `Someone is setting up a notes app, and has answered some questions in their own words. Find the values of the fields below in "answer" and, if there is one, in their "reply" to a follow-up question.
Give one entry for each value, and one for each item of a list. Give none for a field that they did not speak about. Never guess.
"value": a few words in their language, or exactly one of the field's choices. Copy a name letter for letter.
"span": the words of theirs that state the value, copied exactly as one unbroken passage. For a name, it contains the name.
"aliases": the other names that they gave a project or person. "about": a few of their exact words that describe a project or person. Both are otherwise empty.
"confidence": from 0 to 1. Over 0.85 if they said so plainly, 0.5 to 0.85 if they implied it, and under 0.5 if it is unclear.`;

const TOKENS_FOR_ONE = 80;
const TOKENS_FOR_A_LIST = 400;
/** About five minutes of speech. */
const LONG_ANSWER = 'word '.repeat(1000);

function describe(field: Field): string {
  const { key, kind, question, choices = [] } = field;
  const meanings = choices.map(({ value, label, detail }) => `"${value}" (${label}: ${detail})`);
  if (choicesFor(field)?.includes(NONE)) meanings.push(`"${NONE}" (they ask for this to be left out)`);
  const shape = kind === 'choice' ? `Choices: ${meanings.join(', ')}.` : kind === 'text' ? 'One value.' : 'A list.';
  return `- ${key}: ${question} ${shape}`;
}

function questionFor(fields: Field[], data: object): Question<{ values: HeardValue[] }> {
  const found = z.object({
    field: z.string(),
    span: z.string(),
    value: z.string(),
    aliases: z.array(z.string()),
    about: z.string(),
    confidence: z.number(),
  });
  const lists = fields.filter(({ kind }) => kind === 'list' || kind === 'named').length;
  return {
    size: 'small',
    task: `${TASK}\n\nFields:\n${fields.map(describe).join('\n')}`,
    data,
    answer: z.object({ values: z.array(found) }),
    answerTokens: TOKENS_FOR_ONE * (fields.length + 1) + TOKENS_FOR_A_LIST * lists,
    uncached: true,
  };
}

const askedIn = (id: SectionId, profile: Profile): Field[] => fieldsOf(id, profile).filter(({ question }) => question);

/** What a long answer to the longest section costs, with its follow-up. */
export function costOfAnswer(model: Model): number {
  const question = questionFor(askedIn('b', emptyProfile()), { answer: LONG_ANSWER });
  return 2 * model.costOf(question.size, model.tokensOf(question));
}

/** Has a model read a section's answer, or on the follow-up's page that one field again. Nothing else is sent. */
export async function readAnswer(
  model: Model,
  { id, saved, draft: given }: { id: SectionId; saved: Profile; draft: SectionDraft },
  job: Job,
): Promise<SectionDraft> {
  const again = given.page === 'follow-up';
  const draft = again ? given : unread(given);
  const { answer, followUp } = draft;
  const known = answersIn(id, saved, {}, draft);
  const all = askedIn(id, known);
  const doubt = all.find(({ key }) => key === followUp?.field);
  const fields = again && doubt ? [doubt] : all;
  const reply = (doubt && followUp?.reply.trim()) ?? '';
  const data = { answer, ...(reply && { followUp: doubt?.question, reply }) };
  const { values } = await model.ask(questionFor(fields, data), job);
  // The model quotes the text as it was sent.
  return takeIn(draft, known, fields, { found: values, said: [answer, reply].map((text) => redact(text).text) });
}
