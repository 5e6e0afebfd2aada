import { LEAST_WEIGHT, Matcher } from './matcher';
import type { Passage, Span } from './passages';
import { placeOf } from './postings';
import type { Question } from './question';
import { statementsOf, type Statement } from './statements';

export const LONGEST_QUOTE = 400;

/** What a passage has to say to a question. */
export interface PassageAnswer {
  /** Its best statement, and the quote that holds it. */
  key: Statement;
  quote: Span;
  /** About the share of the question that the key statement and its surroundings cover. */
  cover: number;
  /** The share of the question that its title and headings hold, which shows that it is about that. */
  headed: number;
  /** Above zero, the cover is enough to give the quote as an answer. */
  margin: number;
  /** The words of the question that matter and that the passage lacks. */
  missing: string[];
}

/** What a word counts for when it is not in the statement itself. A statement often leans on the one before it. */
const NEARBY = { heading: 0.7, before: 0.6, after: 0.5, passage: 0.4, source: 0.2 };
/** `named` is for a source whose whole title is in the question, by the share of the question that the title is. */
const BONUS = { phrase: 0.12, number: 0.08, named: 0.6 };
/**
 * The cover that a question of one rare word needs, and how that falls as its words add up: a long question is seldom
 * met by chance. Raising either declines more questions that the vault cannot answer, and more that it can.
 */
const NEEDED = { cover: 0.68, fall: 0.16, least: 0.36 };
/** How strongly a quote leans towards the statements that also match. */
const SHARPNESS = 8;

/** The run of statements around the best one that is likeliest to hold the answer, and fits in a quote. */
function quoteAround(statements: Statement[], covers: number[], best: number): Span {
  const { block, start, end } = statements[best];
  const standsAlone = block.kind === 'row' || block.kind === 'property';
  // The paragraphs around it are other thoughts, but a list or a listing goes with the words that lead to it.
  const belongs = (at: number): boolean => {
    const other = statements[at].block;
    return other === block || (!standsAlone && (at > best ? other.kind : block.kind) !== 'prose');
  };
  let chosen = { start, end, worth: 0 };
  for (let first = best; first >= 0 && belongs(first) && end - statements[first].start <= LONGEST_QUOTE; first--) {
    for (let last = best; last < statements.length && belongs(last); last++) {
      const span = { start: statements[first].start, end: statements[last].end };
      if (span.end - span.start > LONGEST_QUOTE) break;
      const worth = covers
        .slice(first, last + 1)
        .reduce((sum, cover, at) => sum + Math.exp(SHARPNESS * cover) * (first + at > best ? 1.2 : 1), 0);
      if (worth > chosen.worth) chosen = { ...span, worth };
    }
  }
  return { start: chosen.start, end: chosen.end };
}

/** Reads the few passages that the index has found, statement by statement. */
export class CloseReader {
  private readonly matcher: Matcher;

  constructor(private readonly question: Question) {
    this.matcher = new Matcher(question.words);
  }

  /** `seen` is the source's readable text, and `weights` is what each word of the question counts for in it. */
  read(
    source: { title: string; terms: Uint32Array },
    seen: string,
    passage: Passage,
    weights: number[],
  ): PassageAnswer {
    const { words, wantsNumber } = this.question;
    const statements = statementsOf(seen, passage);
    const textOf = (span?: Span): string => (span ? seen.slice(span.start, span.end) : '');
    const matches = statements.map((statement) => this.matcher.match(textOf(statement), weights));
    const header = passage.blocks.find((block) => block.header)?.header;
    const above = this.matcher.match([source.title, ...passage.headings, textOf(header)].join('\n'), weights).held;
    const inPassage = words.map((_, at) => matches.reduce((most, { held }) => Math.max(most, held[at]), 0));
    const inSource = words.map(({ terms }) =>
      terms.every((term) => source.terms[placeOf(source.terms, term)] === term),
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);

    const covers = matches.map(({ held, inPhrase }, place) => {
      const statement = statements[place];
      // The rows around a row are about other things.
      const beside = (step: number, at: number): number =>
        statement.block.kind === 'row' ? 0 : (matches[place + step]?.held[at] ?? 0);
      const worthOf = (at: number): number =>
        Math.max(
          held[at] * (1 + (inPhrase[at] ? BONUS.phrase : 0)),
          NEARBY.heading * above[at],
          NEARBY.before * beside(-1, at),
          NEARBY.after * beside(1, at),
          NEARBY.passage * inPassage[at],
          inSource[at] ? NEARBY.source : 0,
        );
      const numbers = wantsNumber ? (textOf(statement).match(/\d+/g) ?? []) : [];
      const bonus = numbers.some((number) => words.every(({ text }) => text !== number)) ? BONUS.number : 0;
      const isHeader = statement.block.header?.start === statement.start;
      // A note's other names say nothing about it.
      if (isHeader || /^alias(?:es)?:/.test(textOf(statement))) return 0;
      return weights.reduce((sum, weight, at) => sum + weight * worthOf(at), 0) / total + bonus;
    });
    const best = covers.indexOf(Math.max(...covers));
    const shareOf = (held: number[]): number => weights.reduce((sum, weight, at) => sum + weight * held[at], 0) / total;
    const isNamed = this.matcher.holdsAllOf(source.title);
    const cover = covers[best] + (isNamed ? BONUS.named * shareOf(this.matcher.match(source.title, weights).held) : 0);
    const needed = Math.max(NEEDED.cover - NEEDED.fall * Math.log(total), NEEDED.least);
    const lacks = (at: number): boolean =>
      weights[at] > LEAST_WEIGHT && !words[at].frames && Math.max(inPassage[at], above[at]) < 0.5;
    return {
      key: statements[best],
      quote: quoteAround(statements, covers, best),
      cover,
      headed: shareOf(above),
      // Even the commonest word is met by a passage that has it.
      margin: cover - Math.min(needed, 0.95),
      missing: words.filter((_, at) => lacks(at)).map(({ text }) => text),
    };
  }
}
