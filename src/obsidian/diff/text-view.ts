import { counted } from '../../text/wording';
import { foldUnchanged, linesOf, type DiffLine, type Piece, type Stretch } from './lines';

/** Lines wrap, so their heights are unknown: they are drawn a screenful or two at a time as the reader scrolls. */
const LINES_AT_ONCE = 150;
const CHARACTERS_AT_ONCE = 20_000;

function drawLine(parent: HTMLElement, line: DiffLine): number {
  const el = parent.createDiv({ cls: ['seedbed-line', `is-${line.kind}`] });
  for (const { kind, text } of line.pieces) {
    if (kind === 'same') el.appendText(text);
    else el.createEl(kind === 'added' ? 'ins' : 'del', { text });
  }
  return line.pieces.reduce((sum, { text }) => sum + text.length, 0);
}

function drawFold(parent: HTMLElement, lines: DiffLine[]): void {
  const holder = parent.createDiv();
  const button = holder.createEl('button', {
    cls: 'seedbed-unfold',
    text: `Show ${counted(lines.length, 'unchanged line')}`,
  });
  button.addEventListener('click', () => {
    holder.closest<HTMLElement>('[tabindex]')?.focus();
    button.remove();
    const next = drawSome(holder, lines, 0);
    if (next < lines.length) drawFold(holder, lines.slice(next));
  });
}

/** Gives the index of the first stretch that is still to draw. */
function drawSome(parent: HTMLElement, stretches: Stretch[], from: number): number {
  const end = Math.min(from + LINES_AT_ONCE, stretches.length);
  let next = from;
  for (let characters = 0; next < end && characters < CHARACTERS_AT_ONCE; next++) {
    const stretch = stretches[next];
    if (stretch.kind === 'folded') drawFold(parent, stretch.lines);
    else characters += drawLine(parent, stretch);
  }
  return next;
}

/** Fills a scrolling element with a file's text and its changes. */
export function drawText(scroller: HTMLElement, pieces: Piece[]): void {
  const stretches = foldUnchanged(linesOf(pieces));
  if (stretches.length === 0) scroller.createDiv({ cls: 'seedbed-line', text: 'This file is empty.' });
  let next = drawSome(scroller, stretches, 0);
  scroller.addEventListener('scroll', () => {
    const nearEnd = scroller.scrollTop + 2 * scroller.clientHeight >= scroller.scrollHeight;
    if (nearEnd) next = drawSome(scroller, stretches, next);
  });
}
