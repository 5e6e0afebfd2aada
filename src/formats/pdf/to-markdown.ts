import type { PdfPage } from '../../model/pdf';
import { escapeText } from '../../notes/escape';
import { groupBy } from '../../text/group-by';
import { markdownTable } from '../tables/table-note';
import { BULLET, NUMBERED, blocksOf, unwrapped, type PdfBlock, type Paragraph } from './blocks';
import { regionsOf } from './columns';
import { linesOf, withoutRunningHeads, type Line } from './lines';

const LONGEST_HEADING = 120;
const SECTION_NUMBER = /^\d{1,2}(?:\.\d{1,2})*\.? \p{Lu}/u;

/** The size and font that most of the text is in. */
function bodyOf(lines: Line[]): Line {
  const lengthOf = (same: Line[]): number => same.reduce((sum, line) => sum + line.text.length, 0);
  const styles = [...groupBy(lines, (line) => `${line.size.toFixed(1)} ${line.font}`).values()];
  return styles.reduce((most, style) => (lengthOf(style) > lengthOf(most) ? style : most))[0];
}

function isHeading({ text, size, font, lines }: Paragraph, body: Line): boolean {
  if (text.length > LONGEST_HEADING || lines > 3 || !/\p{L}{2}/u.test(text) || /[.,;]$/.test(text) || BULLET.test(text))
    return false;
  return (
    size > (text.includes('\n') ? 1.6 : 1.15) * body.size ||
    (lines === 1 && font !== body.font && size >= body.size && SECTION_NUMBER.test(text))
  );
}

/** Joins a paragraph that goes on in the next column or on the next page. */
function append(blocks: PdfBlock[], [first, ...rest]: PdfBlock[], hyphenated: Set<string>): void {
  const last = blocks.at(-1);
  const broken =
    last?.kind === 'paragraph' && first.kind === 'paragraph' && last.open && Math.abs(last.size - first.size) < 0.5;
  if (
    broken &&
    !/[.!?:。]["”’)]?$/.test(last.text.slice(-2)) &&
    !BULLET.test(first.text) &&
    !NUMBERED.test(first.text)
  ) {
    Object.assign(last, {
      text: unwrapped(last.text, first.text, hyphenated),
      lines: last.lines + first.lines,
      open: first.open,
    });
  } else blocks.push(first);
  blocks.push(...rest);
}

function itemOf(text: string): string | null {
  const marker = BULLET.exec(text)?.[0] ?? NUMBERED.exec(text)?.[0];
  if (marker === undefined) return null;
  const lead = NUMBERED.test(marker) ? `${parseInt(marker)}. ` : '- ';
  return lead + escapeText(text.slice(marker.length)).replace(/\n/g, `\n${' '.repeat(lead.length)}`);
}

/** The pages' text in reading order, with headings, lists and tables where the layout shows them. */
export async function pagesAsMarkdown(pages: PdfPage[], pause: () => Promise<void>): Promise<string> {
  const lines = withoutRunningHeads(pages.map((page) => ({ lines: linesOf(page), height: page.height })));
  const all = lines.flat();
  const hyphenated = new Set(all.flatMap((line) => line.text.toLowerCase().match(/\p{L}{1,40}-\p{L}+/gu) ?? []));
  const blocks: PdfBlock[] = [];
  for (const page of lines.filter((some) => some.length > 0)) {
    await pause();
    for (const region of regionsOf(page)) append(blocks, blocksOf(region, hyphenated), hyphenated);
  }

  const headings = new Set<PdfBlock>();
  if (all.length > 0) {
    const body = bodyOf(all);
    for (const block of blocks) if (block.kind === 'paragraph' && isHeading(block, body)) headings.add(block);
  }
  const sizes = [...new Set([...headings].map((block) => Math.round((block as Paragraph).size)))].sort((a, b) => b - a);
  const written = blocks.map((block) => {
    if (block.kind === 'table')
      return { text: markdownTable(block.rows[0], block.rows.slice(1)).trimEnd(), item: false };
    const level = Math.min(sizes.indexOf(Math.round(block.size)) + 1, 4);
    if (headings.has(block))
      return { text: `${'#'.repeat(level)} ${escapeText(block.text.replace(/\n/g, ' '))}`, item: false };
    if (/^[-=_*]{5,}$/.test(block.text)) return { text: '***', item: false };
    const item = itemOf(block.text);
    return { text: item ?? escapeText(block.text), item: item !== null };
  });
  const text = written.map(
    ({ text: piece, item }, at) => (at === 0 ? '' : item && written[at - 1].item ? '\n' : '\n\n') + piece,
  );

  // Sideways text is mostly a stamp or a watermark, and has no place in the order of the rest.
  const turned = new Set(
    pages.map((page) =>
      page.runs
        .filter((run) => run.turned)
        .map((run) => run.text)
        .join(' '),
    ),
  );
  return `${[text.join(''), ...[...turned].map(escapeText)].filter(Boolean).join('\n\n')}\n`;
}
