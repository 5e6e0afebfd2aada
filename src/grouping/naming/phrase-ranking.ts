import type { Cluster } from '../../model/cluster';
import { UNSPACED } from '../../text/tokens';
import { compareText } from '../../text/wording';
import type { Usage } from './grammar';
import { isAcronym, partsOf } from './phrases';
import type { Spelling } from './spelling';
import { subjectRoot } from '../likeness/terms';

/** A heading says what a note is about. A word in its body may be there for any reason. */
const HEADING_WORTH = 1.3;
/** People name folders after things with names: "Postgres" rather than "Tables". The full worth needs 30% of the notes. */
const PROPER_WORTH = 2;
/** A longer phrase takes the place of a word in it when it accounts for this share of the word's uses. */
const EXTENSION_SHARE = 0.55;
/** Notes with code in one language are often about it. */
const CODE_WORTH = 0.5;
const [EXTENSIONS_TRIED, SEEDS_TRIED, PHRASES_GIVEN] = [150, 30, 8];
/** A phrase in this share of a group's headings is what its notes call themselves. */
const TITLE_SHARE = 0.25;
/** Notes on many products have code in these. */
const SERVES_MANY = /^(?:sql|bash|json|xml)$/i;
/** The endings of English participles and adjectives. */
const NO_NOUN = /\p{L}{3}(?:[^e]ed|ical|ous|ly)$/u;

/** Adjectives and adverbs that no ending shows. By itself such a word is no name unless it heads most notes, even with a capital from a book's title. */
const DESCRIBES = new Set(
  `alone alive apart away bad better big cheap cold dark deep early easy empty fast free full great happy hard heavy high hot
  large late long loud low quick quiet ready real rich short slow small soft strong together true warm wide wrong young`.split(
    /\s+/,
  ),
);

/** Words that would fit a folder on any subject. They serve in a longer name, or when nothing else does. */
const VAGUE = new Set(
  `add change chapter check create define display find good help important include install learn lecture lesson list look material
  method number object open page people problem property provide relevant run section set show start step system time type
  value week work write year file function element version rule theory law detail sector screen doc docs convert construct jump word count
  random register operation member default error label issue team thing way idea point part question result case name
  item group level form line state use work data info information tip tips guide general basic simple assistant`
    .split(/\s+/)
    .map(subjectRoot),
);

/** How a group's notes use a phrase. */
export interface Evidence extends Spelling {
  roots: string[];
  usage: Usage;
  /** It is in a line that the notes repeat word for word. */
  inTemplate: boolean;
  /** It is one of several names that share a part, which would name them all. */
  inFamily: boolean;
  /** How many of the group's notes have it in a heading. */
  headings: number;
  /** The shares of the group's notes that have it in a heading, in their prose, anywhere, and as the language of their code. */
  inHeadings: number;
  inProse: number;
  inNotes: number;
  inCode: number;
  /** Of all the notes that have it in those places, the shares that are in the group. */
  ownsHeadings: number;
  ownsNotes: number;
  ownsCode: number;
  /** How strongly a note shows it, as one of `SHOWN` or 0. */
  shownBy: (note: number) => number;
  /** In the plural, if a folder would have that. Costly too. */
  asFolder: () => string;
}

export interface KeyPhrase {
  /** As the notes usually spell it. */
  text: string;
  roots: string[];
  score: number;
  shownBy: (note: number) => number;
  /** The root of the word that it grew from. */
  seed: string;
  /** It reads as a name and heads several notes, so it can be half of a name. */
  isSubject: boolean;
  /** It names one thing, such as a product or a place, and not a kind of thing. */
  isName: boolean;
}

const isName = ({ text, proper, usage, inCode }: Evidence): boolean =>
  proper || isAcronym(text) || inCode >= 0.08 || (usage.asName > 2 && usage.asName > 0.1 * usage.all);

/** From 0 to 1: how much the phrase reads like a name, whatever it covers. */
function fitnessOf(phrase: Evidence): number {
  const { text, roots, usage } = phrase;
  if (DESCRIBES.has(text.toLowerCase()) && phrase.inHeadings <= 0.5) return 0.05;
  let fitness = roots.every((root) => VAGUE.has(root)) ? 0.4 : 1;
  if (roots.join('').length === 1) fitness *= UNSPACED.test(text) ? 0.75 : 0.5;
  // Names from a program: "maxWidth" or "PDFPageReader", but not "iPhone" or "JavaScript".
  if (/^\p{Ll}{2,}\p{Lu}\p{Ll}/u.test(text) || partsOf(text).length > 2) fitness *= 0.4;
  else if (phrase.inFamily) fitness *= 0.6;
  if (isName(phrase) || UNSPACED.test(text)) return fitness;
  if (NO_NOUN.test(text)) fitness *= 0.4;
  // A few uses prove little, so each share starts from that of an ordinary noun.
  const asVerb = usage.asVerb / (usage.all + 3);
  const alone = roots.length > 1 ? 1 : (usage.alone + 1) / (usage.all + 3);
  return fitness * Math.max(1 - 2 * Math.max(asVerb - 0.1, 0), 0.3) * Math.min(0.4 + 3 * alone, 1);
}

