import * as z from 'zod/mini';
import type { Job } from '../../model/job';
import type { Model, Question } from '../../services/models/model';
import { shortened } from '../../text/sentences';
import { singleLine } from '../../text/wording';
import { CitationChecker, excerptsThatFit, HOW_TO_CITE, passagesAsData, writtenClaims } from '../../citing/checking';
import { citationMarks } from '../../citing/citation';
import type { Hit } from './find';
import type { FoundAnswer } from './quoted';

export const MOST_PASSAGES_SENT = { usual: 12, forAll: 30 };

const replySchema = z.object({
  claims: writtenClaims,
  disagreements: writtenClaims,
  complete: z.boolean(),
  searches: z.array(z.string()),
});

const TASK = `Answer the question from the passages of someone's notes, in the language of the question. Put the direct answer in the first claim, and add at most four more, unless it asks for every case of something: then give a claim for each. A passage's "dated" is the day that its note is about, and "edited" only when it was last changed. ${HOW_TO_CITE}

Where passages give different answers, never choose one silently: add an entry to "disagreements" that says what each has and which is the more recent, and cite both. Set "complete" to false if part of the question is left unanswered. If the passages do not answer it, give no claims, and put two or three other searches that might find it in "searches".`;

export interface WrittenAnswer {
  /** Null if the model finds no answer, or nothing that it said holds. */
  found: FoundAnswer | null;
  unconfirmed: string[];
  searches: string[];
}

/** The answer as a model writes it from these passages, with only the claims whose quotes are in them. */
export async function writtenAnswer(
  question: string,
  hits: Hit[],
  { model, wantsAll, now }: { model: Model; wantsAll: boolean; now: number },
  job: Job,
): Promise<WrittenAnswer> {
  const questionFor = (some: Hit[]): Question<z.infer<typeof replySchema>> => ({
    size: 'large',
    task: TASK,
    effort: 'medium',
    dated: true,
    request: question,
    data: { passages: passagesAsData(some).map((data, at) => ({ ...data, dated: some[at].source.days.at(0) })) },
    answer: replySchema,
    answerTokens: wantsAll ? Math.min(3000, model.contextTokens / 4) : 1000,
  });
  const sent = excerptsThatFit(hits.slice(0, MOST_PASSAGES_SENT[wantsAll ? 'forAll' : 'usual']), model, questionFor);
  await job.report('asking', 0, 0);
  const reply = await model.ask(questionFor(sent), job);
  const checker = new CitationChecker(sent, now);
  const claims = checker.check(reply.claims);
  const disagreements = checker
    .check(reply.disagreements)
    .map(({ text, citations }) => ({ text: `${text} ${citationMarks(citations)}`, citations }));
  const { citations, cited, unconfirmed } = checker;
  const searches = reply.searches.slice(0, 3).flatMap((search) => shortened(singleLine(search), 80) || []);
  if (citations.length === 0) return { found: null, unconfirmed, searches };
  const grounds: FoundAnswer['grounds'] = {
    first: cited[0],
    reach: reply.complete && unconfirmed.length === 0 ? 'whole' : 'most',
    corroborated: new Set(claims[0]?.citations.map((at) => citations[at].id)).size > 1,
  };
  const warnings = reply.complete ? [] : ['Your sources answer only part of the question.'];
  if (wantsAll && sent.length < hits.length)
    warnings.push(`The model saw the ${sent.length} likeliest passages, so there may be more.`);
  return { found: { claims, citations, disagreements, warnings, grounds }, unconfirmed, searches };
}
