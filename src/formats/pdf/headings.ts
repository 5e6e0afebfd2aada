import { groupBy } from '../../text/group-by';
import { SHORT_LINE, type Paragraph, type PdfBlock } from './blocks';
import { BULLET, NUMBERED, type Line } from './lines';

const LONGEST_HEADING = 120;
const DEEPEST_LEVEL = 4;
/** Above that of any size. */
const TITLE_RANK = Number.MAX_SAFE_INTEGER;
const SECTION_NUMBER = /^\d{1,2}(?:\.\d{1,2})*\.? \p{Lu}/u;
/** What is often bold or slanted and no heading: a caption, a sum, a label, an address, a quotation, code. */
const OTHER_THAN_HEADING = /^(?:Table|Fig(?:ure|\.)) ?\d|^[\p{Ll}"“(—]|\p{Sc} ?\d|\d[.,]\d\d$|: \d|[:!]$|[@={}]|:\/\//u;

const styleOf = ({ size, font }: Line | Paragraph): string => `${size.toFixed(1)} ${font}`;
const rankOf = ({ size, text }: Paragraph): number =>
  Math.round(size) - (SECTION_NUMBER.exec(text)?.[0].match(/\.\d/g)?.length ?? 0) / 10;

/** The size and font that most of the text is in. */
function bodyOf(lines: Line[]): Line {
  const lengthOf = (same: Line[]): number => same.reduce((sum, line) => sum + line.text.length, 0);
  const styles = [...groupBy(lines, styleOf).values()];
  return styles.reduce((most, style) => (lengthOf(style) > lengthOf(most) ? style : most))[0];
}

const mayBeHeading = ({ text, lines }: Paragraph): boolean =>
  text.length <= LONGEST_HEADING && lines <= 3 && /\p{L}{2}/u.test(text) && !/[.,;]$/.test(text) && !BULLET.test(text);

const isLarge = ({ text, size }: Paragraph, body: Line): boolean =>
  size > (text.includes('\n') ? 1.6 : 1.15) * body.size;

/** PDF.js does not say which font is bold. A heading of the text's size is wholly in another font, and leads into something. */
function isSetApart(block: Paragraph, next: PdfBlock | undefined, nextIsHeading: boolean, body: Line): boolean {
  const { text, size, font, uniform, lines } = block;
  const differs = (other: { font: string; size: number }): boolean => font !== other.font || size > 1.06 * other.size;
  if (
    !uniform ||
    lines > 2 ||
    size < 0.97 * Math.min(body.size, next?.kind === 'paragraph' ? next.size : body.size) ||
    !differs(body)
  )
    return false;
  if (lines === 1 && size > 0.97 * body.size && SECTION_NUMBER.test(text)) return true;
  if (!next || size < 0.8 * body.size || text.includes('\n') || OTHER_THAN_HEADING.test(text)) return false;
  if (next.kind === 'table' || /^[\p{Lu}\d &]{5,}$/u.test(text)) return true;
  if (nextIsHeading) return next.size < 1.15 * size;
  const leadsOn = next.text.split('\n')[0].length > SHORT_LINE || BULLET.test(next.text) || NUMBERED.test(next.text);
  return leadsOn && (differs(next) || !next.uniform);
}

/** Which blocks are headings, and of what level: by size, then by the parts of their number. */
export function headingLevels(blocks: PdfBlock[], lines: Line[]): Map<PdfBlock, number> {
  if (lines.length === 0) return new Map();
  const body = bodyOf(lines);
  const ranks = new Map<Paragraph, number>();
  for (let at = blocks.length - 1; at >= 0; at--) {
    const [block, next] = [blocks[at], blocks[at + 1]];
    if (block.kind !== 'paragraph' || !mayBeHeading(block)) continue;
    if (!isLarge(block, body) && !isSetApart(block, next, next?.kind === 'paragraph' && ranks.has(next), body))
      continue;
    ranks.set(block, rankOf(block));
  }
  const styles = groupBy([...ranks.keys()], styleOf);
  // Once a style is known for headings, a line in it needs no long text below.
  for (const block of blocks.slice(0, -1)) {
    if (block.kind !== 'paragraph' || ranks.has(block) || (styles.get(styleOf(block))?.length ?? 0) < 2) continue;
    const isTitleLike =
      block.uniform && block.lines === 1 && mayBeHeading(block) && !OTHER_THAN_HEADING.test(block.text);
    if (isTitleLike) ranks.set(block, rankOf(block));
  }
  for (const [block, ...alike] of styles.values()) {
    // In a style that no other heading has, the first block is the title, and a long line of the text's size an aside.
    const isAside =
      block.size < 1.06 * body.size && block.text.split(' ').length > 5 && !SECTION_NUMBER.test(block.text);
    if (alike.length === 0 && block === blocks[0] && !isLarge(block, body) && !SECTION_NUMBER.test(block.text))
      ranks.set(block, TITLE_RANK);
    else if (alike.length === 0 && isAside) ranks.delete(block);
  }
  const order = [...new Set(ranks.values())].sort((a, b) => b - a);
  return new Map([...ranks].map(([block, rank]) => [block, Math.min(order.indexOf(rank) + 1, DEEPEST_LEVEL)]));
}