function scoreOf(phrase: Evidence, type: Cluster['type']): number {
  const { headings, inHeadings, inNotes, ownsHeadings, ownsNotes, proper } = phrase;
  // A series of meetings is called what its headings call it, even if another group shares the name.
  const owned = type === 'meeting' && inHeadings >= TITLE_SHARE ? 1 : ownsHeadings ** 0.8 * (0.5 + 0.5 * ownsNotes);
  const asHeading = inHeadings ** 0.7 * owned * (headings > 1 ? 1 : 0.5);
  // A word that no heading has is more often a verb or an aside than a subject.
  // An ordinary word that sentences lack was counted in markup or code.
  const cover = proper ? inNotes : Math.min(inNotes, 1.5 * Math.max(inHeadings, phrase.inProse));
  const asWord = cover * ownsNotes ** 0.7 * (headings > 0 ? 1 : phrase.inTemplate ? 0.1 : proper ? 0.5 : 0.3);
  const asCode = phrase.inCode * phrase.ownsCode;
  if (SERVES_MANY.test(phrase.text) && inHeadings < TITLE_SHARE) return (HEADING_WORTH * asHeading + asWord) / 2;
  let score = HEADING_WORTH * asHeading + (type === 'meeting' ? 0.5 : 1) * asWord + CODE_WORTH * asCode;
  // Among minutes and plans, a capitalised word that headings lack is most likely somebody's name.
  if (type !== 'reference' && inHeadings < 0.2 && /\p{Lu}/u.test(phrase.text)) score *= 0.1;
  else if (isName(phrase) && (headings > 1 || phrase.inCode >= TITLE_SHARE))
    score *= 1 + (PROPER_WORTH - 1) * Math.min(Math.max(5 * Math.max(inNotes, phrase.inCode) - 0.5, 0), 1);
  // Work has a name that its notes keep repeating, while single words are the things it deals with.
  else if (type === 'project' && phrase.roots.length > 1 && headings > 0 && phrase.inProse >= 0.5)
    score *= PROPER_WORTH;
  return score;
}

const coverOf = (phrase: Evidence): number => HEADING_WORTH * phrase.inHeadings + phrase.inProse;

/** "Lighting" becomes "harbour lighting" when that is how the notes mostly say it. */
function extended(seed: Evidence, phrases: Evidence[], type: Cluster['type']): Evidence {
  const inner = ` ${seed.roots.join(' ')} `;
  // A name is the subject itself: "Electron", not "Electron apps". "GitHub Actions" is another name.
  const isAnotherName = ({ proper, text }: Evidence): boolean => proper && !/ \p{Lu}+$/u.test(text);
  const allowed = type === 'reference' && isName(seed) ? phrases.filter(isAnotherName) : phrases;
  const longer = allowed.filter(
    (phrase) =>
      phrase.roots.length > seed.roots.length &&
      ` ${phrase.roots.join(' ')} `.includes(inner) &&
      ((phrase.headings >= Math.max(EXTENSION_SHARE * seed.headings, 2) && phrase.inHeadings >= 0.25) ||
        // Without spaces, only a heading shows that neighbouring words make one compound.
        (coverOf(phrase) >= EXTENSION_SHARE * coverOf(seed) && (phrase.headings > 0 || !UNSPACED.test(phrase.text)))),
  );
  const worth = (phrase: Evidence): number => coverOf(phrase) * Math.sqrt(phrase.roots.length);
  return longer.sort((a, b) => worth(b) - worth(a))[0] ?? seed;
}

/** The best phrases first. None starts from a word that a better one has. */
export function rankPhrases(evidence: Evidence[], type: Cluster['type']): KeyPhrase[] {
  const scored = evidence
    .map((seed) => ({ seed, score: scoreOf(seed, type) }))
    .sort((a, b) => b.score - a.score || compareText(a.seed.text, b.seed.text));
  const candidates = scored.slice(0, EXTENSIONS_TRIED).map(({ seed }) => seed);
  const finalists = scored
    .slice(0, SEEDS_TRIED)
    .map(({ seed, score }) => {
      const phrase = extended(seed, candidates, type);
      return { seed, phrase, score: score * fitnessOf(phrase) };
    })
    .sort((a, b) => b.score - a.score);
  const chosen: KeyPhrase[] = [];
  const used = new Set<string>();
  for (const { seed, phrase, score } of finalists) {
    if (chosen.length === PHRASES_GIVEN) break;
    if (seed.roots.some((root) => used.has(root))) continue;
    for (const root of phrase.roots) used.add(root);
    const text = isName(phrase) ? phrase.text : phrase.asFolder();
    if (chosen.some((other) => other.text === text)) continue;
    chosen.push({
      text,
      roots: phrase.roots,
      score,
      shownBy: seed.shownBy,
      seed: seed.roots.join(' '),
      isSubject:
        fitnessOf(phrase) >= 0.7 &&
        (seed.inCode >= TITLE_SHARE || (seed.headings > 1 && (seed.inHeadings >= 0.05 || isName(seed)))),
      isName: isName(phrase),
    });
  }
  return chosen;
}
