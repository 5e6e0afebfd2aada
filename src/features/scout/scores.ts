import { likeness, searchRoot } from '../../text/roots';
import { isStopWord } from '../../text/stop-words';
import { wordsOf } from '../../text/tokens';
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
const EMPTY_WORDS = /^(?:tools?|plugins?|apps?|obsidian|automatically|help|helps|find|looking|able)$/;

/** The words of a need that a listing could be searched for. */
export const needWordsOf = (need: string): string[] =>
  [...new Set(wordsOf(need))]
    .filter((word) => word.length > 1 && !isStopWord(word) && !EMPTY_WORDS.test(word))
    .slice(0, MOST_WORDS);

/** Gives the relevance of a listing. Words that many `listings` share count for less. */
export function relevanceTo(
  words: string[],
  listings: Pick<Candidate, 'name' | 'description'>[],
): (listing: Pick<Candidate, 'name' | 'description'>) => number {
  const wanted = words.map(searchRoot);
  const known = new Map<string, number[]>();
  const heldIn = (text: string): number[] =>
    wordsOf(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2 $1$2')).reduce(
      (held, word) => {
        if (!known.has(word))
          known.set(
            word,
            wanted.map((root) => likeness(root, searchRoot(word))),
          );
        return held.map((most, at) => Math.max(most, known.get(word)![at]));
      },
      wanted.map(() => 0),
    );
  const all = listings.map(({ name, description }) => heldIn(`${name} ${description}`));
  const weights = wanted.map((_, at) =>
    Math.log(2 + (all.length + 10) / (10 + all.filter((held) => held[at] > 0.5).length)),
  );
  const share = (held: number[]): number =>
    held.reduce((sum, each, at) => sum + each * weights[at], 0) / weights.reduce((sum, weight) => sum + weight);
  return ({ name, description }) => Math.round(85 * share(heldIn(`${name} ${description}`)) + 15 * share(heldIn(name)));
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

/** Relevance is three fifths of it. What is not known counts as middling. */
export const totalOf = ({ relevance, effort, health, security, recency }: Scores): number =>
  0.6 * relevance + 0.1 * (effort + (health ?? 40) + security + (recency ?? 40));
