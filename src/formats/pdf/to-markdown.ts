import type { PdfPage } from '../../model/pdf';
import { escapeText } from '../../notes/escape';
import { markdownTable } from '../tables/table-note';
import { blocksOf, hasEnded, unwrapped, type PdfBlock } from './blocks';
import { regionsOf } from './columns';
import { headingLevels } from './headings';
import { BULLET, NUMBERED, linesOf, withoutRunningHeads } from './lines';
import { isFigure } from './table-rows';

/** A table goes on if its header is repeated, or if it starts with figures where the last row had them. */
function rowsGoingOn(before: string[][], after: string[][]): string[][] | undefined {
  const [last, [first]] = [before[before.length - 1], after];
  if (last.length !== first.length || first.length < 3) return undefined;
  if (first.every((cell, at) => cell === before[0][at]) && !first.some(isFigure)) return after.slice(1);
  return first.some(isFigure) && first.every((cell, at) => isFigure(cell) === isFigure(last[at])) ? after : undefined;
}

/** Joins a table or a paragraph that goes on in the next column or on the next page. */
function append(blocks: PdfBlock[], [first, ...rest]: PdfBlock[], hyphenated: Set<string>): void {
  const last = blocks.at(-1);
  const more = last?.kind === 'table' && first.kind === 'table' && rowsGoingOn(last.rows, first.rows);
  const broken =
    last?.kind === 'paragraph' && first.kind === 'paragraph' && last.open && Math.abs(last.size - first.size) < 0.5;
  if (more) last.rows.push(...more);
  else if (
    broken &&
    !hasEnded(last.text) &&
    !(first.uniform && first.lines === 1 && first.font !== last.font && /^\p{Lu}/u.test(first.text)) &&
    !BULLET.test(first.text) &&
    !NUMBERED.test(first.text)
  ) {
    Object.assign(last, {
      text: unwrapped(last.text, first.text, hyphenated),
      lines: last.lines + first.lines,
      uniform: last.uniform && first.uniform && last.font === first.font,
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

  const levels = headingLevels(blocks, all);
  const written = blocks.map((block) => {
    if (block.kind === 'table')
      return { text: markdownTable(block.rows[0], block.rows.slice(1)).trimEnd(), item: false };
    const level = levels.get(block);
    if (level) return { text: `${'#'.repeat(level)} ${escapeText(block.text.replace(/\n/g, ' '))}`, item: false };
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
