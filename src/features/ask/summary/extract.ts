import type { Span } from '../../../search/passages';
import type { Opened } from '../../../search/source-index';
import { sentencesIn } from '../../../search/statements';
import { searchRoot } from '../../../text/roots';
import { isStopWord } from '../../../text/stop-words';
import { UNSPACED, wordsOf } from '../../../text/tokens';
import { inWords, type Excerpt } from '../../../citing/excerpt';

/** A sentence that could stand in a summary. */
export interface Sentence {
  excerpt: Excerpt;
  span: Span;
  text: string;
  roots: Set<string>;
  /** What its place and its wording are worth, before its words are weighed. */
  promise: number;
}

/** An opening that leans on the sentence before it. */
const DEPENDENT =
  /^(?:it|its|this|that|these|those|he|she|they|their|his|her|but|and|so|or|also|however|then|here|there|otherwise|see|for example|yes|no|yeah|okay)\b/i;
const CONSEQUENTIAL =
  /\b(?:decided|agreed|must|deadline|goal|aims?|purpose|conclu\w+|recommend\w*|result\w*|key|main)\b/i;
/** In a folder, such a note speaks for the rest. */
const OVERVIEW = /^(?:readme|index|overview|introduction|about|prd)\b/i;
/** Two sentences that share more of their words than this say the same thing. */
const SAME = 0.6;

const contentOf = (text: string): string[] => wordsOf(text).filter((word) => word.length > 1 && !isStopWord(word));

/** The sentences of a source's prose and lists, up to a number of characters. */
export function sentencesFor(open: Opened, limit: number): Sentence[] {
  const early = open.passages.filter(({ start }) => start - open.passages[0].start < limit);
  const standing = OVERVIEW.test(open.source.title) ? 1.8 : 1;
  let inSection = 0;
  let inSource = 0;
  return early.flatMap((passage, number) => {
    if (passage.headings.at(-1) !== early[number - 1]?.headings.at(-1)) inSection = 0;
    const blocks = passage.blocks.filter(({ kind }) => kind === 'prose' || kind === 'item');
    return blocks.flatMap((block) =>
      sentencesIn(open.seen, block).flatMap((span, inBlock) => {
        const text = inWords(open.text, block, span).replace(/^\d{1,3}[.)] |^\[![\w-]+\][+-]? */, '');
        const roots = new Set(contentOf(text).map(searchRoot));
        const width = text.length * (UNSPACED.test(text) ? 2.5 : 1);
        if (roots.size < 2 || width > 500 || /https?:\/\//.test(text)) return [];
        const place = 1 + 1 / (1 + inSource++) + 0.4 / (1 + inSection++) + (inBlock === 0 ? 0.2 : 0);
        const isWhole = /[.!。！]["'”’)]?$/.test(text);
        const wording = (DEPENDENT.test(text) ? 0.5 : 1) * (CONSEQUENTIAL.test(text) ? 1.3 : 1) * (isWhole ? 1 : 0.5);
        return {
          excerpt: { ...open, passage },
          span,
          text,
          roots,
          promise: standing * place * wording * Math.min(1, width / 60),
        };
      }),
    );
  });
}

/** Picks sentences in the words that the whole keeps using. Each pick makes its words count less, so the next is about something else. */
export class Extractor {
  private readonly weights = new Map<string, number>();
  private readonly taken: Sentence[] = [];

  constructor(all: Sentence[], title: string) {
    for (const { roots } of all) for (const root of roots) this.weights.set(root, (this.weights.get(root) ?? 0) + 1);
    for (const [root, count] of this.weights) this.weights.set(root, Math.log(1 + count));
    for (const root of contentOf(title).map(searchRoot)) this.weights.set(root, 1.5 * (this.weights.get(root) ?? 0));
  }

  /** In the order of `among`. */
  take(among: Sentence[], count: number): Sentence[] {
    const chosen: Sentence[] = [];
    let left = among.filter((sentence) => this.taken.every((other) => !repeats(sentence, other)));
    while (chosen.length < count && left.length > 0) {
      const scores = left.map((sentence) => this.scoreOf(sentence, chosen));
      const best = left[scores.indexOf(scores.reduce((most, score) => Math.max(most, score)))];
      chosen.push(best);
      for (const root of best.roots) this.weights.set(root, 0.6 * (this.weights.get(root) ?? 0));
      left = left.filter((sentence) => !repeats(sentence, best));
    }
    this.taken.push(...chosen);
    return among.filter((sentence) => chosen.includes(sentence));
  }

  private scoreOf({ roots, promise, excerpt }: Sentence, chosen: Sentence[]): number {
    let sum = 0;
    for (const root of roots) sum += this.weights.get(root) ?? 0;
    const fromSameSource = [...this.taken, ...chosen].filter((other) => other.excerpt.source === excerpt.source).length;
    return (promise * sum) / (roots.size + 6) / (1 + fromSameSource);
  }
}

const repeats = (a: Sentence, b: Sentence): boolean =>
  [...a.roots].filter((root) => b.roots.has(root)).length > SAME * Math.max(Math.min(a.roots.size, b.roots.size), 3) ||
  a.text === b.text;
