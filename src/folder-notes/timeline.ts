import { isChatter } from '../text/chatter';
import { dateIn, dayOf } from '../text/dates';
import { shortened } from '../text/sentences';
import { compareText } from '../text/wording';
import type { SourcedText } from './contents';
import { PEOPLE } from './cues';
import { gistOf, meetingGists, openingSentence, withoutBoilerplate } from './gist';
import type { ParsedNote } from './parsed-note';

export interface TimelineEntry extends SourcedText {
  day: string;
  /** The day is only when the file last changed. */
  edited?: boolean;
}

/** A running log has a dated heading for each entry. */
function logEntries({ note, blocks }: ParsedNote): TimelineEntry[] {
  return blocks.flatMap(({ kind, plain, depth }, index) => {
    const day = kind === 'heading' && depth > 1 && plain.length < 80 ? dateIn(plain) : null;
    const next = blocks.at(index + 1);
    if (!day || !next || next.kind === 'heading') return [];
    return [{ day, note, text: openingSentence(next) ?? shortened(next.plain.replace(/^\[.\] /, ''), 160) }];
  });
}

const isMinutes = ({ blocks }: ParsedNote): boolean => blocks.slice(0, 6).some(({ section }) => PEOPLE.test(section));

/** What happened when, newest first. */
export function timelineOf(parsedNotes: ParsedNote[]): TimelineEntry[] {
  // Files that all changed on one day were copied or unpacked then.
  const editDatesDiffer = new Set(parsedNotes.map(({ note }) => dayOf(note.modified))).size > 1;
  const minutes = parsedNotes.filter(isMinutes).map(({ note }) => note);
  const topics = new Map(meetingGists(minutes).map((gist, index) => [minutes[index], gist]));
  const updates = parsedNotes.flatMap((parsed): TimelineEntry[] => {
    const { note, day } = parsed;
    const entries = logEntries(parsed);
    if (entries.length > (day ? 1 : 0)) return entries;
    const text = topics.get(note) ?? gistOf(note);
    if (day) return [{ day, note, text }];
    return editDatesDiffer && note.modified > 0 ? [{ day: dayOf(note.modified), note, text, edited: true }] : [];
  });
  const texts = withoutBoilerplate(updates.map(({ text }) => (isChatter(text) ? '' : text)));
  return updates.map((update, index) => ({ ...update, text: texts[index] })).sort((a, b) => compareText(b.day, a.day));
}
