import { dayOf } from '../text/dates';
import { UNSPACED } from '../text/tokens';
import { isFiller } from './language';
import { countAt, passageAt, placeOf, type Postings } from './postings';
import type { Question, Word } from './question';

export interface Searchable extends Postings {
  /** Empty for a text that is too short to show it. */
  language: string;
  /** The terms of its name, heading and aliases. */
  names: number[];
  /** The days that it is about. */
  days: string[];
  modified: number;
}

export interface RankedPassage<Source> {
  source: Source;
  passage: number;
  score: number;
}

export interface RankedSource<Source> {
  source: Source;
  score: number;
  /** Its likeliest passages, by their number, each with its share of the question. */
  passages: Map<number, number>;
  /** It is of the day, month or year that the question names. */
  isDated: boolean;
}

export interface Ranking<Source> {
  /** The best first. */
  sources: RankedSource<Source>[];
  /** How much each word of the question counts in a text of this language, from 0 to 1. */
  weightsIn(language: string): number[];
}

/** BM25's two constants, for a passage and for a whole source: how soon repeats stop counting, and how much length is held back. */
const BM25 = { passage: { saturation: 0.9, length: 0.5 }, whole: { saturation: 1.2, length: 0.75 } };
/** What a source's best passage, its names and its date count for, beside its words as a whole. */
const WORTH = { passage: 0.7, names: 0.8, date: 3, otherDate: 0.8 };
const FILLER_WEIGHT = 0.05;
const FRAMING_WEIGHT = 0.3;
/** One Chinese character is part of many words. */
const CHARACTER_WEIGHT = 0.6;
/** Keeps a handful of texts from making every word in them seem common. */
const PRIOR = 30;

interface Census {
  sources: number;
  passages: number;
  words: number;
  /** For each term of the question, how many passages and how many sources hold it. */
  inPassages: number[];
  inSources: number[];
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
): { byLanguage: Map<string, Census>; runs: Int32Array; sizes: Float64Array } {
  const byLanguage = new Map<string, Census>();
  const [runs, sizes] = [new Int32Array(2 * sources.length * terms.length), new Float64Array(sources.length)];
  let run = 0;
  sources.forEach((source, number) => {
    let census = byLanguage.get(source.language || usual);
    if (!census) {
      census = { sources: 0, passages: 0, words: 0, inPassages: terms.map(() => 0), inSources: terms.map(() => 0) };
      byLanguage.set(source.language || usual, census);
    }
    for (let at = 0; at < source.lengths.length; at++) sizes[number] += source.lengths[at];
    census.sources += Number(source.lengths.length > 0);
    census.passages += source.lengths.length;
    census.words += sizes[number];
    for (let at = 0; at < terms.length; at++) {
      const start = placeOf(source.terms, terms[at]);
      let end = start;
      while (end < source.terms.length && source.terms[end] === terms[at]) end++;
      runs[run++] = start;
      runs[run++] = end;
      census.inPassages[at] += end - start;
      census.inSources[at] += Number(end > start);
    }
  });
  return { byLanguage, runs, sizes };
}

const rarityOf = (held: number, among: number): number =>
  Math.log((among + PRIOR) / (held + 1)) / Math.log(among + PRIOR);

function weightOf({ text, frames }: Word, language: string, rarity: number): number {
  // In capitals, “US” and “IT” are names.
  if (isFiller(text, language) && !/^\p{Lu}{2,3}$/u.test(text)) return FILLER_WEIGHT * rarity;
  if (frames) return FRAMING_WEIGHT * rarity;
  return text.length === 1 && UNSPACED.test(text) ? CHARACTER_WEIGHT * rarity : rarity;
}

function saturated(count: number, size: number, { saturation, length }: (typeof BM25)['whole']): number {
  return (count * (saturation + 1)) / (count + saturation * (1 - length + length * size));
}

/**
 * The sources that best match a question, by BM25 over each as a whole and over its passages. A word is weighed among
 * the sources of one language: in a mostly English vault, the commonest German word would otherwise pass for a rare one.
 */
