import { piecesOf } from '../../changes/preview';
import type { Change, Create, Edit } from '../../model/change-set';
import { wikilink } from '../../notes/escape';
import { addProperties, withoutProperty } from '../../notes/frontmatter';
import type { FileIndex } from '../../notes/links/file-index';
import { followLinks } from '../../notes/links/follow';
import type { FreePaths } from '../../notes/names';
import { stemOf } from '../../notes/paths';
import { importedFrom } from '../../notes/provenance';
import { counted } from '../../text/wording';

/** From here an update drops much of a note. Lower limits would leave a copy behind for every correction. */
const MUCH = { share: 0.2, words: 40 };

const PROVENANCE = Object.keys(importedFrom('', { path: '', hash: '', inlined: true }));
/** These change with every update, and say nothing of their own. */
const BOOKKEEPING = [...PROVENANCE, 'updated', 'original'];

const wordsIn = (text: string): number =>
  text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{So}]|[\p{L}\p{N}\p{M}]+/gu)?.length ?? 0;

/** A link is the same link whether or not it spells out its folders. */
const linesOf = (text: string): string[] =>
  text
    .replace(/\[\[(?:[^[\]|\n]*\/)?([^[\]|/\n]*)(?:\|\1)?]]/g, '[[$1]]')
    .split('\n')
    .map((line) => line.trim());

/** The lines that `other` does not have as often, run together, since a line that was only wrapped anew is not lost. */
function without(lines: string[], other: string[]): string {
  const spare = new Map<string, number>();
  for (const line of other) spare.set(line, (spare.get(line) ?? 0) + 1);
  const own = lines.filter((line) => {
    spare.set(line, (spare.get(line) ?? 0) - 1);
    return (spare.get(line) ?? 0) < 0;
  });
  return own.join(' ').replace(/\s+/g, ' ');
}

/** How many words of a text its next version lacks. A line that only moved is not lost. */
export function lostWords(before: string, after: string): number {
  const [old, next] = [linesOf(before), linesOf(after)];
  const pieces = piecesOf(without(old, next), without(next, old));
  return pieces.reduce((sum, { kind, text }) => sum + (kind === 'removed' ? wordsIn(text) : 0), 0);
}

const isMuch = (lost: number, of: number): boolean => lost >= MUCH.words || lost >= of * MUCH.share;

export const dropsMuch = (before: string, after: string): boolean => isMuch(lostWords(before, after), wordsIn(before));

const withoutAll = (note: string, names: string[]): string => names.reduce(withoutProperty, note);

export interface Keeping {
  /** Where earlier versions go. */
  folder: string;
  day: string;
  free: FreePaths;
  before: FileIndex;
  after: FileIndex;
  pathAfter: (path: string) => string;
}

/** It has no provenance, so that no import takes it for its own. */
function earlierVersion({ path: note, before: text }: Edit, keeping: Keeping): Create {
  const { folder, day, free, before, after, pathAfter } = keeping;
  const path = free.claim(folder, `${stemOf(note)} (until ${day})`, 'md');
  const relocation = { before: { path: note, index: before }, after: { path, index: after }, destination: pathAfter };
  const kept = withoutAll(followLinks(text, relocation), [...PROVENANCE, 'aliases']);
  const content = addProperties(kept, { earlier_version_of: wikilink(after.wikiTarget(note)) });
  return { kind: 'create', path, content, keeps: note, why: `Keeps the text that ${note} loses.` };
}

/**
 * Marks an edit with the words that it loses, and where those are many, keeps the old text as a note of its own.
 * `rewritten` is for a note that Seedbed words afresh each time, where a small difference is no loss.
 */
export function guarded(edit: Edit, keeping: Keeping, { rewritten = false } = {}): Change[] {
  const [before, after] = [edit.before, edit.after].map((note) => withoutAll(note, BOOKKEEPING));
  const [words, of] = [lostWords(before, after), wordsIn(before)];
  if (words === 0 || (rewritten && !isMuch(words, of))) return [edit];
  const kept = isMuch(words, of) ? earlierVersion(edit, keeping) : undefined;
  const amount = words >= of ? 'all of its text' : `${counted(words, 'word')} of ${of}`;
  const says = `It loses ${amount}. ${kept ? `The old text is kept in ${kept.path}.` : 'Undo brings the old text back.'}`;
  return [{ ...edit, why: `${edit.why} ${says}`, loses: { words, says, keptIn: kept?.path } }, ...(kept ? [kept] : [])];
}

export function lossWarnings(changes: Change[]): string[] {
  const losses = changes.flatMap((change) => (change.kind === 'edit' && change.loses ? [change] : []));
  if (losses.length === 0) return [];
  const kept = losses.filter(({ loses }) => loses?.keptIn).length;
  const names = losses.slice(0, 3).map(({ path }) => path);
  const list = names.join(', ') + (losses.length > 3 ? ` and ${losses.length - 3} more` : '');
  const keeps =
    kept > 0
      ? ` The old text of ${kept === losses.length && kept > 1 ? 'each' : counted(kept, 'note')} is kept as an earlier version.`
      : '';
  return [`${counted(losses.length, 'note loses', 'notes lose')} text: ${list}.${keeps}`];
}
