import * as z from 'zod/mini';
import type { Job } from '../../../model/job';
import { Problem } from '../../../model/problem';
import type { Opened } from '../../../search/source-index';
import { tokensIn } from '../../../services/meter';
import type { Model, Question } from '../../../services/models/model';
import { counted, singleLine } from '../../../text/wording';
import { CitationChecker, excerptsThatFit, HOW_TO_CITE, passagesAsData, writtenClaims } from '../../../citing/checking';
import type { Excerpt } from '../../../citing/excerpt';
import type { Depth, SummaryText } from './summary-text';

/** Bounds what one summary costs. */
const MOST_TOKENS_SENT = 20_000;

const replySchema = z.object({
  overview: writtenClaims,
  points: writtenClaims,
  sections: z.array(z.object({ heading: z.string(), points: writtenClaims })),
});

const SECTIONS = {
  quick: 'Leave "sections" empty.',
  detailed: 'In "sections", go through its parts in order, twelve at most, with one to three claims for each.',
};

/** The passages in order of need: the first of each section of each source, then the second, and so on. */
function byNeed(sources: Opened[]): Excerpt[] {
  const ranked = sources.flatMap((open) => {
    let inSection = 0;
    return open.passages.map((passage, at) => {
      inSection = at > 0 && passage.headings.at(-1) === open.passages[at - 1].headings.at(-1) ? inSection + 1 : 0;
      return { excerpt: { ...open, passage }, need: sources.length > 1 ? at : inSection };
    });
  });
  return ranked.sort((a, b) => a.need - b.need).map(({ excerpt }) => excerpt);
}

/** Rejects with a `Problem` if the model fails, or nothing that it wrote holds. */
export async function writtenSummary(
  { title, sources }: { title: string; sources: Opened[] },
  depth: Depth,
  model: Model,
  now: number,
  job: Job,
): Promise<SummaryText> {
  const all = byNeed(sources);
  const inOrder = (some: Excerpt[]): Excerpt[] => {
    const places = new Map(sources.map(({ source }, at) => [source, at]));
    return [...some].sort((a, b) => places.get(a.source)! - places.get(b.source)! || a.passage.start - b.passage.start);
  };
  const questionFor = (some: Excerpt[]): Question<z.infer<typeof replySchema>> => ({
    size: 'large',
    task: `Summarise the passages, in their own language. "overview" says in two or three claims what the whole is about. "points" has the three to five things that matter most, such as decisions, figures and dates. ${SECTIONS[depth]} ${HOW_TO_CITE}`,
    data: { title, passages: passagesAsData(inOrder(some)) },
    answer: replySchema,
    answerTokens: Math.min(depth === 'quick' ? 1200 : 4000, Math.floor(model.contextTokens / 3)),
  });
  let tokens = 0;
  const affordable = all.filter(
    ({ seen, passage }) => (tokens += 40 + tokensIn(seen.slice(passage.start, passage.end))) <= MOST_TOKENS_SENT,
  );
  const sent = excerptsThatFit(affordable, model, questionFor);
  await job.report('asking', 0, 0);
  const reply = await model.ask(questionFor(sent), job);

  const checker = new CitationChecker(inOrder(sent), now);
  const [overview, points] = [checker.check(reply.overview), checker.check(reply.points)];
  const sections = reply.sections
    .map((section) => ({ heading: singleLine(section.heading), points: checker.check(section.points) }))
    .filter((section) => section.points.length > 0);
  const { citations, unconfirmed } = checker;
  if (citations.length === 0) throw new Problem('Nothing that the model wrote could be found in the text.');
  const warnings =
    sent.length < all.length
      ? [`The model read ${sent.length} of ${counted(all.length, 'passage')}, from the start of each part.`]
      : [];
  return { overview, points, sections, citations, unconfirmed, warnings };
}
