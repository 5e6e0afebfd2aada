import type { ChangePreview } from '../../model/change-set';

export type Piece = Extract<ChangePreview, { kind: 'text' }>['pieces'][number];

export interface DiffLine {
  kind: Piece['kind'] | 'changed';
  pieces: Piece[];
}

/** A line to draw, or a run of unchanged lines that is folded away. */
export type Stretch = DiffLine | { kind: 'folded'; lines: DiffLine[] };

const CONTEXT_LINES = 3;
/** A longer line is drawn in parts, because laying out megabytes of it at once would stall the app. */
const LONGEST_LINE = 4000;
const PARTS = new RegExp(`[^\\n]{1,${LONGEST_LINE}}\\n?|\\n`, 'gu');

export function linesOf(pieces: Piece[]): DiffLine[] {
  const lines: DiffLine[] = [];
  let open: DiffLine | null = null;
  for (const { kind, text } of pieces) {
    for (const part of text.match(PARTS) ?? []) {
      const words = part.replace(/\r?\n$/, '');
      if (!open) lines.push((open = { kind, pieces: [] }));
      if (open.kind !== kind) open.kind = 'changed';
      if (words) open.pieces.push({ kind, text: words });
      if (part.endsWith('\n') || part.length >= LONGEST_LINE) open = null;
    }
  }
  return lines;
}

/** Folds unchanged lines that are far from any change. */
export function foldUnchanged(lines: DiffLine[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (let start = 0; start < lines.length;) {
    let end = start;
    while (end < lines.length && lines[end].kind === 'same') end++;
    const from = start === 0 ? 0 : start + CONTEXT_LINES;
    const to = end === lines.length ? end : end - CONTEXT_LINES;
    if (to - from > 1) {
      stretches.push(...lines.slice(start, from), { kind: 'folded', lines: lines.slice(from, to) });
      start = to;
    }
    stretches.push(...lines.slice(start, end + 1));
    start = end + 1;
  }
  return stretches;
}
