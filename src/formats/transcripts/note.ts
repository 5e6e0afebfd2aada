import type { KnownPeople } from '../../model/guide';
import { mapRegions } from '../../notes/code-regions';
import { escapeActive, escapeText } from '../../notes/escape';
import { dayOf } from '../../text/dates';
import type { Draft, Tools } from '../format';
import type { InputFile } from '../input-file';
import { durationInWords, spanOf, stampOf } from './clock';
import { knownSpeakers, linkedParticipants } from './known-speakers';
import { namingOf } from './naming';
import { isUnknown, personOf, speakerNames } from './speakers';
import type { Cue, Transcript } from './transcript';
import { turnsOf } from './turns';

const EMPTY = '_(empty transcript body)_';
/** The values of `source_type`. Any other source is a `local_file`. */
const SOURCE_TYPES: Record<string, string> = {
  fireflies: 'fireflies',
  otter: 'otter',
  gemini: 'gemini',
  'google-meet': 'gemini',
};
/** Subtitles and plain text may as well be of a lecture or a film. */
const GENERAL = ['vtt', 'srt', 'transcript'];

/** Indented lines would be code. */
const tidy = (text: string): string =>
  text
    .replace(/(?:(?!\n)[\s\p{Cc}]){1,999}/gu, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();

function paragraphOf({ start, speaker, text }: Cue, wallClock?: boolean): string {
  const words = escapeText(speaker ? `${speaker}: ${text}` : text);
  return start === undefined ? words : `${stampOf(start, wallClock)} ${words}`;
}

function speechOf(cues: Cue[], { kind, wallClock }: Transcript): string {
  if (kind !== 'model chat')
    return (kind ? cues : turnsOf(cues)).map((cue) => paragraphOf(cue, wallClock)).join('\n\n');
  const messages = cues.map(
    ({ speaker = '', text }) => `${escapeText(speaker)}:${/^\p{L}/u.test(text) ? ' ' : '\n\n'}${text}`,
  );
  return mapRegions(messages.join('\n\n'), escapeActive);
}

/** What was said and noted, without the headings, times and quoted replies that every such file has. */
function topicOf(notes: string, cues: Cue[]): string {
  const noted = notes.replace(/^(?:## |Invited |Attachments |Meeting records ).*|\(?\b\d\d:\d\d:\d\d\b\)?/gm, '');
  const said = cues.map(({ text }) => text.replace(/^(?:Replying to|Reacted to) ".*/, ''));
  return `${noted}\n\n${said.join(' ')}`.trim();
}

export const headingOf = (title: string): string =>
  `# ${escapeText(title).replace(/ #+$/, (marks) => ` \\${marks.trim()}`)}`;

/** One spelling for each label, which is the full name for somebody whom the user knows. */
function namesIn({ cues, listed = [], kind }: Transcript, knownPeople?: KnownPeople): (label: string) => string {
  const normal = speakerNames();
  if (!knownPeople || kind === 'model chat') return normal;
  const speaking = new Set(cues.flatMap(({ speaker }) => (speaker ? normal(speaker) : [])));
  const known = knownSpeakers([...speaking], listed.map(normal), knownPeople);
  return (label) => known.get(normal(label)) ?? normal(label);
}

export function draftOf(
  transcript: Transcript,
  format: string,
  file: InputFile,
  { choices, knownPeople }: Tools,
): Draft {
  const { notes = '', listed = [], kind, part, times } = transcript;
  const nameFor = namesIn(transcript, knownPeople);
  const cues = transcript.cues
    .map((cue) => ({
      ...cue,
      speaker: (cue.speaker && nameFor(cue.speaker)) || undefined,
      text: kind === 'model chat' ? cue.text.trim() : tidy(cue.text),
    }))
    .filter((cue) => cue.text !== '');
  const names = new Set([...listed.map(nameFor), ...cues.map((cue) => cue.speaker ?? '')]);
  const participants = [...names].filter((name) => name !== '' && !isUnknown(name) && !/^(?:Me|Them)$/.test(name));
  const { title, date, doubts } = namingOf(transcript, file, choices);
  const seconds = transcript.duration ?? (kind ? 0 : spanOf(cues));
  const speech = speechOf(cues, transcript);
  const body = [notes, /^## /m.test(notes) && speech && '## Transcript', speech].filter(Boolean).join('\n\n');
  return {
    title: `${date} ${title}`,
    markdown: `${headingOf(title)}\n\n${body || EMPTY}\n`,
    properties: {
      title,
      date,
      ...(seconds >= 1 && { duration: durationInWords(seconds) }),
      ...(times && { created: dayOf(times.created) }),
      source_format: format,
      source_type: SOURCE_TYPES[format] ?? 'local_file',
      participants: knownPeople ? linkedParticipants(participants, knownPeople) : participants,
      // Grouping takes any note with this property for a meeting.
      ...(kind !== 'model chat' && { attendees: participants }),
    },
    topic: topicOf(notes, cues),
    meeting: kind !== 'model chat' && (!GENERAL.includes(format) || participants.length > 1),
    date,
    people: [...new Set(participants.flatMap((name) => personOf(name) ?? []))],
    remarks: [...(transcript.remarks ?? []), ...doubts],
    ...(times && { times }),
    ...(part && { part }),
  };
}
