import { escapeText, wikilink } from '../notes/escape';
import { Markdown } from '../notes/template';
import { counted, compareText } from '../text/wording';
import type { FiledNote, FolderContents } from './contents';
import { dayAbout, gistOf, meetingGists, withoutBoilerplate } from './gist';

/** A list of meetings longer than this gets a heading for each year. */
const ONE_SCREEN = 30;
const collator = new Intl.Collator('en', { numeric: true });

export const linkToNote = ({ link, title }: FiledNote): string => wikilink(link, title);
export const byTitle = (a: FiledNote, b: FiledNote): number =>
  collator.compare(a.title, b.title) || compareText(a.link, b.link);

/** A list that says how much it leaves out. */
export function bullets<Item>(items: Item[], line: (item: Item) => string, limit = Infinity): Markdown {
  const lines = items.slice(0, limit).map((item) => `- ${line(item)}`);
  const rest = items.length - lines.length;
  return new Markdown(lines.join('\n') + (rest > 0 ? `\n\nAnd ${counted(rest, 'more', 'more')} in this folder.` : ''));
}

export function noteLine(note: FiledNote, gist: string): string {
  return gist ? `${linkToNote(note)} — ${escapeText(gist)}` : linkToNote(note);
}

/** The day leads the line, and is not repeated in the title. */
export function datedLine(day: string, note: FiledNote, gist: string): string {
  if (note.title === day) return noteLine(note, gist);
  const title = note.title.replace(new RegExp(`^${day}[ _–—-]+|[ _–—-]{1,3}${day}$`), '') || note.title;
  return `${day} · ${noteLine({ ...note, title }, gist)}`;
}

function meetingList(notes: FiledNote[]): Markdown {
  const gists = withoutBoilerplate(meetingGists(notes));
  const meetings = notes
    .map((note, index) => ({ note, day: dayAbout(note) ?? '', gist: gists[index] }))
    .sort((a, b) => compareText(b.day, a.day) || byTitle(a.note, b.note));
  const byYear = meetings.length > ONE_SCREEN && meetings[0].day.slice(0, 4) !== meetings.at(-1)?.day.slice(0, 4);
  const lines = meetings.map(({ note, day, gist }, index) => {
    const year = day.slice(0, 4);
    const heading = byYear && year !== meetings[index - 1]?.day.slice(0, 4) ? `\n### ${year || 'No date'}\n\n` : '';
    return `${heading}- ${day ? datedLine(day, note, gist) : noteLine(note, gist)}`;
  });
  return new Markdown(lines.join('\n').trimStart());
}

/** Every note of a folder: meetings newest first, anything else by name. */
export function noteList({ group, notes }: FolderContents): Markdown {
  if (group.type === 'meeting') return meetingList(notes);
  const sorted = [...notes].sort(byTitle);
  const gists = withoutBoilerplate(sorted.map(gistOf));
  return bullets(
    sorted.map((note, index) => noteLine(note, gists[index])),
    (line) => line,
  );
}
