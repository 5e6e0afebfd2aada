import { CloseReader, type PassageAnswer } from '../../search/close-reading';
import type { Indexed } from '../../search/indexed';
import type { Question } from '../../search/question';
import { rank, type RankedPassage } from '../../search/rank';
import type { SourceIndex } from '../../search/source-index';
import { firstOfEach } from '../../text/group-by';
import type { Excerpt } from '../../citing/excerpt';
import { freshnessOf, TIERS } from '../../citing/freshness';

export interface Hit extends Excerpt<Indexed>, PassageAnswer {
  /** By its words or by its meaning, it is close enough to be given as an answer. */
  answers: boolean;
  score: number;
}

/** How many passages are read closely. Each costs a read of its note. */
export const CANDIDATES = 14;
/** What counts beside the cover. Of two equal passages, the fresher and the earlier in its note is slightly ahead. */
const WORTH = { index: 0.25, headed: 0.2, meaning: 0.8, slight: 0.01 };
/** A passage this near in meaning answers, though it shares no word with the question. */
const SAME_MEANING = 0.5;

/** A copy is no second source. Of an imported file and the note made from it, the note can be opened at the passage. */
function withoutCopies(hits: Hit[]): Hit[] {
  const isNote = ({ source }: Hit): number => Number(source.kind === 'note');
  const preferred = [...hits].sort((a, b) => isNote(b) - isNote(a) || b.score - a.score);
  return firstOfEach(preferred, ({ seen, quote }) =>
    seen.slice(quote.start, quote.end).replace(/[^\p{L}\p{N}]+/gu, ''),
  );
}

/** The best passages for a question, best first. `near` holds those that are nearest in meaning, if that is known. */
export async function findHits(
  index: SourceIndex,
  question: Question,
  { mayAnswer, near, now }: { mayAnswer: (source: Indexed) => boolean; near: RankedPassage<Indexed>[]; now: number },
): Promise<Hit[]> {
  const ranking = rank(index.sources, question, mayAnswer, CANDIDATES);
  const scoreIn = (list: RankedPassage<Indexed>[], { source, passage }: RankedPassage<Indexed>): number | undefined =>
    list.find((other) => other.source === source && other.passage === passage)?.score;
  const candidates = [...ranking.candidates, ...near.filter((each) => scoreIn(ranking.candidates, each) === undefined)];
  const sources = [...new Set(candidates.map(({ source }) => source))];
  const opened = await Promise.all(sources.map((source) => index.open(source)));
  const reader = new CloseReader(question);

  const hits = candidates.flatMap((candidate): Hit[] => {
    const open = opened[sources.indexOf(candidate.source)];
    const passage = open?.passages.at(candidate.passage);
    if (!open || !passage) return [];
    const weights = ranking.weightsIn(open.source.language);
    const reading = reader.read(open.source, open.seen, passage, weights);
    const byIndex = (scoreIn(ranking.candidates, candidate) ?? 0) / weights.reduce((sum, weight) => sum + weight, 0);
    const byMeaning = scoreIn(near, candidate) ?? near.at(-1)?.score ?? 0;
    const tier = TIERS.indexOf(freshnessOf(open.source.modified, now));
    const score =
      reading.cover +
      WORTH.index * byIndex +
      WORTH.headed * reading.headed +
      WORTH.meaning * byMeaning -
      WORTH.slight * (tier + Math.min(candidate.passage, 3));
    const answers = reading.margin > 0 || (scoreIn(near, candidate) ?? 0) >= SAME_MEANING;
    return [{ ...open, ...reading, passage, answers, score }];
  });
  return withoutCopies(hits).sort((a, b) => b.score - a.score);
}
