import type { Group } from '../model/plan';
import { escapeText, wikilink } from '../notes/escape';
import { Markdown } from '../notes/template';
import { dateIn } from '../text/dates';
import { groupBy } from '../text/group-by';
import { shortened } from '../text/sentences';
import { compareText } from '../text/wording';
import { folderTable, suitsTable } from './base-view';
import type { FiledNote, FolderContents } from './contents';
import { descriptionOf } from './description';
import { dayAbout, meetingGists, tally, withoutBoilerplate } from './gist';
import { byTitle, datedLine, noteLine } from './lists';

/** A list by date that is longer than this gets headings. */
const ONE_SCREEN = 30;
/** From this share of dates in their names, notes are a diary or a log. */
const DATED_SHARE = 0.8;
const LONGEST_LABEL = 110;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** Each note under its own heading. One that another note has too is a template's, and the name says more. */
function byHeading(notes: FiledNote[]): FiledNote[] {
  const counts = tally(notes.map(({ heading = '' }) => heading));
  return notes.map((note) => {
    const { heading = '' } = note;
    const isOwn = counts.get(heading) === 1 && /\p{L}/u.test(heading) && !/\{\{|\{%/.test(heading);
    // "03 Setting up" must keep its place in a course.
    const number = /^\d{1,3}(?:\.\d+)*(?=[\s_.-]+\D)/.exec(note.title)?.[0];
    const label = number && !/^\d/.test(heading) ? `${number} ${heading}` : heading;
    return isOwn ? { ...note, title: shortened(label, LONGEST_LABEL) } : note;
  });
}

function datedList(notes: FiledNote[], descriptions: string[], series: string): string {
  const shown = byHeading(notes);
  const entries = notes
    .map((note, at) => {
      const day = dayAbout(note) ?? '';
      // A heading that only spells the date out adds nothing to it.
      const repeats = day !== '' && dateIn(shown[at].title) === day;
      return { note: repeats ? note : shown[at], day, description: descriptions[at] };
    })
    .sort((a, b) => compareText(b.day, a.day) || byTitle(a.note, b.note));
  const years = new Set(entries.flatMap(({ day }) => day.slice(0, 4) || []));
  const periodOf = (day: string): string =>
    !day ? 'No date' : years.size > 1 ? day.slice(0, 4) : `${MONTHS[Number(day.slice(5, 7)) - 1]} ${day.slice(0, 4)}`;
  const periods = [...groupBy(entries, ({ day }) => (entries.length > ONE_SCREEN ? periodOf(day) : ''))];
  const sections = periods.map(([period, some]) => {
    const lines = some.map(({ note, day, description }) =>
      day ? `- ${datedLine(day, note, description, series)}` : `- ${noteLine(note, description)}`,
    );
    return (periods.length > 1 ? `### ${period}\n\n` : '') + lines.join('\n');
  });
  return sections.join('\n\n');
}

const isDiary = (notes: FiledNote[]): boolean =>
  notes.filter(({ title }) => dateIn(title)).length >= Math.max(DATED_SHARE * notes.length, 2);

function listOf(notes: FiledNote[], group: Group): string {
  const areMeetings = group.type === 'meeting';
  const descriptions = withoutBoilerplate(areMeetings ? meetingGists(notes, descriptionOf) : notes.map(descriptionOf));
  if (areMeetings || isDiary(notes)) return datedList(notes, descriptions, group.label);
  return byHeading(notes)
    .map((note, at) => ({ note, description: descriptions[at] }))
    .sort((a, b) => byTitle(a.note, b.note))
    .map(({ note, description }) => `- ${noteLine(note, description)}`)
    .join('\n');
}

/** A folder's notes: by date if they are a series, and else by heading. Sub-folders with no index of their own follow. */
export function noteList({ group, notes, subFolders, asTable }: FolderContents): Markdown {
  const isTable = asTable ?? (group.type !== 'meeting' && !isDiary(notes) && suitsTable(notes));
  const parts = subFolders.flatMap(({ label, link, notes: inside = [] }) => {
    const name = link ? wikilink(link, label) : escapeText(label);
    return inside.length > 0 ? `### ${name}\n\n${listOf(inside, group)}` : [];
  });
  const own = isTable ? folderTable(notes).source : listOf(notes, group);
  return new Markdown([own, ...parts].filter(Boolean).join('\n\n'));
}
