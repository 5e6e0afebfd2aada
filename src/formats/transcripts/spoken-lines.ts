import { CLOCK, secondsOf } from './clock';
import { headerOf } from './header';
import { labelled, speakersAmong, type Labelled } from './labels';
import { LONGEST_LABEL, shapeOf, withFullNames } from './speakers';
import type { Cue, Transcript } from './transcript';

const NAME = `[^\\s:[][^:]{0,${LONGEST_LABEL}}?`;
const TIME = `[[(]?(?<time>${CLOCK})(?: ?[-–] ?${CLOCK})?[\\])]?`;
/** A line that only says who speaks next, and when. */
const HEADINGS = [
  new RegExp(`^\\[(?<name>[^\\]]{1,${LONGEST_LABEL}})\\] ${TIME}$`),
  new RegExp(`^(?<name>${NAME})(?<gap>:? {1,9}| [-–•|] |\\t)${TIME}:?$`),
];
const NAME_THEN_TIME = new RegExp(`^(?<name>${NAME}) [[(](?<time>${CLOCK})[\\])]:? +`);
const TIME_FIRST = new RegExp(`^${TIME}(?:$|:? ?[-–]?\\s+)`);

interface Line {
  start?: number;
  /** Set where the layout leaves no doubt that this is a speaker. */
  speaker?: string;
  candidate?: Labelled | null;
  text: string;
  /** A blank line stands before it. */
  gap: boolean;
  raw: string;
}

/** Who speaks next and when, if that is all the line says. */
export function headingIn(line: string): { speaker: string; start?: number; gap: string } | null {
  if (line.length > LONGEST_LABEL + 40) return null;
  for (const form of HEADINGS) {
    const { name, time, gap = '  ' } = form.exec(line)?.groups ?? {};
    // "We start at 10:30" ends in a time too, so after a single space only a name will do.
    if (name && (gap.length > 1 && !gap.startsWith(':') ? /\p{L}|\d{4}/u.test(name) : shapeOf(name) === 'name')) {
      return { speaker: name.trim(), start: secondsOf(time), gap };
    }
  }
  return null;
}

function lineOf(raw: string, gap: boolean): Line {
  const heading = headingIn(raw);
  if (heading) return { speaker: heading.speaker, start: heading.start, text: '', gap, raw };
  const both = NAME_THEN_TIME.exec(raw);
  if (both?.groups && shapeOf(both.groups.name)) {
    return { speaker: both.groups.name, start: secondsOf(both.groups.time), text: raw.slice(both[0].length), gap, raw };
  }
  const timed = TIME_FIRST.exec(raw);
  const text = raw.slice(timed?.[0].length ?? 0);
  const candidate = labelled(text);
  // "10:30 suits me" is speech.
  if (timed && text && !candidate && /^\d+:\d\d\s/.test(raw)) return { text: raw, gap, raw };
  return { start: secondsOf(timed?.groups?.time ?? ''), candidate, text, gap, raw };
}

function linesOf(text: string): Line[] {
  const all = text.split('\n').map((line) => line.trim());
  const lines = all.flatMap((line, at) => (line ? lineOf(line, !all[at - 1]) : []));
  const headings = lines.filter((line) => line.speaker && !line.text).length;
  const inline = lines.filter(({ candidate }) => candidate && shapeOf(candidate.label) === 'name').length;
  // A file has one layout. Under headings, a `Name: ` is something said; among labels, so is `Name: 10:30`.
  if (headings > 0 && headings >= inline / 2) {
    return lines.map((line) => (line.speaker || !line.text ? line : { text: line.raw, gap: line.gap, raw: line.raw }));
  }
  const plain = lines.map((line) =>
    line.speaker && !line.text ? { text: line.raw, candidate: labelled(line.raw), gap: line.gap, raw: line.raw } : line,
  );
  const first = plain.findIndex(({ candidate }) => candidate && shapeOf(candidate.label));
  const spoken = plain.slice(Math.max(first, 0)).filter((line) => line.text);
  const speakers = speakersAmong(spoken.map((line) => line.candidate ?? null));
  return plain.map((line) =>
    line.candidate && speakers.has(line.candidate.label)
      ? { ...line, speaker: line.candidate.label, text: line.candidate.rest }
      : line,
  );
}

function cuesOf(lines: Line[]): Cue[] {
  const cues: Cue[] = [];
  const named = lines.some((line) => line.speaker);
  const headed = lines.some((line) => line.speaker && !line.text && line.start !== undefined);
  for (const { start, speaker, candidate, text, gap } of lines) {
    const last = cues.at(-1);
    if (start !== undefined) {
      cues.push({ start, speaker: speaker ?? (headed ? undefined : last?.speaker), text, apart: !speaker && !text });
    } else if (last && last.text === '' && (!speaker || last.apart)) {
      Object.assign(last, { speaker: speaker ?? last.speaker, text });
    } else if (speaker || gap || !last) cues.push({ speaker: speaker ?? last?.speaker, text, apart: !speaker });
    else last.text += (named && !candidate && !/^(?:[-*•]|\d+[.)]) /.test(text) ? ' ' : '\n') + text;
  }
  const spoken = cues.filter((cue) => cue.text !== '');
  return headed ? spoken : withFullNames(spoken);
}

/** Reads speech that is set out in lines, under `Name  0:07` headings or after `Name: ` labels, with or without times. */
export function fromLines(text: string): Transcript {
  const lines = linesOf(text);
  const first = Math.max(
    lines.findIndex((line) => line.speaker !== undefined || line.start !== undefined),
    0,
  );
  const bracketed = lines.every(({ speaker, raw }) => !speaker || raw.includes(`[${speaker}]`));
  return { ...headerOf(lines.slice(0, first).map((line) => line.raw)), cues: cuesOf(lines.slice(first)), bracketed };
}
