import * as z from 'zod/mini';
import type { Job } from '../../model/job';
import { between } from '../../search/period';
import { readQuestion, type Question } from '../../search/question';
import type { Model } from '../../services/models/model';
import { dateIn } from '../../text/dates';
import { firstOfEach } from '../../text/group-by';
import { shortened } from '../../text/sentences';
import { singleLine } from '../../text/wording';
import type { Hit } from './find';

const [MOST_SEARCHES, LONGEST_SEARCH] = [4, 120];

const TASK = `Someone asks a question of their own notes, which are searched by words alone. Give two to four "searches" of a few words each, in the words that a note with the answer would use: the formal term, a synonym, the name of the tool. Leave dates out of them. If the question is about some days, give the first and the last as "from" and "to", in the form 2026-03-14, and else leave both empty. Set "wantsAll" if it asks for every case of something, or for an account of a period.`;

const replySchema = z.object({
  searches: z.array(z.string()),
  from: z.string(),
  to: z.string(),
  wantsAll: z.boolean(),
});

export interface Searches {
  searches: Question[];
  /** The answer is spread over many notes. */
  wantsAll: boolean;
}

/** The question as a model would search for it. It is sent nothing of the vault. */
export async function searchesFor(question: string, model: Model, now: number, job: Job): Promise<Searches> {
  await job.report('asking', 0, 0);
  const { searches, wantsAll, ...days } = await model.ask(
    { size: 'small', task: TASK, dated: true, request: question, data: {}, answer: replySchema, answerTokens: 200 },
    job,
  );
  const [from, to] = [dateIn(days.from), dateIn(days.to)];
  const asked = readQuestion(question, now);
  const period = from && to ? between('', from, to) : asked.period;
  const texts = searches.slice(0, MOST_SEARCHES).map((search) => shortened(singleLine(search), LONGEST_SEARCH));
  const read = [asked, ...texts.map((text) => readQuestion(text, now))].filter(({ words }) => words.length > 0);
  return { searches: read.map((search) => ({ ...search, period })), wantsAll };
}

/** The best of each search in turn, with at most `each` passages of a source. */
export function takenInTurn(lists: Hit[][], each: number): Hit[] {
  const placed = lists.flatMap((hits) => {
    const taken = new Map<string, number>();
    const kept = hits.filter(({ source: { id } }) => (taken.set(id, (taken.get(id) ?? 0) + 1).get(id) ?? 0) <= each);
    return kept.map((hit, place) => ({ hit, place }));
  });
  const hits = placed.sort((a, b) => a.place - b.place).map(({ hit }) => hit);
  return firstOfEach(hits, ({ source, passage }) => `${passage.start} ${source.id}`);
}
