import { namesMoney } from '../../text/commitments';
import { dateIn } from '../../text/dates';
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
  /** The best passage of each of the nearest sources that are not cited. */
  closest: Citation[];
  /** Other searches to try, where there is no answer. */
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

/** Prices, versions, rules, rotas and whatever is said to be so now. */
const PERISHES =
  /\d ?%|\bv?\d+\.\d+\.\d|\b(?:current(?:ly)?|latest|now|nowadays|still|version|polic(?:y|ies)|rates?|fees?|limits?|allowed|must|deadline|in charge|on call|contact|phone|address|\d+ (?:hours|days|weeks|months))\b/i;

/** A recipe does not age, and the minutes of a day stay true of that day. */
function mayBeOutdated({ freshness, quote, title }: Citation, question: string): boolean {
  const said = `${question} ${title} ${quote}`;
  return (
    isOld(freshness) &&
    (/\b(?:current|latest|now|still)/i.test(question) || (!dateIn(title) && (PERISHES.test(said) || namesMoney(quote))))
  );
}

export function confidenceOf(
  { question, citations, disagreements }: Answer,
  { first, reach, corroborated }: Grounds,
): Confidence {
  const [{ freshness }] = citations;
  // A disagreement is settled, as far as it can be, when one side is recent and the other is not.
  const isOpen = disagreements.some(
    (each) => new Set(each.citations.map((at) => isOld(citations[at].freshness))).size < 2,
  );
  if (reach === 'little' || isOpen) return 'Low';
  if (reach === 'most' || disagreements.length > 0 || mayBeOutdated(citations[0], question)) return 'Medium';
  return corroborated || (freshness === 'Fresh' && OFFICIAL.includes(classOf(first))) ? 'High' : 'Medium';
}

/** One sentence on the sources that say what goes out of date, and have not been edited for three months or more. */
export function staleWarnings({ citations, question }: Answer): string[] {
  const old = citations.filter((citation) => mayBeOutdated(citation, question));
  const ages = [...new Set(old.map(({ age }) => age))].map((age) => {
    const places = citations.flatMap((each, at) => (old.includes(each) && each.age === age ? at : []));
    return `${citationMarks(places)} ${age}`;
  });
  return ages.length > 0 ? [`May be out of date. Last edited: ${inSeries(ages)}.`] : [];
}