export function rank<Source extends Searchable>(
  sources: Source[],
  { words, period }: Question,
  mayAnswer: (source: Source) => boolean,
  most: { sources: number; passages: number },
): Ranking<Source> {
  const owners = words.flatMap((word, at) => word.terms.map(() => at));
  const terms = words.flatMap((word) => word.terms);
  const usual = usualLanguage(sources);
  const { byLanguage, runs, sizes } = censusOf(sources, terms, usual);
  const weights = new Map(
    [...byLanguage].map(([language, census]) => {
      const by = (counts: number[], among: number): number[] =>
        words.map((word, at) =>
          weightOf(word, language, rarityOf(Math.min(...counts.filter((_, term) => owners[term] === at)), among)),
        );
      return [
        language,
        { passage: by(census.inPassages, census.passages), whole: by(census.inSources, census.sources) },
      ];
    }),
  );
  const dated = sources.map(
    ({ days, modified }) =>
      !!period && (days.length === 0 && period.isRelative ? [dayOf(modified)] : days).some(period.holds),
  );
  const inPeriod = dated.filter(Boolean).length;
  const byDate = WORTH.date * rarityOf(inPeriod, sources.length);

  const scores = new Float64Array(sources.reduce((longest, { lengths }) => Math.max(longest, lengths.length), 0));
  /** Leaves each passage's score in `scores`. The words of a date that a source is of say nothing more about it. */
  function scoreOf(number: number, byNames = 1): number {
    const { places, lengths, names, language, days } = sources[number];
    const [census, weight] = [byLanguage.get(language || usual)!, weights.get(language || usual)!];
    const isOfOtherDays = inPeriod > 0 && !dated[number] && days.length > 0;
    let [whole, best] = [dated[number] ? byDate : 0, 0];
    scores.fill(0, 0, lengths.length);
    for (let at = 0, run = 2 * number * owners.length; at < owners.length; at++, run += 2) {
      const word = words[owners[at]];
      if (runs[run] === runs[run + 1] || (dated[number] && word.isDate)) continue;
      const isNamed = names.includes(terms[at]);
      // The 11th of April has nothing of the 11th of March.
      if (isOfOtherDays && isNamed && word.isDate) continue;
      const share = (weight.passage[owners[at]] / word.terms.length) * (isNamed ? byNames : 1);
      let total = 0;
      for (let place = runs[run]; place < runs[run + 1]; place++) {
        const [passage, count] = [passageAt(places[place]), countAt(places[place])];
        scores[passage] += share * saturated(count, (lengths[passage] * census.passages) / census.words, BM25.passage);
        best = Math.max(best, scores[passage]);
        total += count;
      }
      const held = saturated(total, (sizes[number] * census.sources) / census.words, BM25.whole);
      whole += (weight.whole[owners[at]] / word.terms.length) * (held + (isNamed ? WORTH.names : 0));
    }
    return (whole + WORTH.passage * best) * (isOfOtherDays ? WORTH.otherDate : 1);
  }

  const found = sources.flatMap(({ lengths }, number) => {
    const score = lengths.length > 0 ? scoreOf(number) : 0;
    return score > 0 ? { number, score } : [];
  });
  const ranked: RankedSource<Source>[] = [];
  for (const { number, score } of found.sort((a, b) => b.score - a.score)) {
    const source = sources[number];
    if (ranked.length === most.sources) break;
    if (!mayAnswer(source)) continue;
    // Every passage has its source's names, so they do little to choose between them.
    scoreOf(number, 0.5);
    const total = weights.get(source.language || usual)!.passage.reduce((sum, weight) => sum + weight, 0);
    const all = Array.from(source.lengths, (_, passage): [number, number] => [passage, scores[passage] / total]);
    const passages = new Map(all.sort((a, b) => b[1] - a[1]).slice(0, most.passages));
    ranked.push({ source, score, passages, isDated: dated[number] });
  }
  return { sources: ranked, weightsIn: (language) => weights.get(language || usual)?.passage ?? words.map(() => 1) };
}
