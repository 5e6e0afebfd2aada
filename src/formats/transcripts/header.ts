import { escapeText } from '../../notes/escape';
import { dateIn } from '../../text/dates';
import { durationIn } from './clock';
import { endsSentence } from './cues';
import type { Transcript } from './transcript';

type Header = Pick<Transcript, 'title' | 'date' | 'likelyDate' | 'duration' | 'listed' | 'notes'>;

const FIELD = /^(?:meeting )?(title|meeting|topic|subject|date|duration|attendees|participants|speakers) ?: *(.+)$/i;
const LONGEST_TITLE = 120;

export const namesIn = (list: string): string[] =>
  list
    .split(list.includes(';') ? ';' : /,| and /)
    .map((name) => name.trim())
    .filter(Boolean);

const WEEKDAY =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun)(?:\p{L}{0,3}day)?|mittwoch|(?:mon|diens|donners|frei|sams|sonn)tag)\b/iu;
const TIME_OF_DAY = /\d:\d\d(?: ?[ap]m)?(?: (?:GMT|UTC|[A-Z]{2,3}T|Uhr)\b)?/gi;

/** A line that is a date, perhaps with a weekday and a time, rather than a title that holds one. */
export function dateLine(line: string): string | null {
  if (line.length > 60) return null;
  const words =
    line
      .replace(WEEKDAY, '')
      .replace(TIME_OF_DAY, '')
      .match(/\p{L}{3,}/gu) ?? [];
  return words.length <= (/\d[-/.]\d\d?[-/.]\d/.test(line) ? 0 : 1) ? dateIn(line) : null;
}

/** `03/04/2026` read month first, and `03.04.2026` day first, as those who use each mark mostly mean it. */
export function likelyDate(text: string): string | undefined {
  const [, first, mark, second, year] = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})\b/.exec(text) ?? [];
  return dateIn(mark === '.' ? `${year}-${second}-${first}` : `${year}-${first}-${second}`) ?? undefined;
}

function fieldOf(name: string, value: string): Header {
  if (name === 'date') return { date: dateIn(value) ?? undefined };
  if (name === 'duration') return { duration: durationIn(value) };
  return name.endsWith('s') ? { listed: namesIn(value) } : { title: value };
}

/** Reads the lines above the first turn. Those that say something else stay in the note. */
export function headerOf(lines: string[]): Header {
  const header: Header = {};
  const kept: string[] = [];
  const titled = lines.some((line) => /^(?:meeting )?(?:title|meeting|topic|subject) ?:/i.test(line));
  for (const line of lines) {
    const field = FIELD.exec(line);
    let found: Header = { date: dateLine(line) ?? undefined };
    if (field) found = fieldOf(field[1].toLowerCase(), field[2]);
    else if (durationIn(line)) found = { duration: durationIn(line) };
    else if (/^(?:transcript:?|[-=_*]{3,})$/i.test(line)) continue;
    else if (!found.date && !titled && kept.length === 0 && isTitle(line)) found = { title: line.replace(/^#+ /, '') };
    // Otter puts the length after the date.
    if (found.date && line.includes(' • ')) header.duration ??= durationIn(line.slice(line.indexOf(' • ') + 3));
    if ('date' in found && !found.date) header.likelyDate ??= likelyDate(field?.[2] ?? line);
    const [[key, value]] = Object.entries(found);
    if (value === undefined || header[key as keyof Header] !== undefined) kept.push(escapeText(line));
    else Object.assign(header, found);
  }
  return { ...header, notes: kept.join('\n') };
}

const isTitle = (line: string): boolean =>
  line.length <= LONGEST_TITLE && !endsSentence(line) && !/^\p{L}+: |^[[(]|^[\d/.-]+$|^SUMMARY KEYWORDS$/u.test(line);
