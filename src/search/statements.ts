import { sentencesOf } from '../text/sentences';
import type { Block, Passage, Span } from './passages';

/** A sentence, or a block that has none. */
export interface Statement extends Span {
  block: Block;
}

/** A longer sentence is taken in clauses, so that a quote has room for the part that matters and some around it. */
const LONGEST_STATEMENT = 250;
const CLAUSE_END = /[,;:)–—،] |[，；：、]/g;

function clausesOf(text: string, { start, end }: Span): Span[] {
  if (end - start <= LONGEST_STATEMENT) return [{ start, end }];
  const sentence = text.slice(start, end);
  const middle = sentence.length / 2;
  const nearest = (pattern: RegExp): number | undefined =>
    Array.from(sentence.matchAll(pattern), ({ index }) => index + 1)
      .filter((at) => Math.abs(at - middle) < 0.6 * middle)
      .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle))[0];
  const anywhere = Math.floor(middle) - Number(/[\udc00-\udfff]/.test(sentence[Math.floor(middle)]));
  const cut = nearest(CLAUSE_END) ?? nearest(/\S\s/g) ?? anywhere;
  const next = cut + Math.max(sentence.slice(cut).search(/\S/), 0);
  return [...clausesOf(text, { start, end: start + cut }), ...clausesOf(text, { start: start + next, end })];
}

/** The whole sentences of a block, with their places. */
export function sentencesIn(text: string, block: Block): Span[] {
  if (block.kind !== 'prose' && block.kind !== 'item') return [block];
  const flowing = text.slice(block.start, block.end).replace(/\s/g, ' ');
  let from = 0;
  return sentencesOf(flowing).map((sentence) => {
    const at = flowing.indexOf(sentence, from);
    from = at + sentence.length;
    return { start: block.start + at, end: block.start + from };
  });
}

export function statementsOf(text: string, { blocks }: Passage): Statement[] {
  return blocks.flatMap((block) =>
    sentencesIn(text, block).flatMap((sentence) => clausesOf(text, sentence).map((span) => ({ ...span, block }))),
  );
}
