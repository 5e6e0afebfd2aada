import * as z from 'zod/mini';
import { Problem } from '../../model/problem';
import { dateIn, dayOf } from '../../text/dates';
import { checkJsonSize } from '../../text/json';
import type { InputFile } from '../input-file';
import { maybe } from '../lenient';
import { LARGEST_TEXT_BYTES } from '../limits';
import { mendedJson } from '../mend-json';
import { durationIn, secondsOf } from './clock';
import { textOpening } from './file-text';
import { likelyDate } from './header';
import { fromText } from './source';
import type { Cue, Transcript } from './transcript';

export const words = maybe(z.string());
const moment = maybe(z.union([z.string(), z.number()]));
const person = z.object({
  name: words,
  full_name: words,
  displayName: words,
  first_name: words,
  last_name: words,
  email: words,
});
export const somebody = maybe(z.union([z.string(), person]));
export const people = maybe(z.array(somebody));

export const looksLikeJson = (text: string): boolean => /^\s*(?:\{\s*["}]|\[\s*[{\]])/.test(text);

/** The start of a JSON file, or nothing. */
export const jsonOpening = (file: InputFile): string => (looksLikeJson(textOpening(file)) ? file.opening : '');

export const hasKeys = (opening: string, ...keys: string[]): boolean =>
  opening !== '' && keys.every((key) => new RegExp(`"(?:${key})"\\s*:`).test(opening));

const REPAIRED = 'It is not valid JSON, and was repaired to be read.';

/** Undefined for JSON Lines, which is a table. */
export function parseJson(text: string, file: InputFile): unknown {
  checkJsonSize(text);
  try {
    return JSON.parse(text);
  } catch {
    if (text.length > LARGEST_TEXT_BYTES) throw new Problem('It is cut off or is not valid JSON. Export it again.');
    if (/^\s*\{.*\}[ \t]*\n\s*\{/.test(text)) return undefined;
    const marks = text.replace(/\\./g, '').replace(/"[^"]*"?/g, '');
    const unclosed = marks.replace(/[^[{]/g, '').length > marks.replace(/[^\]}]/g, '').length;
    if (unclosed) throw new Problem('It is cut off. Export it again.');
    return repaired(text, file);
  }
}

function repaired(text: string, file: InputFile): unknown {
  try {
    const json: unknown = JSON.parse(mendedJson(text));
    if (!file.remarks.includes(REPAIRED)) file.remarks.push(REPAIRED);
    return json;
  } catch {
    throw new Problem('It is not valid JSON. Export it again.');
  }
}

export function nameOf(one: z.infer<typeof somebody>): string | undefined {
  if (typeof one !== 'object') return one?.trim() || undefined;
  const joined = [one.first_name, one.last_name].filter(Boolean).join(' ');
  return [one.name, one.full_name, one.displayName, joined, one.email].find((name) => name?.trim());
}

export const namesOf = (some: z.infer<typeof people>): string[] => (some ?? []).flatMap((one) => nameOf(one) ?? []);

/** The day that a date states. A time in UTC or in milliseconds states none, so it gives the user's own day. */
export function dayIn(when: string | number | undefined): string | undefined {
  if (typeof when === 'string' && !/T[\d:.]+Z$/.test(when)) return dateIn(when) ?? undefined;
  const time = new Date(typeof when === 'number' && when < 1e11 ? when * 1000 : (when ?? NaN)).getTime();
  return time > 0 ? dayOf(time) : undefined;
}

const segment = z.object({
  text: words,
  sentence: words,
  raw_text: words,
  content: words,
  speaker: maybe(z.union([z.string(), z.number(), z.extend(person, { source: words, diarization_label: words })])),
  speaker_name: words,
  speaker_id: moment,
  source: words,
  start: moment,
  start_time: moment,
  startTime: moment,
  start_timestamp: moment,
  timestamp: moment,
  end: moment,
  end_time: moment,
  endTime: moment,
  end_timestamp: moment,
});
export const segments = z.array(maybe(z.union([z.string(), segment])));

/** Granola knows only which side of the call a sound came from. */
const CHANNELS = new Map([
  ['microphone', 'Me'],
  ['system', 'Them'],
  ['speaker', 'Them'],
]);

function speakerOf({ speaker, speaker_name, speaker_id, source }: z.infer<typeof segment>): string | undefined {
  if (typeof speaker === 'object')
    return nameOf(speaker) ?? speaker.diarization_label ?? CHANNELS.get(speaker.source ?? '');
  const label = speaker_name || speaker || (speaker ?? speaker_id);
  return typeof label === 'number' ? `Speaker ${label + 1}` : label || CHANNELS.get(source ?? '');
}

/** Segments as cues, whichever names their fields have. Times with a date count from the first of them. */
export function cuesIn(all: z.infer<typeof segments>): Cue[] {
  let origin: number | undefined;
  const offset = (when: string | number | undefined): number | undefined => {
    if (when === undefined) return undefined;
    if (typeof when === 'number' || /^\d+(?:\.\d+)?$/.test(when)) {
      if (Number(when) < 1e9) return Math.max(Number(when), 0);
    } else if (!/^\d{4}-/.test(when)) return secondsOf(when);
    const time = Number(when) ? Number(when) / (Number(when) < 1e11 ? 1 : 1000) : new Date(when).getTime() / 1000;
    return Number.isNaN(time) ? undefined : Math.max(time - (origin ??= time), 0);
  };
  if (all.every((one) => typeof one === 'string')) return fromText(all.join('\n')).cues;
  return all.flatMap((one): Cue | [] => {
    if (typeof one !== 'object') return one ? { text: one } : [];
    const text = one.text ?? one.sentence ?? one.raw_text ?? one.content;
    if (text === undefined) return [];
    const start = offset(one.start_time ?? one.startTime ?? one.start ?? one.start_timestamp ?? one.timestamp);
    return {
      start,
      end: offset(one.end_time ?? one.endTime ?? one.end ?? one.end_timestamp),
      speaker: speakerOf(one),
      text,
    };
  });
}

/** Whether cues show all that their segments say. */
export function showsAll(cues: Cue[], given: unknown): boolean {
  const known = (one: unknown): boolean =>
    typeof one === 'string' || Object.keys(one ?? {}).every((key) => key in segment.shape);
  return !Array.isArray(given) || (cues.length === given.length && given.every(known));
}

const speech = maybe(z.union([z.string(), segments, z.object({ segments })]));
const meeting = z.object({
  title: words,
  date: moment,
  duration: moment,
  attendees: people,
  participants: people,
  speakers: people,
  transcript: speech,
  body: speech,
});

/** The plain shape that scripts write: `title`, `date`, `attendees`, and a `transcript` or `body`. */
export function fromPlainJson(json: unknown): Transcript | null {
  const { data } = meeting.safeParse(json);
  const given = data?.transcript ?? data?.body;
  if (!data || (given === undefined && data.title === undefined)) return null;
  const said = typeof given === 'object' && 'segments' in given ? given.segments : given;
  const spoken: Transcript = typeof said === 'object' ? { cues: cuesIn(said) } : fromText(said ?? '');
  const raw = json as { transcript?: { segments?: unknown }; body?: unknown };
  const shown = (key: string): boolean => data[key as keyof typeof data] !== undefined;
  const listed = [data.attendees, data.participants, data.speakers].flatMap((some) => some ?? []);
  const title = data.title ?? spoken.title;
  return {
    ...spoken,
    title,
    date: dayIn(data.date) ?? spoken.date,
    likelyDate: likelyDate(String(data.date)),
    duration: typeof data.duration === 'number' ? data.duration * 60 : durationIn(data.duration ?? ''),
    listed: [...namesOf(listed), ...(spoken.listed ?? [])],
    lossy:
      spoken.lossy === true ||
      !Object.keys(raw).every(shown) ||
      (shown('transcript') && shown('body')) ||
      (spoken.title ?? title) !== title ||
      listed.some((one) => typeof one === 'object' && one.email) ||
      !showsAll(spoken.cues, raw.transcript?.segments ?? raw.transcript ?? raw.body),
  };
}
