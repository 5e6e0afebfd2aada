import type { Span } from '../../../search/passages';
import type { Opened } from '../../../search/source-index';
import { sentencesIn } from '../../../search/statements';
import { DEPENDENT, rootReader, type Pickable } from '../../../text/sentence-picker';
import { endsStatement } from '../../../text/sentences';
import { UNSPACED } from '../../../text/tokens';
import { shownText, type Excerpt } from '../../../citing/excerpt';

export interface Sentence extends Pickable {
  excerpt: Excerpt;
  span: Span;
}

const CONSEQUENTIAL =
  /\b(?:decided|agreed|must|deadline|goal|aims?|purpose|conclu\w+|recommend\w*|result\w*|key|main)\b/i;
/** In a folder, such a note speaks for the rest. */
const OVERVIEW = /^(?:readme|index|overview|introduction|about|prd)\b/i;

/** The sentences of a source's prose and lists, up to a number of characters. */
export function sentencesFor(open: Opened, limit: number): Sentence[] {
  const early = open.passages.filter(({ start }) => start - open.passages[0].start < limit);
  const standing = OVERVIEW.test(open.source.title) ? 1.8 : 1;
  const rootsOf = rootReader();
  let inSection = 0;
  let inSource = 0;
  return early.flatMap((passage, number) => {
    if (passage.headings.at(-1) !== early[number - 1]?.headings.at(-1)) inSection = 0;
    const blocks = passage.blocks.filter(({ kind }) => kind === 'prose' || kind === 'item');
    return blocks.flatMap((block) =>
      sentencesIn(open.seen, block).flatMap((span, inBlock) => {
        const text = shownText(open.text, block, span).replace(/^\d{1,3}[.)] |^\[![\w-]+\][+-]? */, '');
        const roots = rootsOf(text);
        const width = text.length * (UNSPACED.test(text) ? 2.5 : 1);
        if (roots.size < 2 || width > 500 || /https?:\/\//.test(text)) return [];
        const place = 1 + 1 / (1 + inSource++) + 0.4 / (1 + inSection++) + (inBlock === 0 ? 0.2 : 0);
        const isWhole = endsStatement(text);
        const wording = (DEPENDENT.test(text) ? 0.5 : 1) * (CONSEQUENTIAL.test(text) ? 1.3 : 1) * (isWhole ? 1 : 0.5);
        return {
          excerpt: { ...open, passage },
          span,
          text,
          roots,
          source: open.source,
          worth: standing * place * wording * Math.min(1, width / 60),
        };
      }),
    );
  });
}
