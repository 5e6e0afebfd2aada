import { dateIn, dayOf } from '../../../text/dates';
import { shortened } from '../../../text/sentences';
import { compareText } from '../../../text/wording';
import type { Quote } from './contents';
import { PEOPLE } from './cues';
import { gistOf, meetingGistOf, openingOf, withoutBoilerplate } from './gist';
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

function gistFor({ note, passages }: Reading): string {
  return passages.slice(0, 6).some(({ section }) => PEOPLE.test(section)) ? meetingGistOf(note) : gistOf(note);
}

/** What happened when, newest first. */
export function timelineOf(readings: Reading[]): Update[] {
  // Files that all changed on one day were copied or unpacked then.
  const editsTell = new Set(readings.map(({ note }) => dayOf(note.modified))).size > 1;
  const updates = readings.flatMap((reading): Update[] => {
    const { note, day } = reading;
    const entries = logEntries(reading);
    if (entries.length > (day ? 1 : 0)) return entries;
    if (day) return [{ day, note, text: gistFor(reading) }];
    return editsTell && note.modified > 0
      ? [{ day: dayOf(note.modified), note, text: gistFor(reading), edited: true }]
      : [];
  });
  const texts = withoutBoilerplate(updates.map(({ text }) => text));
  return updates.map((update, index) => ({ ...update, text: texts[index] })).sort((a, b) => compareText(b.day, a.day));
}
