import { withoutFencesOrComments } from '../notes/code-regions';
import { readFrontmatter } from '../notes/frontmatter';
import { withoutTargets } from '../notes/links/find';
import { linkKey, nameOf, pathHash } from '../notes/paths';
import { tally } from './gist';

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
  /** Marks the name of the note that it leads with. */
  name?: string;
}

interface Row {
  raw: string;
  line: Line | null;
  /** It is to go, and until then shows where its list was. */
  gone?: boolean;
}

const markOf = (text: string): string =>
  (pathHash(text) >>> 0).toString(36).padStart(MARK_LENGTH, '0').slice(-MARK_LENGTH);
const noteMark = (target: string): string => markOf(linkKey(nameOf(target.trim())).replace(/\.md$/, ''));

/** `part` is the sub-heading above it, since two sub-folders can each have a note of one name. */
function lineOf(text: string, part: string): Line | null {
  const isHeading = HEADING.test(text);
  if (!isHeading && !ITEM.test(text)) return null;
  const [within, target] = [isHeading ? '' : part, LEADING_LINK.exec(text)?.[1]];
  const name = target && noteMark(target);
  const about = markOf(within + (name ?? text.split(/[:(]| — /)[0].trim()));
  return { text: text.trimEnd(), isHeading, name, about, says: markOf(within + withoutTargets(text).trim()) };
}

/** A line in code or properties is no heading or item. A sub-heading of the user's own starts no part. */
function linesOf(note: string, isOurs: (heading: Line) => boolean = () => true): Row[] {
  const { bodyStart } = readFrontmatter(note);
  const shown = (note.slice(0, bodyStart).replace(/./g, '') + withoutFencesOrComments(note.slice(bodyStart))).split(
    '\n',
  );
  let part = '';
  return note.split('\n').map((raw, at) => {
    const line = shown[at]?.trim() ? lineOf(raw, part) : null;
    if (line?.isHeading && raw.startsWith('## ')) part = '';
    else if (line?.isHeading && isOurs(line)) part = line.about;
    return { raw, line };
  });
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
  const rowOf = (line: Line | null): Row => ({ raw: (line?.text ?? '') + ending, line });
  const stillSaid = new Set(wanted.map(({ says }) => says));
  const isOutdated = (line: Line | null): line is Line =>
    line !== null && was.says.has(line.says) && !stillSaid.has(line.says);

  const given = linesOf(note, ({ about }) => was.about.has(about) || wanted.some((line) => line.about === about));
  const present = new Set(given.map(({ line }) => line?.says));
  const indentOf = (at: number): number => given[at]?.raw.search(/\S/) ?? -1;
  const seen = new Set<string>();
  let rows = given.map((row, at): Row => {
    const { line } = row;
    // Seedbed wrote each line once, so a second is the user's copy.
    if (!isOutdated(line) || seen.has(line.says)) return row;
    seen.add(line.says);
    const next = wanted.find(
      (each) => each.about === line.about && each.isHeading === line.isHeading && !present.has(each.says),
    );
    if (next) present.add(next.says);
    if (next) return { ...rowOf(next), raw: ' '.repeat(indentOf(at)) + next.text + ending };
    // What the user wrote under a line needs that line.
    return line.isHeading || indentOf(at + 1) > indentOf(at) ? row : { ...row, gone: true };
  });

  const placeOf = (line: Line): number =>
    rows.findIndex((row) => !row.gone && row.line?.about === line.about && row.line.isHeading === line.isHeading);
  const links = rows.flatMap(({ raw, gone }) => (gone ? [] : [...raw.matchAll(/\[\[([^|#\]\\]+)/g)]));
  const [linked, needed] = [
    tally(links.map(([, target]) => noteMark(target))),
    tally(wanted.flatMap(({ name }) => name ?? [])),
  ];
  const isLinked = ({ name }: Line): boolean =>
    name !== undefined && (linked.get(name) ?? 0) >= (needed.get(name) ?? 1);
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
    else if (start >= 0 && (placeOf(wanted[start]) >= 0 || add(start))) {
      const under = placeOf(wanted[start]) + 1;
      if (rows[under + 1]?.gone) rows.splice(under + 1, 0, rowOf(line));
      else rows.splice(under, 0, rowOf(null), rowOf(line));
    } else if (rows.some(({ gone }) => gone))
      rows.splice(
        rows.findIndex(({ gone }) => gone),
        0,
        rowOf(line),
      );
    else return false;
    return true;
  }
  wanted.forEach((line, at) => {
    const isNew = !present.has(line.says) && !was.about.has(line.about) && !isLinked(line);
    if (isNew && !line.isHeading) add(at);
  });
  rows = rows.filter(({ gone }) => !gone);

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
