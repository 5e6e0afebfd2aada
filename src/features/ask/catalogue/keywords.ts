import { plainText } from '../../../notes/plain-text';
import { isInVault, type Indexed } from '../../../search/indexed';
import { isFiller } from '../../../search/language';
import { pairsOf } from '../../../search/question';
import { usualLanguage } from '../../../search/rank';
import type { Opened } from '../../../search/source-index';
import { termOf } from '../../../search/terms';
import { searchRoot } from '../../../text/roots';
import { UNSPACED, wordsOf } from '../../../text/tokens';

const KEYWORDS = { least: 5, most: 8 };
/** The start of a long source says what it is about. */
const READ = 6000;
const WEIGHT = { title: 3, heading: 2, prose: 1, code: 0.3 };

/** Picks each source's keywords: the words that it uses often and the others do not. */
export class Keywords {
  private readonly spread = new Map<number, number>();
  private readonly roots = new Map<string, string>();
  private readonly usual: string;

  constructor(private readonly sources: Indexed[]) {
    this.usual = usualLanguage(sources);
    for (const { terms } of sources)
      terms.forEach((term, at) => term === terms[at - 1] || this.spread.set(term, (this.spread.get(term) ?? 0) + 1));
  }

  of({ source, seen, passages }: Opened<Indexed>): string[] {
    const uses = new Map<string, { word: string; weight: number }>();
    const read = (text: string, weight: number): void => {
      for (const word of wordsOf(text)) {
        const isShort = word.length < (UNSPACED.test(word) ? 2 : 3);
        if (isShort || /^\d|\d{3}/.test(word) || isFiller(word, source.language || this.usual) || isFiller(word, 'eng'))
          continue;
        const root = this.roots.get(word) ?? searchRoot(word);
        this.roots.set(word, root);
        uses.set(root, { word: uses.get(root)?.word ?? word, weight: (uses.get(root)?.weight ?? 0) + weight });
      }
    };
    read(isInVault(source) && source.kind !== 'note' ? source.title.replace(/\.\w+$/, '') : source.title, WEIGHT.title);
    const early = passages.filter(({ start }) => start - passages[0].start < READ);
    read([...new Set(early.flatMap(({ headings }) => headings))].join('\n'), WEIGHT.heading);
    for (const { kind, start, end } of early.flatMap(({ blocks }) => blocks)) {
      const text = seen.slice(start, end);
      if (kind === 'code') read(text, WEIGHT.code);
      else
        read(
          plainText(kind === 'property' ? text.slice(text.indexOf(':')) : text).replace(/https?:\S+/g, ''),
          WEIGHT.prose,
        );
    }
    const ranked = [...uses]
      .map(([root, { word, weight }]) => {
        const spread = this.spread.get(termOf(UNSPACED.test(root) ? pairsOf(root)[0] : root)) ?? 1;
        return {
          word,
          weight,
          score: Math.log(1 + weight) * weight ** 0.3 * Math.log(1 + this.sources.length / spread),
        };
      })
      .sort((a, b) => b.score - a.score)
      .slice(0, KEYWORDS.most);
    return ranked.filter(({ weight }, at) => at < KEYWORDS.least || weight > WEIGHT.prose).map(({ word }) => word);
  }
}
