import { UNSPACED } from '../text/tokens';
import { isFiller } from './language';
import { countAt, passageAt, placeOf, type Postings } from './postings';
import type { Question, Word } from './question';

export interface Searchable extends Postings {
  /** Empty for a text that is too short to show it. */
  language: string;
}

export interface RankedPassage<Source> {
  source: Source;
  passage: number;
  score: number;
}

export interface Ranking<Source> {
  /** The best first. */
  candidates: RankedPassage<Source>[];
  /** How much each word of the question counts in a text of this language, from 0 to 1. */
  weightsIn(language: string): number[];
}

/** BM25's two constants: how soon repeats stop counting, and how much a long passage is held back. */
const SATURATION = 0.9;
const LENGTH_PENALTY = 0.5;
const FILLER_WEIGHT = 0.05;
const FRAMING_WEIGHT = 0.3;
/** One Chinese character is part of many words. */
const CHARACTER_WEIGHT = 0.6;
/** Keeps a handful of passages from making every word in them seem common. */
const PRIOR_PASSAGES = 30;

interface Census {
  passages: number;
  words: number;
  /** For each term of the question, how many passages hold it. */
  inPassages: number[];
}

/** The language of most sources, which is taken for that of the short ones too. */
export function usualLanguage(sources: Searchable[]): string {
  const counts = new Map([['eng', 0]]);
  for (const { language } of sources) if (language) counts.set(language, (counts.get(language) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/** `runs` has, for each source and each term, where the term starts and ends in the source's postings. */
function censusOf(
  sources: Searchable[],
  terms: number[],
  usual: string,
): { byLanguage: Map<string, Census>; runs: Int32Array } {
  const byLanguage = new Map<string, Census>();
  const runs = new Int32Array(2 * sources.length * terms.length);
  let run = 0;
  for (const source of sources) {
    let census = byLanguage.get(source.language || usual);
    if (!census) {
      census = { passages: 0, words: 0, inPassages: terms.map(() => 0) };
      byLanguage.set(source.language || usual, census);
    }
    census.passages += source.lengths.length;
    for (let at = 0; at < source.lengths.length; at++) census.words += source.lengths[at];
    for (let at = 0; at < terms.length; at++) {
      const start = placeOf(source.terms, terms[at]);
      let end = start;
      while (end < source.terms.length && source.terms[end] === terms[at]) end++;
      runs[run++] = start;
      runs[run++] = end;
      census.inPassages[at] += end - start;
    }
  }
  return { byLanguage, runs };
}

function weightOf({ text, frames }: Word, language: string, held: number, passages: number): number {
  const all = passages + PRIOR_PASSAGES;
  const rarity = Math.log(all / (held + 1)) / Math.log(all);
  // In capitals, “US” and “IT” are names.
  if (isFiller(text, language) && !/^\p{Lu}{2,3}$/u.test(text)) return FILLER_WEIGHT * rarity;
  if (frames) return FRAMING_WEIGHT * rarity;
  return text.length === 1 && UNSPACED.test(text) ? CHARACTER_WEIGHT * rarity : rarity;
}

/**
 * The passages that best match a question by BM25. A word is weighed among the sources of one language: in a mostly
 * English vault, the commonest German word would otherwise pass for a rare one.
 */
export function rank<Source extends Searchable>(
  sources: Source[],
  { words }: Question,
  mayAnswer: (source: Source) => boolean,
  most: number,
): Ranking<Source> {
  const owners = words.flatMap((word, at) => word.terms.map(() => at));
  const usual = usualLanguage(sources);
  const { byLanguage, runs } = censusOf(
    sources,
    words.flatMap(({ terms }) => terms),
    usual,
  );
  const weights = new Map(
    [...byLanguage].map(([language, { passages, inPassages }]) => {
      const heldBy = (word: number): number => Math.min(...inPassages.filter((_, at) => owners[at] === word));
      return [language, words.map((word, at) => weightOf(word, language, heldBy(at), passages))];
    }),
  );

  let candidates: RankedPassage<Source>[] = [];
  let least = 0;
  const keepBest = (): void => {
    candidates = candidates.sort((a, b) => b.score - a.score).slice(0, most);
    if (candidates.length === most) least = candidates[most - 1].score;
  };
  const scores = new Float64Array(sources.reduce((longest, { lengths }) => Math.max(longest, lengths.length), 0));
  sources.forEach((source, number) => {
    const { places, lengths } = source;
    const language = source.language || usual;
    const census = byLanguage.get(language)!;
    const weight = weights.get(language)!;
    scores.fill(0, 0, lengths.length);
    for (let at = 0, run = 2 * number * owners.length; at < owners.length; at++, run += 2) {
      const share = weight[owners[at]] / words[owners[at]].terms.length;
      for (let place = runs[run]; place < runs[run + 1]; place++) {
        const [passage, count] = [passageAt(places[place]), countAt(places[place])];
        const length = (lengths[passage] * census.passages) / census.words;
        const damping = SATURATION * (1 - LENGTH_PENALTY + LENGTH_PENALTY * length);
        scores[passage] += (share * count * (SATURATION + 1)) / (count + damping);
      }
    }
    for (let passage = 0; passage < lengths.length; passage++)
      if (scores[passage] > least && mayAnswer(source)) candidates.push({ source, passage, score: scores[passage] });
    if (candidates.length > 4 * most) keepBest();
  });
  keepBest();

  return { candidates, weightsIn: (language) => weights.get(language || usual) ?? words.map(() => 1) };
}
