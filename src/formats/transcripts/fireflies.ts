import * as z from 'zod/mini';
import { escapeText } from '../../notes/escape';
import { isConversation } from './conversation';
import { textOf, textOpening } from './file-text';
import { maybe } from '../lenient';
import {
  cuesIn,
  dayIn,
  fromPlainJson,
  hasKeys,
  jsonOpening,
  looksLikeJson,
  namesOf,
  parseJson,
  people,
  segments,
  showsAll,
  words,
} from './json';
import { formatOf, speechIn } from './source';
import type { Transcript } from './transcript';

/** A line that credits Fireflies, as opposed to one in which somebody mentions it. */
const CREDIT =
  /^[ \t#]{0,9}(?:(?:meeting )?(?:transcri\w+|generated|recorded|powered|exported|source:)(?: \w+)? )?(?:by |from )?(?:https?:\/\/)?fireflies\.ai(?:[ -]{1,3}(?:meeting )?(?:transcript|notes|export))?[ \t]*$/im;

const lines = maybe(z.union([z.string(), z.array(z.string())]));
const dump = z.object({
  title: words,
  date: maybe(z.union([z.number(), z.string()])),
  duration: maybe(z.number()),
  participants: people,
  meeting_attendees: people,
  sentences: z.nullable(segments),
  summary: maybe(z.object({ overview: lines, action_items: lines })),
});
const wrapped = z.object({ data: z.object({ transcript: dump }) });

/** Fireflies writes a summary as lines with bold names and dashes. In a list of actions, a bold line names their owner. */
function section(heading: string, given: z.infer<typeof lines>, marker = ''): string[] {
  const items = [given ?? []].flat().flatMap((text) =>
    text
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean),
  );
  const shown = items.map((item) => {
    if (/^\*\*[^*]+\*\*$/.test(item)) return `\n**${escapeText(item.slice(2, -2).trim())}**\n`;
    const bullet = /^[-*•] /.test(item);
    return (marker || (bullet ? '- ' : '')) + escapeText(item.slice(bullet ? 2 : 0).replaceAll('**', ''));
  });
  return shown.length > 0 ? [`## ${heading}`, shown.join('\n').trim()] : [];
}

function fromDump({
  title,
  date,
  duration,
  participants,
  meeting_attendees,
  sentences,
  summary,
}: z.infer<typeof dump>): Transcript {
  const cues = cuesIn(sentences ?? []);
  const listed = namesOf(meeting_attendees?.length ? meeting_attendees : participants).flatMap((name) =>
    name.includes('@') ? name.split(',') : name,
  );
  return {
    title,
    date: dayIn(date),
    duration: duration ? duration * 60 : undefined,
    // An address beside its owner's name would count one person twice.
    listed: cues.some((cue) => cue.speaker) ? listed.filter((name) => !name.includes('@')) : listed,
    notes: [...section('Summary', summary?.overview), ...section('Action items', summary?.action_items, '- [ ] ')].join(
      '\n\n',
    ),
    cues,
    lossy: true,
  };
}

function fromJson(json: unknown): Transcript | null {
  if (Array.isArray(json)) {
    const cues = cuesIn(segments.parse(json));
    return cues.length > 0 ? { cues, lossy: !showsAll(cues, json) } : null;
  }
  const found = wrapped.safeParse(json).data?.data.transcript ?? dump.safeParse(json).data;
  return found ? fromDump(found) : fromPlainJson(json);
}

export const fireflies = formatOf({
  name: 'fireflies',
  label: 'Fireflies transcript',
  extensions: ['json', 'txt'],
  recognises(file) {
    const json = jsonOpening(file);
    if (json === '') return CREDIT.test(textOpening(file).split('\n', 20).join('\n'));
    if (/^\s*\[/.test(json)) return hasKeys(json, 'sentence', 'speaker_name', 'startTime');
    return (
      hasKeys(json, 'sentences', 'speaker_name') ||
      hasKeys(json, 'sentences', 'title', 'duration', 'participants') ||
      (hasKeys(json, 'speaker') && /"transcript"\s*:\s*\{\s*"segments"/.test(json))
    );
  },
  async parse(file, tools, named) {
    const text = await textOf(file, tools);
    if (looksLikeJson(text)) return fromJson(parseJson(text, file));
    const found = speechIn(text.replace(CREDIT, ''));
    // A note about Fireflies can open with its name too.
    const timed = found?.cues.some((cue) => cue.start !== undefined);
    return found && (named || timed || isConversation(found, CREDIT.exec(text)?.[0] ?? '')) ? found : null;
  },
});
