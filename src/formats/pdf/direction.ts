/** A PDF holds text in the order it is seen. These undo what the Unicode rules for two directions did to it. */

const BACKWARD = '\\u0590-\\u065f\\u066e-\\u06ef\\u06fa-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc';
const BACKWARD_LETTER = new RegExp(`[${BACKWARD}]`, 'gu');
const FORWARD = `(?![${BACKWARD}])\\p{L}`;
const FORWARD_LETTER = new RegExp(FORWARD, 'gu');
const STRETCH = new RegExp(`[${BACKWARD}]+|[^${BACKWARD}]+`, 'gu');
const BACKWARD_PHRASE = new RegExp(`[${BACKWARD}](?:\\P{L}{0,40}[${BACKWARD}])*`, 'gu');

const GROUPED = '\\d{1,3}(?: \\d{3}(?!\\d))+(?:[.,]\\d+)?';
/** Among Arabic letters, a hyphen or a sign is no part of a number: `1990-1995` is seen as `1995-1990`. */
const ARABIC_NUMBER = new RegExp(`${GROUPED}|\\p{Nd}+(?:[.,:/٫٬]\\p{Nd}+)*|[^]`, 'gu');
const NUMBER = new RegExp(`[#\\p{Sc}]?(?:${GROUPED}|\\p{Nd}+(?:[.,:/+−-]\\p{Nd}+)*)[%°\\p{Sc}]?|[^]`, 'gu');
const MIRRORED: Record<string, string> = { '(': ')', ')': '(', '[': ']', ']': '[' };

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

export const isRightToLeft = (text: string): boolean => count(text, BACKWARD_LETTER) > count(text, FORWARD_LETTER);

/** What stands between right-to-left words, in parts that each keep their own order: a number, a phrase, a mark. */
function partsOf(stretch: string, number: RegExp): string[] {
  const phrase = /\p{L}/u.test(stretch) && /[\p{Sc}#]?[\p{L}\p{Nd}](?:.*[\p{L}\p{Nd}])?[%+#]{0,2}/u.exec(stretch);
  if (phrase) {
    let [start, end] = [phrase.index, phrase.index + phrase[0].length];
    const unclosed = count(phrase[0], /\(/g) - count(phrase[0], /\)/g);
    if (unclosed > 0 && stretch[end] === ')') end++;
    if (unclosed < 0 && stretch[start - 1] === '(') start--;
    return [...stretch.slice(0, start), stretch.slice(start, end), ...stretch.slice(end)];
  }
  const parts: string[] = [];
  for (const [part] of stretch.matchAll(number)) {
    const signed = /^\p{Nd}/u.test(part) && /^[-+−]$/.test(parts.at(-1) ?? '') && parts.at(-2) === ' ';
    parts.push(signed ? `${parts.pop()}${part}` : part);
  }
  return parts;
}

/** Turns the order seen into the order read, or back. */
function turned(text: string, rightToLeft: boolean): string {
  if (!rightToLeft) return text.replace(BACKWARD_PHRASE, (phrase) => turned(phrase, true));
  const number = /\p{Script=Hebrew}/u.test(text) ? NUMBER : ARABIC_NUMBER;
  return (` ${text}`.match(STRETCH) ?? [])
    .flatMap((stretch) => (count(stretch, BACKWARD_LETTER) > 0 ? [...stretch] : partsOf(stretch, number)))
    .slice(1)
    .reverse()
    .join('');
}

/** PDF.js turns each run by itself, in the direction of 30% of its letters, though a number may lie in two runs. */
function asSeen(run: string): string {
  const backward = count(run, BACKWARD_LETTER);
  return backward === 0 ? run : turned(run, run.length <= 4 || backward >= 0.3 * run.length);
}

/** Some programs record a bracket's shape and some its meaning. One that opens has its space before it. */
function withBracketsFacing(text: string): string {
  const wrong = count(text, /(?:^|\s)[)\]]\S|\S[([](?:[\s.,،]|$)/g);
  if (wrong <= count(text, /(?:^|\s)[([]\S|\S[)\]](?:[\s.,،]|$)/g)) return text;
  return text.replace(/\([ \w.]+\)|[()[\]]/g, (found) => MIRRORED[found] ?? found);
}

/** A line in the order it is read, from its runs and spaces as they stand from left to right. */
export function inReadingOrder(pieces: string[], onRightToLeftPage: boolean): string {
  const plain = pieces.join('');
  if (count(plain, BACKWARD_LETTER) === 0) return plain;
  const seen = pieces.map(asSeen).join('');
  const letters = seen.match(/\p{L}/gu) ?? [];
  const endsBackward = count(`${letters[0]}${letters.at(-1)}`, BACKWARD_LETTER) > 0;
  const read = turned(seen, isRightToLeft(seen) || (onRightToLeftPage && endsBackward));
  return (
    withBracketsFacing(read)
      // Word counts the space after a Latin word into the width of the next.
      .replace(/([a-z])([\u0621-\u064a]{2})/gi, '$1 $2')
      // Joined shapes are not found by a search for their letters.
      .replace(/[\ufb1d-\ufdff\ufe70-\ufefc]+/g, (shapes) => shapes.normalize('NFKC'))
      // Lam and alef are one shape, which comes out backwards. That shows after the article, as no word has two alefs in a row.
      .replace(/ا([اأإآ])ل/g, 'ال$1')
  );
}
