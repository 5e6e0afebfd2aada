import { compareText } from '../text/wording';
import type { Spelling } from './spelling';
import { rootOf } from './terms';

/** A heading says what a note is about. A word in its body may be there for any reason. */
const HEADING_WORTH = 1.3;
/** People name folders after things with names: "Postgres" rather than "Tables". Half the notes must use it for the full worth. */
const PROPER_WORTH = 2;
/** A longer phrase takes the place of a word in it when it accounts for this share of the word's uses. */
const EXTENSION_SHARE = 0.55;
const PHRASES_GIVEN = 12;

/** Words that would fit a folder on any subject. They serve in a longer name, or when nothing else does. */
const VAGUE = new Set(
  `add change chapter check create define display find good help important include install learn lecture list look material
  method number object open page people problem property provide relevant run section set show start step system time type
  value week work write year file function element version`
    .split(/\s+/)
    .map(rootOf),
);

/** How a group's notes use a phrase. */
export interface Evidence extends Spelling {
  roots: string[];
  /** How many of the group's notes have it in a heading. */
  headings: number;
  /** The shares of the group's notes that have it in a heading, in their prose, and anywhere. */
  inHeadings: number;
  inProse: number;
  inNotes: number;
  /** Of all the notes that have it in a heading, and anywhere, the shares that are in the group. */
  ownsHeadings: number;
  ownsNotes: number;
}

export interface KeyPhrase {
  /** As the notes usually spell it. */
  text: string;
  roots: string[];
  score: number;
}

function scoreOf(phrase: Evidence, peopled: boolean): number {
  const { roots, headings, ownsNotes, proper } = phrase;
  const asHeading = phrase.inHeadings ** 0.7 * phrase.ownsHeadings * (0.5 + 0.5 * ownsNotes) * (headings > 1 ? 1 : 0.5);
  // A word that no heading has is more often a verb or an aside than a subject.
  const asWord = phrase.inNotes * ownsNotes ** 0.8 * (headings > 0 ? 1 : 0.5);
  let score = HEADING_WORTH * asHeading + asWord;
  if (peopled && phrase.inHeadings < 0.2 && /^\p{Lu}\p{Ll}/u.test(phrase.text)) score *= 0.1;
  else if (proper && headings > 1) score *= 1 + (PROPER_WORTH - 1) * Math.min(Math.max(4 * phrase.inNotes - 1, 0), 1);
  if (roots.every((root) => VAGUE.has(root))) score *= 0.4;
  return roots.join('').length === 1 ? score * 0.7 : score;
}

const coverOf = (phrase: Evidence): number => HEADING_WORTH * phrase.inHeadings + phrase.inProse;

/** "Lighting" becomes "harbour lighting" when that is how the notes mostly say it. */
function extended(seed: Evidence, phrases: Evidence[]): Evidence {
  const inner = ` ${seed.roots.join(' ')} `;
  const longer = phrases.filter(
    (phrase) =>
      phrase.roots.length > seed.roots.length &&
      ` ${phrase.roots.join(' ')} `.includes(inner) &&
      ((phrase.headings >= Math.max(EXTENSION_SHARE * seed.headings, 2) && phrase.inHeadings >= 0.25) ||
        coverOf(phrase) >= EXTENSION_SHARE * coverOf(seed)),
  );
  const worth = (phrase: Evidence): number => coverOf(phrase) * Math.sqrt(phrase.roots.length);
  return longer.sort((a, b) => worth(b) - worth(a))[0] ?? seed;
}

/** The best phrases first. None starts from a word that a better one has. */
export function rankPhrases(evidence: Evidence[], peopled: boolean): KeyPhrase[] {
  const scored = evidence
    .map((phrase) => ({ phrase, score: scoreOf(phrase, peopled) }))
    .sort((a, b) => b.score - a.score || compareText(a.phrase.text, b.phrase.text))
    .slice(0, 200);
  const candidates = scored.map(({ phrase }) => phrase);
  const chosen: KeyPhrase[] = [];
  const used = new Set<string>();
  for (const { phrase, score } of scored) {
    if (chosen.length === PHRASES_GIVEN) break;
    if (phrase.roots.some((root) => used.has(root))) continue;
    const { text, roots } = extended(phrase, candidates);
    for (const root of roots) used.add(root);
    chosen.push({ text, roots, score });
  }
  return chosen;
}
