import type { Properties } from '../../model/document';
import { plainText } from '../../notes/plain-text';
import { dateIn } from '../../text/dates';
import { wordingOf } from '../../text/quotes';
import { singleLine } from '../../text/wording';
import type { Choices, Draft } from '../format';
import { dateLine, namesIn } from '../transcripts/header';
import { personOf, shapeOf } from '../transcripts/speakers';
import { authorIn, isTitle } from './stated';

/** What a file says of itself, outside its text. */
export interface Stated {
  title?: string;
  author?: string;
  /** The programs that made it. */
  programs?: string[];
  /** What its layout marks as its title. */
  heading?: string;
}

/** About a page. A title, and the head of minutes, stand within it. */
const OPENING = 3000;
const PRESENT =
  /^(?:attendees|present|in attendance|participants|teilnehmer|anwesend|présents|asistentes) ?(?:\(\d+\) ?)?(?::|$) ?(.*)/i;
const DATE = /^(?:(?:meeting )?date(?: (?:and|&) time)?|when|datum|fecha) ?: ?(.+)/i;

/** As plain text. A table's row reads as a label and its value, and a list's item keeps its dash. */
function openingLines(markdown: string): string[] {
  return markdown
    .slice(0, OPENING)
    .split('\n')
    .slice(0, markdown.length > OPENING ? -1 : undefined)
    .map((line) => line.replace(/^\| *(.*?)(?::\**)? *\| *(.*?) *\|$/, '$1: $2').replace(/^#+ /, ''))
    .map(
      (line) =>
        (/^(?:[-*]|\d+\.) /.test(line) ? '- ' : '') + singleLine(plainText(line.replace(/^(?:[-*]|\d+\.) /, ''))),
    )
    .filter(Boolean);
}

/** The heading that opens a note and is the only one of its rank. */
export function soleHeading(markdown: string): string | undefined {
  const [, heading] = /^# (.+)/.exec(markdown) ?? [];
  return heading && !markdown.includes('\n# ') ? plainText(heading) : undefined;
}

/** A copy or a template hands its title on unseen, so a stated one counts only if the first page bears it out. */
function titleOf({ title = '', heading = '' }: Stated, lines: string[]): string | undefined {
  const opening = ` ${wordingOf(lines.join(' '))} `;
  return [title, heading].map(singleLine).find((each) => isTitle(each) && opening.includes(` ${wordingOf(each)} `));
}

/** The people whom minutes list as present, and the day where it can be read only one way. */
function meetingIn(lines: string[]): { attendees: string[]; date?: string } | null {
  const at = lines.findIndex((line) => PRESENT.test(line));
  if (at < 0) return null;
  const below = lines.slice(at + 1);
  const end = below.findIndex((line) => !line.startsWith('- '));
  const items = (end < 0 ? below : below.slice(0, end)).map((line) => line.slice(2).split(/, | [-–—] /)[0]);
  const beside = PRESENT.exec(lines[at])?.[1] ?? '';
  const bare = (text: string): string => text.replace(/ ?(?:\([^()]*\)|<[^<>]*>)/g, '').replace(/(\p{Ll})\.$/u, '$1');
  const listed = beside ? namesIn(bare(beside)) : items.map(bare);
  const attendees = listed.flatMap((name) => (shapeOf(name) === 'name' && personOf(name.replace(/[ ,']+$/, ''))) || []);
  // Fewer, or mostly other words, and it is a study's participants or a birthday present.
  if (attendees.length < 2 || attendees.length <= listed.length / 2) return null;
  const [labelled] = lines.slice(0, at + 4).flatMap((line) => DATE.exec(line)?.[1] ?? []);
  const date = labelled ? dateIn(labelled) : (dateIn(lines[0]) ?? lines.slice(0, at).map(dateLine).find(Boolean));
  return { attendees: [...new Set(attendees)], ...(date && { date }) };
}

/** A document's note with its title and author, and for minutes their date and people, where these are known. */
export function described(note: Draft, stated: Stated, choices: Choices): Draft {
  const lines = openingLines(note.markdown);
  const title = choices.title ? undefined : titleOf(stated, lines);
  const author = authorIn([stated.author ?? ''], stated.programs);
  const meeting = meetingIn(lines);
  const properties: Properties = {
    ...(title && wordingOf(title) !== wordingOf(note.title) && { title }),
    ...(author && { author }),
    ...meeting,
  };
  return { ...note, properties, ...(meeting && { meeting: true, date: meeting.date, people: meeting.attendees }) };
}
