import { withoutFencesOrComments } from '../notes/code-regions';
import { readFrontmatter } from '../notes/frontmatter';
import { withoutTargets } from '../notes/links/find';
import { linkKey, nameOf, pathHash } from '../notes/paths';

const MARK_LENGTH = 5;
const HEADING = /^#{2,6} /;
const ITEM = /^\s*(?:[-*+]|\d+[.)]) /;
const LEADING_LINK = /^(?:\s*[-*+] (?:\d{4}-\d\d-\d\d · )?|#+ )\[\[([^|#\]]+)/;

/** A heading or a list item. */
interface Line {
  text: string;
  isHeading: boolean;
  /** Marks what it says, whatever paths its links give, and what it is about. */
  says: string;
  about: string;
}

const markOf = (text: string): string =>
  (pathHash(text) >>> 0).toString(36).padStart(MARK_LENGTH, '0').slice(-MARK_LENGTH);
const noteMark = (target: string): string => markOf(linkKey(nameOf(target.trim())).replace(/\.md$/, ''));

function lineOf(text: string): Line | null {
  const isHeading = HEADING.test(text);
  if (!isHeading && !ITEM.test(text)) return null;
  const [says, target] = [markOf(withoutTargets(text).trim()), LEADING_LINK.exec(text)?.[1]];
  return {
    text: text.trimEnd(),
    isHeading,
    says,
    about: target ? noteMark(target) : markOf(text.split(/[:(]| — /)[0].trim()),
  };
}

/** Each line of a note, with null for those that are neither headings nor items, or are in code or properties. */
function linesOf(note: string): { raw: string; line: Line | null }[] {
  const { bodyStart } = readFrontmatter(note);
  const shown = (note.slice(0, bodyStart).replace(/./g, '') + withoutFencesOrComments(note.slice(bodyStart))).split(
    '\n',
  );
  return note.split('\n').map((raw, at) => ({ raw, line: shown[at]?.trim() ? lineOf(raw) : null }));
}

const listedLines = (note: string): Line[] => linesOf(note).flatMap(({ line }) => line ?? []);

/** Short marks of a generated note's lines, by which a later version tells them from the user's. */
export const marksOf = (note: string, isKnown: (line: string) => boolean = () => true): string =>
  listedLines(note)
    .flatMap(({ text, says, about }) => (isKnown(text) ? about + says : []))
    .join('');

function readMarks(marks: string): Record<'about' | 'says', Set<string>> {
  const each = marks.match(new RegExp(`.{${MARK_LENGTH}}`, 'g')) ?? [];
  return { about: new Set(each.filter((_, at) => at % 2 === 0)), says: new Set(each.filter((_, at) => at % 2 === 1)) };
}

/**
 * Brings the lists of an edited note up to date with `fresh`, Seedbed's own version of it. `marks` are those of its
 * last version. Only lines that are still Seedbed's are changed or removed, and one that the user deleted stays away.
 */
export function patched(note: string, fresh: string, marks: string): string {
  const [was, wanted] = [readMarks(marks), listedLines(fresh)];
  const ending = note.includes('\r\n') ? '\r' : '';
  const rowOf = (line: Line | null): ReturnType<typeof linesOf>[number] => ({ raw: (line?.text ?? '') + ending, line });
  const stillSaid = new Set(wanted.map(({ says }) => says));
  const isOutdated = (line: Line | null): line is Line =>
    line !== null && was.says.has(line.says) && !stillSaid.has(line.says);

  const given = linesOf(note);
  const present = new Set(given.map(({ line }) => line?.says));
  const indentOf = (at: number): number => given[at]?.raw.search(/\S/) ?? -1;
  const rows = given.flatMap((row, at) => {
    const { line } = row;
    if (!isOutdated(line)) return row;
    const next = wanted.find(
      (each) => each.about === line.about && each.isHeading === line.isHeading && !present.has(each.says),
    );
    if (next) present.add(next.says);
    if (next) return { ...rowOf(next), raw: ' '.repeat(indentOf(at)) + next.text + ending };
    // What the user wrote under a line needs that line.
    return line.isHeading || indentOf(at + 1) > indentOf(at) ? row : [];
  });

  const placeOf = (line: Line): number =>
    rows.findIndex((row) => row.line?.about === line.about && row.line.isHeading === line.isHeading);
  const linked = new Set(Array.from(note.matchAll(/\[\[([^|#\]\\]+)/g), ([, target]) => noteMark(target)));
  const firstPlaced = (lines: Line[]): number => lines.map(placeOf).find((at) => at >= 0) ?? -1;

  /** Adds a line beside its neighbours in `fresh`, and its heading if that is new too. False if the user took those away. */
  function add(at: number): boolean {
    const line = wanted[at];
    const start = wanted
      .slice(0, at)
      .map(({ isHeading }) => isHeading)
      .lastIndexOf(true);
    const end = wanted.findIndex(({ isHeading }, each) => isHeading && each > at);
    if (line.isHeading) {
      if (was.about.has(line.about)) return false;
      const next = firstPlaced(wanted.slice(at + 1).filter(({ isHeading }) => isHeading));
      if (next >= 0) rows.splice(next, 0, rowOf(line), rowOf(null));
      else rows.splice(rows.map(({ raw }) => raw.trim() !== '').lastIndexOf(true) + 1, 0, rowOf(null), rowOf(line));
      return true;
    }
    let before = firstPlaced(wanted.slice(start + 1, at).reverse());
    const after = firstPlaced(wanted.slice(at + 1, end < 0 ? undefined : end));
    if (before >= 0) while (/^\s+\S/.test(rows[before + 1]?.raw ?? '')) before++;
    if (before >= 0 || after >= 0) rows.splice(before >= 0 ? before + 1 : after, 0, rowOf(line));
    else if (start < 0 || (placeOf(wanted[start]) < 0 && !add(start))) return false;
    else rows.splice(placeOf(wanted[start]) + 1, 0, rowOf(null), rowOf(line));
    return true;
  }
  wanted.forEach((line, at) => {
    const isNew = !present.has(line.says) && !was.about.has(line.about) && !linked.has(line.about);
    if (isNew && !line.isHeading) add(at);
  });

  const levelOf = ({ text }: Line): number => text.indexOf(' ');
  for (let at = rows.length - 1; at >= 0; at--) {
    const { line } = rows[at];
    if (!isOutdated(line) || !line.isHeading) continue;
    const next = rows.findIndex(({ raw }, each) => each > at && raw.trim() !== '');
    const following = rows[next]?.line;
    if (next < 0) rows.splice(at);
    else if (following?.isHeading && levelOf(following) <= levelOf(line)) rows.splice(at, next - at);
  }
  return rows.map(({ raw }) => raw).join('\n');
}
