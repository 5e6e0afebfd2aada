import { escapeText } from '../../notes/escape';
import { groupBy } from '../../text/group-by';
import { UNSPACED } from '../../text/tokens';

/** Tesseract's confidence, out of 100, from which a word is sure, and below which a whole paragraph is only specks. */
const CONFIDENCE = { sure: 75, speck: 35 };
/** A photo has a few "words" in any hedge. A page has this many sure ones, and they are this share of all. */
const PAGE = { words: 10, share: 0.4 };
/** A line that fills this much of its paragraph's width was wrapped. */
const FULL = 0.85;
const LEAST_WRAPPED_WORDS = 6;

interface Word {
  paragraph: string;
  line: string;
  left: number;
  right: number;
  confidence: number;
  text: string;
}

export interface Recognised {
  markdown: string;
  /** Whether it is enough, and sure enough, to be a page's. */
  isPage: boolean;
}

function wordsIn(table: string): Word[] {
  return table.split(/\r?\n/).flatMap((row) => {
    const [level, page, block, paragraph, line, , left, , width, , confidence, text = ''] = row.split('\t');
    if (level !== '5' || text.trim() === '') return [];
    const place = {
      paragraph: [page, block, paragraph].join(),
      line,
      left: Number(left),
      right: Number(left) + Number(width),
    };
    return { ...place, confidence: Number(confidence), text: text.trim() };
  });
}

const joined = (before: string, after: string): string =>
  before + (UNSPACED.test(before.slice(-1)) && UNSPACED.test(after[0]) ? '' : ' ') + after;

/** A receipt or an address keeps its lines, and prose is joined again. */
function paragraphOf(words: Word[]): string {
  const [left, right] = [Math.min(...words.map((word) => word.left)), Math.max(...words.map((word) => word.right))];
  let [text, isWrapped] = ['', false];
  for (const line of groupBy(words, (word) => word.line).values()) {
    const own = line.map((word) => word.text).reduce(joined);
    const isBroken = /\p{Ll}-$/u.test(text) && /^\p{Ll}/u.test(own);
    text = text === '' ? own : !isWrapped ? `${text}\n${own}` : isBroken ? text.slice(0, -1) + own : joined(text, own);
    const isFull = Math.max(...line.map((word) => word.right)) - left >= FULL * (right - left);
    isWrapped = isFull && line.length >= LEAST_WRAPPED_WORDS && !/\d[.,]\d\d$/.test(own);
  }
  return escapeText(text);
}

/** Tesseract's table of words as Markdown, in which all of it is text. */
export function recognisedIn(table: string): Recognised {
  const words = wordsIn(table);
  const sure = words.filter(
    ({ confidence, text }) => confidence >= CONFIDENCE.sure && (/[\p{L}\d]{2}/u.test(text) || UNSPACED.test(text)),
  );
  const paragraphs = [...groupBy(words, ({ paragraph }) => paragraph).values()].filter((some) =>
    some.some(({ confidence, text }) => confidence >= CONFIDENCE.speck && /[\p{L}\d]/u.test(text)),
  );
  return {
    markdown: paragraphs.map(paragraphOf).join('\n\n'),
    isPage: sure.length >= PAGE.words && sure.length >= PAGE.share * words.length,
  };
}
