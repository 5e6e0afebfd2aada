import { pathHash } from '../../notes/paths';
import { linesAfterProperties } from './items';

const CODE = /seedbed list (\d+-[\da-z]+)/i;
/** `4`, `#4`, `[4]` or `4–9`. */
const NUMBER = String.raw`[#[]?\d{1,6}\]?(?:\s?[-–]\s?\d{1,6})?`;
const NUMBERS = String.raw`${NUMBER}(?:(?:\s*[,;，、]\s*(?:and )?|\s+(?:and )?)${NUMBER})*`;
const BULLETED = /^\s*(?:[-*+•]|\d{1,3}[.)])\s+\S/;
/** Numbers that end a line, after a colon or a dash, or in brackets. */
const LISTED = new RegExp(String.raw`(?:[:：][*_]*|\s[-–—→]\s|\s[([])\s*(?:notes?:? )?(${NUMBERS})[\s,.)\]]*$`, 'i');
const ONLY_NUMBERS = new RegExp(String.raw`^\s*(?:[-*+•]\s+)?(?:notes?:? )?(${NUMBERS})[\s,.]*$`, 'i');
const HEADING = /^\s*(?:#{1,6}\s+(.+?)|\*\*(.+?)\*\*):?\s*$/;
const FENCE = /^\s*(?:```|~~~)/;
const LONGEST_RANGE = 2000;

/** Tells one numbering of notes from another. A reply repeats it. */
export const listCodeOf = (paths: string[]): string =>
  `Seedbed list ${paths.length}-${pathHash(paths.join('\n')).toString(36)}`;

export interface Reply {
  /** The outline alone, each folder on the line that it had. */
  outline: string;
  /** The note numbers, by the line of their folder. */
  numbers: Map<number, number[]>;
  code?: { text: string; line: number };
}

function numbersIn(list: string): number[] {
  return Array.from(list.matchAll(/(\d+)\]?(?:\s?[-–]\s?(\d+))?/g), ([, first, last = first]) => {
    const length = Math.min(Math.max(Number(last) - Number(first), 0), LONGEST_RANGE) + 1;
    return Array.from({ length }, (_, at) => Number(first) + at);
  }).flat();
}

/** In “Taxes: 2023, 2024” they are words. */
const areYears = (list: string): boolean => numbersIn(list).every((number) => number >= 1900 && number < 2100);
const listOn = (line: string): string | undefined => (ONLY_NUMBERS.exec(line) ?? LISTED.exec(line))?.[1];

/** Which lines are the list: the code blocks that have numbers, or else the runs of bullets that do. */
function listLines(lines: string[]): boolean[] {
  const runsBy = (startsAnew: (line: string) => boolean): number[] => {
    let run = 0;
    return lines.map((line) => (startsAnew(line) ? -++run : run));
  };
  const within = (runs: number[], counts: (run: number) => boolean): boolean[] => {
    const numbered = new Set(runs.filter((run, at) => run >= 0 && counts(run) && listOn(lines[at]) !== undefined));
    return runs.map((run) => numbered.has(run));
  };
  const fenced = within(
    runsBy((line) => FENCE.test(line)),
    (run) => run % 2 === 1,
  );
  if (fenced.includes(true)) return fenced;
  return within(
    runsBy((line) => line.trim() !== '' && !BULLETED.test(line) && listOn(line) === undefined),
    () => true,
  );
}

/** A chat assistant's reply as an outline with note numbers, without the talk around it. Null for any other outline. */
export function readReply(text: string): Reply | null {
  const lines = linesAfterProperties(text);
  const codeAt = lines.findIndex((line) => CODE.test(line));
  const listing = lines.filter((line) => !areYears(listOn(line) ?? ''));
  // One line of prose may well end in a number.
  if (listing.length < (codeAt >= 0 || listing.some((line) => BULLETED.test(line)) ? 1 : 3)) return null;

  const kept = listLines(lines);
  // Assistants like to write the top folders as headings.
  const heads = lines.map((line, at) => {
    const next = lines.findIndex((each, later) => later > at && each.trim() !== '');
    const heading = HEADING.exec(line);
    return heading && kept[next] && BULLETED.test(lines[next]) ? (heading[1] ?? heading[2]) : undefined;
  });
  const headed = heads.filter(Boolean).length > 1;
  const numbers = new Map<number, number[]>();
  let [last, indent] = [0, ''];
  const outline = lines.map((line, at) => {
    if (headed && heads[at] !== undefined) {
      [last, indent] = [at + 1, '  '];
      return `- ${heads[at]}`;
    }
    if (!kept[at] || at === codeAt || line.trim() === '' || HEADING.test(line)) return '';
    const list = listOn(line);
    if (!ONLY_NUMBERS.test(line)) last = at + 1;
    if (list !== undefined) numbers.set(last, [...(numbers.get(last) ?? []), ...numbersIn(list)]);
    if (last !== at + 1) return '';
    const folder = line.replace(LISTED, (end) => /^[:：]([*_]*)/.exec(end)?.[1] ?? '');
    return indent + (BULLETED.test(folder) ? folder : folder.replace(/^\s*/, '$&- '));
  });
  const code =
    codeAt < 0 ? undefined : { text: `Seedbed list ${CODE.exec(lines[codeAt])?.[1].toLowerCase()}`, line: codeAt + 1 };
  return { outline: outline.join('\n'), numbers, code };
}
