import { dateIn, dayOf } from '../text/dates';
import { shortened } from '../text/sentences';
import { compareText } from '../text/wording';
import type { Quote } from './contents';
import { PEOPLE } from './cues';
import { gistOf, meetingGists, openingOf, withoutBoilerplate } from './gist';
import type { Reading } from './reading';

export interface Update extends Quote {
  day: string;
  /** The day is only when the file last changed. */
  edited?: boolean;
}

/** A running log has a dated heading for each entry. */
function logEntries({ note, passages }: Reading): Update[] {
  return passages.flatMap(({ kind, plain, depth }, index) => {
    const day = kind === 'heading' && depth > 1 && plain.length < 80 ? dateIn(plain) : null;
    const next = passages.at(index + 1);
    if (!day || !next || next.kind === 'heading') return [];
    return [{ day, note, text: openingOf(next) ?? shortened(next.plain.replace(/^\[.\] /, ''), 160) }];
  });
}

const isMinutes = ({ passages }: Reading): boolean => passages.slice(0, 6).some(({ section }) => PEOPLE.test(section));

/** What happened when, newest first. */
export function timelineOf(readings: Reading[]): Update[] {
  // Files that all changed on one day were copied or unpacked then.
  const editsTell = new Set(readings.map(({ note }) => dayOf(note.modified))).size > 1;
  const minutes = readings.filter(isMinutes).map(({ note }) => note);
  const topics = new Map(meetingGists(minutes).map((gist, index) => [minutes[index], gist]));
  const updates = readings.flatMap((reading): Update[] => {
    const { note, day } = reading;
    const entries = logEntries(reading);
    if (entries.length > (day ? 1 : 0)) return entries;
    const text = topics.get(note) ?? gistOf(note);
    if (day) return [{ day, note, text }];
    return editsTell && note.modified > 0 ? [{ day: dayOf(note.modified), note, text, edited: true }] : [];
  });
  const texts = withoutBoilerplate(updates.map(({ text }) => text));
  return updates.map((update, index) => ({ ...update, text: texts[index] })).sort((a, b) => compareText(b.day, a.day));
}
