import diff from 'fast-diff';
import type { Change, ChangePreview, ChangeSet, ChangeSummary } from '../model/change-set';

type Piece = Extract<ChangePreview, { kind: 'text' }>['pieces'][number];

/**
 * Comparing takes time by the number of lines or words, times the number that differ. This much, for the lines and again for all the
 * words, takes a fraction of a second. Beyond it, text shows as removed and added whole.
 */
const EFFORT = 4000 ** 2;
/** Each line or word is compared as one character, and these stop short of the surrogates. */
const MAX_DISTINCT = 0xd800;
/** A longer run of changed lines, in characters, is not split into words. */
const MAX_RUN = 200_000;
const KINDS = { [diff.DELETE]: 'removed', [diff.EQUAL]: 'same', [diff.INSERT]: 'added' } as const;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
/** Scripts that have no spaces go by character. */
const wordsOf = (text: string): string[] =>
  text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]\p{M}*|[\p{L}\p{N}\p{M}]+|[^\S\n]+|[^]/gu) ?? [];

/** At least as many as the parts that must be removed or added. It is close when the parts were only changed in place. */
function differences(old: string[], next: string[]): number {
  const [inOld, inNext] = [new Set(old), new Set(next)];
  const shared = next.filter((part) => inOld.has(part));
  const matches = old.filter((part) => inNext.has(part)).filter((part, at) => part === shared[at]).length;
  return old.length + next.length - 2 * matches;
}

/** Null if the budget does not cover it. */
function compare(before: string[], after: string[], budget: { left: number }): Piece[] | null {
  let start = 0;
  let end = 0;
  const shortest = Math.min(before.length, after.length);
  while (start < shortest && before[start] === after[start]) start++;
  while (start + end < shortest && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  const [old, next] = [before, after].map((parts) => parts.slice(start, parts.length - end));

  const parts = [...new Set([...old, ...next])];
  const codes = new Map(parts.map((part, code) => [part, code]));
  const encode = (some: string[]): string => some.map((part) => String.fromCharCode(codes.get(part) ?? 0)).join('');
  const cost = (old.length + next.length) * differences(old, next);
  if (cost > budget.left || parts.length > MAX_DISTINCT) return null;
  budget.left -= cost;
  return [
    { kind: 'same', text: before.slice(0, start).join('') },
    ...diff(encode(old), encode(next)).map(([kind, coded]) => ({
      kind: KINDS[kind],
      text: Array.from(coded, (code) => parts[code.charCodeAt(0)]).join(''),
    })),
    { kind: 'same', text: before.slice(before.length - end).join('') },
  ];
}

/** A whole line that was added or removed takes the line break after it, not the one before. */
function alignToLines(pieces: Piece[]): Piece[] {
  for (let at = 1; at < pieces.length - 1; at++) {
    const [before, piece, after] = pieces.slice(at - 1, at + 2);
    if (before.kind !== 'same' || after.kind !== 'same' || piece.text[0] !== '\n' || after.text[0] !== '\n') continue;
    before.text += '\n';
    piece.text = `${piece.text.slice(1)}\n`;
    after.text = after.text.slice(1);
  }
  return pieces.filter(({ text }) => text);
}

export function piecesOf(before: string, after: string): Piece[] {
  const byLine = compare(linesOf(before), linesOf(after), { left: EFFORT }) ?? [
    { kind: 'removed', text: before },
    { kind: 'added', text: after },
  ];
  const budget = { left: EFFORT };
  const pieces: Piece[] = [];
  const add = ({ kind, text }: Piece): void => {
    const last = pieces.at(-1);
    if (last?.kind === kind) last.text += text;
    else if (text) pieces.push({ kind, text });
  };
  for (let at = 0; at < byLine.length; at++) {
    const [piece, next] = [byLine[at], byLine.at(at + 1)];
    const isChange =
      piece.kind === 'removed' && next?.kind === 'added' && piece.text.length + next.text.length < MAX_RUN;
    const byWord = isChange && compare(wordsOf(piece.text), wordsOf(next.text), budget);
    if (byWord) at++;
    (byWord || [piece]).forEach(add);
  }
  return alignToLines(pieces);
}

export function previewOf(change: Change): ChangePreview {
  if (change.kind === 'edit') return { kind: 'text', pieces: piecesOf(change.before, change.after) };
  if (change.kind !== 'create') return { kind: 'none' };
  const { content } = change;
  return typeof content === 'string'
    ? { kind: 'text', pieces: [{ kind: 'added', text: content }] }
    : { kind: 'file', size: content.size };
}

export function summarise({ changes, ...rest }: ChangeSet): ChangeSummary {
  return {
    ...rest,
    changes: changes.map((change) => {
      const { kind, path, why } = change;
      if (change.kind === 'edit' && change.loses) return { kind, path, why, loses: change.loses };
      return change.kind === 'move' ? { kind, path, why, from: change.from } : { kind, path, why };
    }),
  };
}
