import { pipeCells } from '../formats/tables/text/embedded';
import { plainText } from '../notes/plain-text';
import type { SourceInfo } from '../search/indexed';
import type { Block, Passage, Span } from '../search/passages';
import type { Opened } from '../search/source-index';
import type { Citation, ShownLine } from './citation';
import { ageOf, freshnessOf } from './freshness';

/** One passage of a source that has been opened. */
export interface Excerpt<Source extends SourceInfo = SourceInfo> extends Opened<Source> {
  passage: Passage;
}

const LIST_MARK = /^[\s>]*(?:[-*+•]\s+(?:\[.\]\s+)?)?/;

/** A row with the name of each column before its cell. */
function shownRow(text: string, row: Span, header: Span): string {
  const [cells, names] = [row, header].map(({ start, end }) => pipeCells(text.slice(start, end)).map(plainText));
  if (row.start === header.start) return cells.filter(Boolean).join(' · ');
  return cells.flatMap((cell, at) => (cell && (names[at] ? `${names[at]}: ${cell}` : cell)) || []).join(' · ');
}

/** Part of a block as a reader sees it. */
export function shownText(text: string, block: Block, { start, end }: Span): string {
  const raw = text.slice(start, end);
  if (block.kind === 'code') return raw;
  if (block.kind === 'property')
    return plainText(raw.replace(/(:?)\s*\n\s*- /g, (_, colon: string) => `${colon || ','} `).replaceAll('"', ''));
  if (block.header && start === block.start && end === block.end) return shownRow(text, block, block.header);
  return plainText(raw.replace(start === block.start ? LIST_MARK : /^/, '').replace(/\r?\n[ \t>]*/g, ' '));
}

function shownLines({ text, passage }: Excerpt, quote: Span, key: Span): ShownLine[] {
  const within = (at: number, { start, end }: Span): number => Math.min(Math.max(at, start), end);
  return passage.blocks.flatMap((block) => {
    const span = { start: within(quote.start, block), end: within(quote.end, block) };
    if (span.start === span.end) return [];
    const whole = shownText(text, block, span);
    const marked = { start: within(key.start, span), end: within(key.end, span) };
    const words = marked.start < marked.end ? shownText(text, block, marked) : '';
    const at = words ? whole.indexOf(words) : -1;
    const [before, after] = at < 0 ? [whole, ''] : [whole.slice(0, at), whole.slice(at + words.length)];
    const ellipsisAfter = (part: string): string => (/[.!?:。！？]["'”’)]?\s*$/.test(part) ? '' : ' …');
    return {
      kind: block.kind,
      before:
        (span.start > block.start ? ellipsisAfter(text.slice(block.start, span.start)).replace(' …', '… ') : '') +
        before,
      key: at < 0 ? '' : words,
      after: after + (span.end < block.end ? ellipsisAfter(whole) : ''),
    };
  });
}

export function citationOf(excerpt: Excerpt, quote: Span, key: Span, now: number): Citation {
  const { source, text, passage } = excerpt;
  const { id, kind, title, location, modified } = source;
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < key.start; at = text.indexOf('\n', at + 1)) line++;
  return {
    ...{ id, kind, title, location, modified, line },
    heading: passage.headings.at(-1) ?? '',
    quote: text.slice(quote.start, quote.end),
    shown: shownLines(excerpt, quote, key),
    freshness: freshnessOf(modified, now),
    age: ageOf(modified, now),
  };
}
