import { escapeText } from '../../notes/escape';

/** What encloses text: emphasis, or a link, which opens with `[`. Marks are compared by identity. */
export interface Mark {
  open: string;
  close: string;
  /** The HTML tag to use where Markdown's own mark would not take. */
  tag?: string;
}

export const MARKS = {
  bold: { open: '**', close: '**', tag: 'b' },
  italic: { open: '*', close: '*', tag: 'i' },
  struck: { open: '~~', close: '~~', tag: 's' },
  highlight: { open: '==', close: '==', tag: 'mark' },
  sub: { open: '<sub>', close: '</sub>' },
  sup: { open: '<sup>', close: '</sup>' },
} satisfies Record<string, Mark>;

interface Piece {
  text: string;
  /** It is Markdown already. */
  ready?: boolean;
}

/** A stretch of a paragraph with one look. */
export interface Run extends Piece {
  marks: Mark[];
}

/** Stands for ready Markdown while a paragraph is escaped as a whole, since a `$` or `[` acts with a later one. */
const GAP = '\f';
const WORD = /[\p{L}\p{N}]/u;
const SPACE = /\s/;
const NOT_WORD = /[\s\p{P}\p{S}]/u;

const escapedOnce = (found: string): string => (found.length > 1 ? found : `\\${found}`);

function written(pieces: Piece[], isLabel = false): string {
  const ready = pieces.filter((piece) => piece.ready);
  const plain = pieces.map((piece) => (piece.ready ? GAP : piece.text.replaceAll(GAP, ' '))).join('');
  let escaped = escapeText(plain);
  if (isLabel) escaped = escaped.replace(/\\.|[[\]]/g, escapedOnce);
  return escaped
    .split(GAP)
    .map((text, at) => {
      // A neighbour must not turn a link into an embed or a footnote into a link, nor lengthen a mark.
      const [before, after] = [ready[at - 1]?.text ?? '', ready[at]?.text ?? ''];
      if ((text || before).endsWith('`') && after.startsWith('`')) text += ' ';
      if (text === '') return after;
      if (after && text.lastIndexOf('[') > text.lastIndexOf(']')) text = text.replace(/\\.|\[/g, escapedOnce);
      const last = text.slice(-1);
      if (/^(?:!\[|~~|==|\$\$)/.test(last + after)) text = text.replace(/\\.|.$/g, escapedOnce);
      return (/^(?:\]\(|~~|==|\$\$)$/.test(before.slice(-1) + text[0]) ? '\\' : '') + text + after;
    })
    .join('');
}

/** Takes the characters that match off one end of the pieces. */
function peel(pieces: Piece[], end: 0 | -1, pattern: RegExp): Piece {
  let taken = '';
  for (let piece = pieces.at(end); piece && !piece.ready; piece = pieces.at(end)) {
    const { text } = piece;
    let count = 0;
    while (count < text.length && pattern.test(text[end ? text.length - 1 - count : count])) count++;
    const cut = end ? text.length - count : count;
    taken = end ? text.slice(cut) + taken : taken + text.slice(0, cut);
    piece.text = end ? text.slice(0, cut) : text.slice(cut);
    if (piece.text) break;
    pieces.splice(end, 1);
  }
  return { text: taken };
}

/** Emphasis cannot have a space just inside it, nor punctuation when a letter stands just outside. */
function enclosed(inner: Piece[], mark: Mark, previous: Piece | undefined, next: string): Piece[] {
  const afterWord = WORD.test(previous?.text.slice(-1) ?? '');
  const beforeWord = WORD.test(next);
  const lead = peel(inner, 0, mark.tag && afterWord ? NOT_WORD : SPACE);
  const trail = peel(inner, -1, mark.tag && beforeWord ? NOT_WORD : SPACE);
  if (inner.length === 0) return [lead, trail];
  if (mark.open === '[') return [lead, { text: `[${written(inner, true)}${mark.close}`, ready: true }, trail];
  const touches = previous?.ready && (previous.text.endsWith(mark.open[0]) || NOT_WORD.test(inner[0].text[0]));
  const fails =
    (!lead.text && (touches || (afterWord && inner[0].ready))) || (!trail.text && beforeWord && inner.at(-1)?.ready);
  const [open, close] = mark.tag && fails ? [`<${mark.tag}>`, `</${mark.tag}>`] : [mark.open, mark.close];
  return [lead, { text: open, ready: true }, ...inner, { text: close, ready: true }, trail];
}

/** The mark that reaches furthest goes outermost. None crosses a line break, as a break has no marks. */
function piecesOf(runs: Run[], applied: Mark[]): Piece[] {
  const pieces: Piece[] = [];
  const add = (piece: Piece): void => {
    const last = pieces.at(-1);
    if (last && !last.ready && !piece.ready) last.text += piece.text;
    else if (piece.text) pieces.push({ text: piece.text, ready: piece.ready });
  };
  for (let at = 0; at < runs.length;) {
    let [widest, end]: [Mark | undefined, number] = [undefined, at];
    for (const mark of runs[at].marks) {
      let reach = at;
      while (!applied.includes(mark) && runs[reach]?.marks.includes(mark)) reach++;
      if (reach > end) [widest, end] = [mark, reach];
    }
    if (widest) {
      const inner = piecesOf(runs.slice(at, end), [...applied, widest]);
      enclosed(inner, widest, pieces.at(-1), runs[end]?.text[0] ?? '').forEach(add);
      at = end;
    } else add(runs[at++]);
  }
  return pieces;
}

/** One paragraph as Markdown, in which all that is not ready stays text. */
export const markdownOf = (runs: Run[]): string => written(piecesOf(runs, []));

/** A run of backticks longer than any in the code. */
export function fenceFor(code: string, least: number): string {
  return '`'.repeat((code.match(/`+/g) ?? []).reduce((most, ticks) => Math.max(most, ticks.length + 1), least));
}

export function codeSpan(code: string): string {
  const [fence, pad] = [fenceFor(code, 1), /^`|`$/.test(code) ? ' ' : ''];
  return fence + pad + code + pad + fence;
}
