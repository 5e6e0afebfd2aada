import { likeness, searchRoot } from '../../text/roots';
import { isStopWord } from '../../text/stop-words';
import { wordsOf } from '../../text/tokens';
import { synonymsOf } from './synonyms';
import { securityOf, type Candidate, type Tool, type ToolKind } from './tool';

/** Each from 0 to 100, where more is better. Null where the source does not say. */
export interface Scores {
  relevance: number;
  effort: number;
  health: number | null;
  security: number;
  recency: number | null;
}

/** How easily each kind is put to use from Obsidian. */
const EASE: Record<ToolKind, number> = { plugin: 95, prompt: 85, skill: 75, mcp: 45, package: 35, repository: 25 };
const MOST_WORDS = 6;
/** Any need could be put with these. */
const EMPTY_WORDS = /^(?:tools?|plugins?|apps?|obsidian|vault|automatically|help|helps|find|looking|able)$/;

/** The words of a need that a listing could be searched for. */
export const needWordsOf = (need: string): string[] =>
  [...new Set(wordsOf(need.replace(/\b(back) (up)\b|\b(to)-(do)/gi, '$1$2$3$4')))]
    .filter((word) => word.length > 1 && !isStopWord(word) && !EMPTY_WORDS.test(word))
    .slice(0, MOST_WORDS);

/** Verbs that say little of what is wanted, however rare they are in the listings. */
const VAGUE_WORDS =
  /^(?:manage|create|edit|change|open|insert|add|show|view|see|keep|turn|put|handle|work|better|easy|easily|quickly|simple)$/;
const VAGUE_WEIGHT = 0.4;
const SYNONYM = 0.75;
/** The most that a missing word can count, where the listing has another that nearly always comes with it. */
const IMPLIED = 0.8;

type Listing = Pick<Candidate, 'name' | 'description'>;

/**
 * Gives the relevance of a listing. Words that many `listings` share count for less. A missing word counts for as much
 * as the listing's other words imply it: most that say “kanban” also say “board”, but few that say “sync” say “git”.
 */
export function relevanceTo(words: string[], listings: Listing[]): (listing: Listing) => number {
  const wanted = words.map(searchRoot);
  const synonyms = wanted.map(synonymsOf);
  const known = new Map<string, number[]>();
  const likenessesOf = (word: string): number[] => {
    if (!known.has(word)) {
      const root = searchRoot(word);
      known.set(
        word,
        wanted.map((each, at) => Math.max(likeness(each, root), synonyms[at].includes(root) ? SYNONYM : 0)),
      );
    }
    return known.get(word)!;
  };
  const heldIn = (text: string): number[] => {
    const found = wordsOf(`${text} ${text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')}`).map(likenessesOf);
    return wanted.map((_, at) => Math.max(0, ...found.map((each) => each[at])));
  };
  const all = listings.map(({ name, description }) => heldIn(`${name} ${description}`));
  const having = (a: number, b: number): number => all.filter((held) => held[a] > 0.5 && held[b] > 0.5).length;
  // A word that no listing has cannot tell them apart, and would only push them all below what is shown.
  const weights = words.map((word, at) => {
    const count = having(at, at);
    return count === 0
      ? 1
      : Math.log(2 + (all.length + 10) / (10 + count)) * (VAGUE_WORDS.test(word) ? VAGUE_WEIGHT : 1);
  });
  // The ten keep a handful of listings from implying much.
  const implies = wanted.map((_, a) => wanted.map((_, b) => IMPLIED * Math.sqrt(having(a, b) / (10 + having(a, a)))));
  const share = (held: number[]): number =>
    held.reduce((sum, each, at) => sum + each * weights[at], 0) / weights.reduce((sum, weight) => sum + weight);
  const withImplied = (held: number[]): number[] =>
    held.map((own, b) => Math.max(own, ...held.map((other, a) => other * implies[a][b])));
  return ({ name, description }) =>
    Math.round(85 * share(withImplied(heldIn(`${name} ${description}`))) + 15 * share(withImplied(heldIn(name))));
}

export function scoresOf(tool: Tool, relevance: number, now: number): Scores {
  const { kind, popularity, updated } = tool;
  const years = updated === undefined ? null : Math.max(now - updated, 0) / (365 * 86_400_000);
  return {
    relevance,
    effort: EASE[kind],
    health: popularity === undefined ? null : Math.round(100 * Math.min(popularity, 1)),
    security: securityOf(tool),
    recency: years === null ? null : Math.round(100 * 0.5 ** years),
  };
}

/**
 * What a tool is ranked by. Authors of little-used tools write the very words that people search for, so use has to
 * count for much: ten times the downloads make up for a third less relevance. What is not known counts as middling.
 */
export const rankOf = ({ popularity = 0.4 }: Tool, { relevance, effort, security, recency }: Scores): number =>
  Math.log(relevance) + 2.4 * popularity + (1.2 * effort + 0.3 * security + 0.15 * (recency ?? 40)) / 100;
