import { inSeries } from '../../text/wording';
import { classOf } from './catalogue/classify';
import { citationMarks, type Citation, type Claim } from '../../citing/citation';
import type { Excerpt } from '../../citing/excerpt';
import { isOld } from '../../citing/freshness';

export type Confidence = 'High' | 'Medium' | 'Low';

export interface Answer {
  question: string;
  /** Empty for everywhere. */
  folder: string;
  /** What a model wrote. Without one, the citations are the answer. */
  claims: Claim[];
  /** Empty when the vault does not say. */
  citations: Citation[];
  confidence: Confidence | null;
  disagreements: Claim[];
  /** What the reader should know before relying on it. */
  warnings: string[];
  /** What a model said without a citation that holds. It is never shown as fact. */
  unconfirmed: string[];
  /** Where there is no answer: the nearest passages, and other searches to try. */
  closest: Citation[];
  suggestions: string[];
  writtenBy?: string;
  /** In US dollars. */
  spent: number;
}

/** What an answer rests on. */
export interface Grounds {
  first: Excerpt;
  /** How much of the question it answers. */
  reach: 'whole' | 'most' | 'little';
  /** A second source says the same. */
  corroborated: boolean;
}

/** Documents that are written to be relied on. */
const OFFICIAL = ['wiki', 'process', 'reference'];

export const LOW_CONFIDENCE =
  'Low confidence: this answer rests on limited or possibly outdated sources. Check it before you act on it.';

export function confidenceOf(
  { citations, disagreements }: Answer,
  { first, reach, corroborated }: Grounds,
): Confidence {
  const [{ freshness }] = citations;
  // A disagreement is settled, as far as it can be, when one side is recent and the other is not.
  const isOpen = disagreements.some(
    (each) => new Set(each.citations.map((at) => isOld(citations[at].freshness))).size < 2,
  );
  if (reach === 'little' || isOpen || citations.every((each) => each.freshness === 'Stale')) return 'Low';
  if (reach === 'most' || disagreements.length > 0 || isOld(freshness)) return 'Medium';
  return corroborated || (freshness === 'Fresh' && OFFICIAL.includes(classOf(first))) ? 'High' : 'Medium';
}

/** One sentence on the sources that have not been edited for three months or more. */
export function staleWarnings(citations: Citation[]): string[] {
  const old = citations.filter(({ freshness }) => isOld(freshness));
  const ages = [...new Set(old.map(({ age }) => age))].map((age) => {
    const places = citations.flatMap((each, at) => (old.includes(each) && each.age === age ? at : []));
    return `${citationMarks(places)} ${age}`;
  });
  return ages.length > 0 ? [`May be out of date. Last edited: ${inSeries(ages)}.`] : [];
}
