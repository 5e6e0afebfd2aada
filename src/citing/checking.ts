import * as z from 'zod/mini';
import { LONGEST_QUOTE } from '../search/close-reading';
import { sendable, type Span } from '../search/passages';
import { statementsOf } from '../search/statements';
import type { Model, Question } from '../services/models/model';
import { dayOf } from '../text/dates';
import { findQuote, isLongEnough } from '../text/quotes';
import { singleLine } from '../text/wording';
import type { Citation, Claim } from './citation';
import { citationOf, type Excerpt } from './excerpt';

export const writtenClaims = z.array(
  z.object({ text: z.string(), citations: z.array(z.object({ passage: z.number(), quote: z.string() })) }),
);
type WrittenClaims = z.infer<typeof writtenClaims>;

export const HOW_TO_CITE = `Use the passages alone, and nothing that you know from elsewhere. Each claim is one or two plain sentences, with no Markdown and no citation marks. Give each claim its citations: the id of a passage, and a quote of 4 to 40 words that bears the claim out, copied from that passage exactly and without gaps. A claim whose quote is not in its passage is thrown away.`;

export const passagesAsData = (excerpts: Excerpt[]): object[] =>
  excerpts.map(({ source, seen, passage }, at) => ({
    id: at + 1,
    source: [source.title, ...passage.headings].join(' > '),
    edited: dayOf(source.modified),
    text: sendable(seen, passage),
  }));

/** As many of the first excerpts as the model has room for. A local one may have little. */
export function excerptsThatFit<Each extends Excerpt>(
  excerpts: Each[],
  model: Model,
  questionFor: (some: Each[]) => Question<unknown>,
): Each[] {
  let some = excerpts;
  for (;;) {
    const { input, output } = model.tokensOf(questionFor(some));
    if (some.length <= 1 || input + output <= model.contextTokens) return some;
    some = some.slice(0, Math.floor(0.8 * some.length));
  }
}

/** Where a quote stands in its source, if it is in this passage. */
function spanOf(quote: string, { seen, passage }: Excerpt): Span | null {
  const found = isLongEnough(quote) ? findQuote(quote, seen.slice(passage.start, passage.end)) : null;
  return found && { start: passage.start + found.start, end: passage.start + found.end };
}

/** Checks what a model wrote against the passages that it was given, and numbers the citations that hold. */
export class CitationChecker {
  readonly citations: Citation[] = [];
  /** The excerpt of each citation, at the same index. */
  readonly cited: Excerpt[] = [];
  /** The claims for which no quote was found. */
  readonly unconfirmed: string[] = [];

  constructor(
    private readonly excerpts: Excerpt[],
    private readonly now: number,
  ) {}

  check(written: WrittenClaims): Claim[] {
    return written.flatMap(({ text: given, citations }) => {
      const text = singleLine(given.replace(/ ?\[\d{1,2}\]/g, (mark) => (mark[0] === ' ' ? '' : mark)));
      if (!text) return [];
      const places = [...new Set(citations.flatMap(({ passage, quote }) => this.citationIndex(passage, quote) ?? []))];
      if (places.length === 0) this.unconfirmed.push(text);
      return places.length > 0 ? { text, citations: places.sort((a, b) => a - b) } : [];
    });
  }

  private citationIndex(id: number, quote: string): number | null {
    const excerpt: Excerpt | undefined = this.excerpts[id - 1];
    const key = excerpt && spanOf(quote.slice(0, 4 * LONGEST_QUOTE), excerpt);
    if (!key) return null;
    // The reader gets whole sentences, in which a “not” that the model left out still stands.
    const around = statementsOf(excerpt.seen, excerpt.passage).filter(
      ({ start, end }) => start < key.end && end > key.start,
    );
    const whole = { start: around[0]?.start ?? key.start, end: around.at(-1)?.end ?? key.end };
    const citation = citationOf(excerpt, whole, key, this.now);
    const known = this.citations.findIndex(({ id, quote }) => id === citation.id && quote === citation.quote);
    if (known >= 0) return known;
    this.cited.push(excerpt);
    return this.citations.push(citation) - 1;
  }
}
