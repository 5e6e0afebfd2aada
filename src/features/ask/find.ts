import type { Excerpt } from '../../citing/excerpt';
import { freshnessOf, TIERS } from '../../citing/freshness';
import { CloseReader, type PassageAnswer } from '../../search/close-reading';
import type { Indexed } from '../../search/indexed';
import type { Question } from '../../search/question';
import { rank, type RankedPassage, type RankedSource } from '../../search/rank';
import type { SourceIndex } from '../../search/source-index';
import { dateIn } from '../../text/dates';
import { firstOfEach, groupBy } from '../../text/group-by';

export interface Hit extends Excerpt<Indexed>, PassageAnswer {
  /** By its words or by its meaning, it is close enough to be given as an answer. */
  answers: boolean;
  score: number;
}

/** How many sources are opened, and how many passages of each are read closely. */
const MOST_READ = { sources: 8, passages: 8 };
/** How many passages that are near in meaning are read too. */
export const CANDIDATES = 14;
/** What counts beside the cover. Of two equal passages, the fresher and the earlier in its note is slightly ahead. */
const WORTH = { source: 3, index: 0.25, headed: 0.2, meaning: 0.8, slight: 0.01 };
/** A passage this near in meaning answers, though it shares no word with the question. */
const SAME_MEANING = 0.5;

/** A copy is no second source. Of an imported file and the note made from it, the note can be opened at the passage. */
function withoutCopies(hits: Hit[]): Hit[] {
  const isNote = ({ source }: Hit): number => Number(source.kind === 'note');
  const preferred = [...hits].sort((a, b) => isNote(b) - isNote(a) || b.score - a.score);
  return firstOfEach(
    preferred,
    ({ seen, quote, source }) =>
      // The same words in a diary are another event on each day.
      (dateIn(source.title) ?? '') + seen.slice(quote.start, quote.end).replace(/[^\p{L}\p{N}]+/gu, ''),
  );
}

/** The best passages for a question, best first. `near` holds those that are nearest in meaning, if that is known. */
export async function findHits(
  index: SourceIndex,
  question: Question,
  { mayAnswer, near, now }: { mayAnswer: (source: Indexed) => boolean; near: RankedPassage<Indexed>[]; now: number },
  most = MOST_READ,
): Promise<Hit[]> {
  const ranking = rank(index.sources, question, mayAnswer, most);
  const [nearIn, byWords] = [
    groupBy(near, ({ source }) => source),
    new Map(ranking.sources.map((each) => [each.source, each])),
  ];
  const sources = [...new Set([...byWords.keys(), ...nearIn.keys()])];
  const opened = await Promise.all(sources.map((source) => index.open(source)));
  const reader = new CloseReader(question);

  const hits = opened.flatMap((open) => {
    if (!open) return [];
    const ranked: Partial<RankedSource<Indexed>> = byWords.get(open.source) ?? {};
    const meanings = new Map(nearIn.get(open.source)?.map(({ passage, score }) => [passage, score]));
    const standing = (ranked.score ?? 0) / (ranking.sources.at(0)?.score ?? 1);
    // Where meaning is known, it can find a source that shares no word, and the words must not outweigh it.
    const bySource = WORTH.source * (near.length > 0 ? standing / 3 : standing);
    const weights = ranking.weightsIn(open.source.language);
    const tier = TIERS.indexOf(freshnessOf(open.source.modified, now));
    return [...new Set([...(ranked.passages?.keys() ?? []), ...meanings.keys()])].flatMap((number): Hit[] => {
      const passage = open.passages.at(number);
      if (!passage) return [];
      const reading = reader.read(open, passage, weights, ranked.isDated ?? false);
      const score =
        reading.worth +
        bySource +
        WORTH.index * (ranked.passages?.get(number) ?? 0) +
        WORTH.headed * reading.headed +
        WORTH.meaning * (meanings.get(number) ?? near.at(-1)?.score ?? 0) -
        WORTH.slight * (tier + Math.min(number, 3));
      const answers = reading.margin > 0 || (meanings.get(number) ?? 0) >= SAME_MEANING;
      return [{ ...open, ...reading, passage, answers, score }];
    });
  });
  const sorted = withoutCopies(hits).sort((a, b) => b.score - a.score);
  // A source on the subject that does not answer gives way to a passage that has every word of the question.
  const exact = sorted[0]?.answers ? undefined : sorted.find(({ answers, missing }) => answers && missing.length === 0);
  return exact ? [{ ...exact, score: sorted[0].score }, ...sorted.filter((hit) => hit !== exact)] : sorted;
}
