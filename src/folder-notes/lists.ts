import { escapeText, wikilink } from '../notes/escape';
import { Markdown } from '../notes/template';
import { counted, compareText } from '../text/wording';
import type { FiledNote } from './contents';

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

/** The day leads the line, and the title repeats neither it nor the name of the `series`. */
export function datedLine(day: string, note: FiledNote, gist: string, series = ''): string {
  const title = note.title.replace(new RegExp(`^${day}[ _–—-]+|[ _–—-]{1,3}${day}$`), '') || note.title;
  if (!/\p{L}/u.test(title)) return noteLine(note.title.startsWith(day) ? note : { ...note, title: day }, gist);
  if (title.toLowerCase() === series.toLowerCase()) return noteLine({ ...note, title: day }, gist);
  return `${day} · ${noteLine({ ...note, title }, gist)}`;
}
