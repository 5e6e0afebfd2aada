import * as z from 'zod/mini';
import { isCancelled, messageOf } from '../../model/problem';
import { mapRegions } from '../../notes/code-regions';
import { escapeActive, escapeText } from '../../notes/escape';
import { counted } from '../../text/wording';
import type { Reading, Tools } from '../format';
import type { InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import { Unread, maybe } from '../lenient';
import {
  cuesIn,
  dayIn,
  fromPlainJson,
  hasKeys,
  jsonOpening,
  namesOf,
  parseJson,
  people,
  segments,
  somebody,
  words,
} from './json';
import { draftOf } from './note';
import { countUnshown, fromTree } from './rich-text';
import { formatOf } from './source';
import type { Transcript } from './transcript';

const NAMED_FOR_GRANOLA = /\.granola\.json$|^granola[-_].*\.json$/i;
const OWN_KEYS = 'summary_markdown|summary_text|notes_markdown|notes_plain|last_viewed_panel|google_calendar_event';

/** A note of the API and a document of the app, whose fields do not clash. */
const meeting = z.object({
  id: z.string(),
  title: words,
  created_at: words,
  updated_at: words,
  deleted_at: words,
  was_trashed: maybe(z.boolean()),
  owner: somebody,
  attendees: people,
  people: maybe(z.object({ creator: somebody, attendees: people })),
  calendar_event: maybe(z.object({ event_title: words, scheduled_start_time: words })),
  google_calendar_event: maybe(z.object({ summary: words, start: maybe(z.object({ dateTime: words })) })),
  summary_markdown: words,
  summary_text: words,
  last_viewed_panel: maybe(z.object({ content: z.optional(z.unknown()) })),
  notes: z.optional(z.unknown()),
  notes_markdown: words,
  notes_plain: words,
  transcript: maybe(segments),
  other_panels: maybe(z.number()),
});
type Meeting = z.infer<typeof meeting>;

const byId = z.record(z.string(), z.unknown());
const cache = z.object({ state: z.object({ documents: byId, transcripts: maybe(byId), documentPanels: maybe(byId) }) });
const holder = z.object({
  cache: z.optional(z.unknown()),
  docs: maybe(z.array(z.unknown())),
  notes: maybe(z.array(z.unknown())),
});

/** Markdown keeps its links, and nothing else in it acts. */
const ownMarkdown = (text = ''): string =>
  mapRegions(text.trim(), (prose) =>
    prose
      .split(/(\[[^[\]<\n]{1,200}\]\(https?:[^\s()<]{1,2000}\))/)
      .map((piece, at) => (at % 2 ? piece : escapeActive(piece).replace(/!$/, '\\!')))
      .join(''),
  );

async function richText(content: unknown): Promise<string> {
  if (typeof content !== 'string') return fromTree(content);
  if (!/^\s*<[a-z]/.test(content)) return ownMarkdown(content);
  const { htmlToMarkdown } = await import('../html/to-markdown');
  return htmlToMarkdown(content).trim();
}

async function transcriptOf(one: Meeting): Promise<Transcript> {
  const summary =
    ownMarkdown(one.summary_markdown) ||
    (await richText(one.last_viewed_panel?.content)) ||
    escapeText(one.summary_text ?? '');
  const typed =
    (await richText(one.notes)) || ownMarkdown(one.notes_markdown) || escapeText(one.notes_plain?.trim() ?? '');
  const created = Date.parse(one.created_at ?? '');
  return {
    title: one.title || one.calendar_event?.event_title || one.google_calendar_event?.summary,
    date: dayIn(
      one.calendar_event?.scheduled_start_time ?? one.google_calendar_event?.start?.dateTime ?? one.created_at,
    ),
    listed: namesOf([one.owner, one.people?.creator, ...(one.attendees ?? []), ...(one.people?.attendees ?? [])]),
    notes: [summary && `## Summary\n\n${summary}`, typed && `## Notes\n\n${typed}`].filter(Boolean).join('\n\n'),
    cues: cuesIn(one.transcript ?? []),
    times: created ? { created, modified: Date.parse(one.updated_at ?? '') || created } : undefined,
  };
}

/** The meetings of a cache or a list, each with its transcript and summary. Null if the file is neither. */
function meetingsIn(json: unknown, file: InputFile): unknown[] | null {
  if (Array.isArray(json)) return json as unknown[];
  const held = holder.safeParse(json).data;
  const state = cache.safeParse(typeof held?.cache === 'string' ? parseJson(held.cache, file) : (held?.cache ?? json))
    .data?.state;
  if (!state) return held?.docs ?? held?.notes ?? null;
  return Object.entries(state.documents).map(([id, document]) => {
    const own = byId.safeParse(document).data;
    const panels = Object.values(byId.safeParse(state.documentPanels?.[id]).data ?? {});
    return (
      own && {
        id,
        transcript: state.transcripts?.[id],
        ...own,
        last_viewed_panel: own.last_viewed_panel ?? panels.at(-1),
        other_panels: Math.max(panels.length - 1, 0),
      }
    );
  });
}

/** A file of many meetings is not attached, so what a note lacks is said. */
function remarksOn({ notes, last_viewed_panel, transcript = [], other_panels = 0 }: Meeting, cues: number): string[] {
  const unread = new Unread();
  for (const tree of [notes, last_viewed_panel?.content]) countUnshown(tree, unread);
  const lost = transcript.every((line) => typeof line === 'string') ? 0 : transcript.length - cues;
  for (let count = 0; count < lost; count++) unread.add('transcript line');
  const others = `Left out: ${counted(other_panels, 'other summary', 'other summaries')}.`;
  return [...unread.remarks(), ...(other_panels > 0 ? [others] : [])];
}

async function readMany(meetings: unknown[], file: InputFile, tools: Tools): Promise<Reading> {
  const reading: Reading & Required<Pick<Reading, 'skipped'>> = { notes: [], skipped: [] };
  for (const [at, given] of meetings.entries()) {
    await tools.pause();
    const one = meeting.safeParse(given).data;
    const name = one?.title || `Meeting ${at + 1}`;
    try {
      if (!one) reading.skipped.push({ name, outcome: 'failed', reason: 'It is not laid out as a Granola meeting.' });
      else if (one.deleted_at ?? one.was_trashed)
        reading.skipped.push({ name, outcome: 'ignored', reason: 'It was deleted in Granola.' });
      else {
        const { times, ...said } = await transcriptOf(one);
        const part = { id: one.id, content: JSON.stringify(said) };
        const remarks = remarksOn(one, said.cues.length);
        reading.notes.push(
          draftOf(
            { ...said, times, part, remarks },
            'granola',
            file,
            meetings.length === 1 ? tools : { ...tools, choices: {} },
          ),
        );
      }
    } catch (error) {
      if (isCancelled(error)) throw error;
      reading.skipped.push({ name, outcome: 'failed', reason: `It could not be read: ${messageOf(error)}.` });
    }
  }
  return { ...reading, keepOriginal: reading.skipped.some(({ outcome }) => outcome === 'failed') };
}

export const granola = formatOf({
  name: 'granola',
  label: 'Granola notes',
  extensions: ['json'],
  recognises(file) {
    const json = jsonOpening(file);
    if (json === '') return false;
    if (NAMED_FOR_GRANOLA.test(file.name) || /^\s*\{\s*"cache"\s*:\s*"?\{\s*\\?"state\\?"/.test(json)) return true;
    if (hasKeys(json, 'id', 'created_at', OWN_KEYS)) return true;
    // A title and a body alone could be any post, and a title and attendees any calendar event.
    return (
      /^\s*\{/.test(json) &&
      (hasKeys(json, 'title', 'transcript') || hasKeys(json, 'title', 'body', 'attendees|speakers'))
    );
  },
  async parse(file, tools) {
    const json = parseJson(await file.text(LARGEST_DATA_BYTES), file);
    const many = meetingsIn(json, file);
    if (many) return many.some((one) => meeting.safeParse(one).success) ? readMany(many, file, tools) : null;
    const one = meeting.safeParse(json).data;
    const isOwn = one?.created_at !== undefined && (one.transcript ?? hasKeys(JSON.stringify(json), OWN_KEYS));
    return one && isOwn ? { ...(await transcriptOf(one)), lossy: true } : fromPlainJson(json);
  },
});
