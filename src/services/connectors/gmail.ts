import * as z from 'zod/mini';
import { listOf, text } from '../../formats/lenient';
import { headerOf, messageFrom, parseMessage, type Message, type Parsed } from '../../formats/mail/message';
import { threadNote } from '../../formats/mail/thread-note';
import type { Job } from '../../model/job';
import { groupBy } from '../../text/group-by';
import { ServiceFailure } from '../healing/failure';
import { paged, type Reader, type Terms } from '../reader';
import type { Connector, Fetched, Scope, Thing } from './connector';

export const GMAIL: Omit<Terms, 'key'> = {
  name: 'Gmail',
  address: 'https://gmail.googleapis.com/gmail/v1/users/me',
  perMinute: 280,
};

const MOST_MESSAGES = { light: 200, whole: 5000 };
const MOST_PEOPLE = 8;
const NOT_BULK = '-category:promotions -category:social -category:forums';
const ROBOT =
  /(?:^|[.+_-])(?:no-?reply|do-?not-?reply|notifications?|mailer-daemon|postmaster|newsletter|billing|receipts?|alerts?)(?:[.+_-]|@)/i;

const ID = z.string().check(z.regex(/^[\w-]+$/));
const listSchema = z.object({ messages: listOf(z.object({ id: ID, threadId: ID })), nextPageToken: text });
const rawSchema = z.object({ raw: z.string(), labelIds: listOf(z.string()), internalDate: text });

const bytesIn = (base64url: string): Uint8Array =>
  Uint8Array.from(atob(base64url.replace(/-/g, '+').replace(/_/g, '/')), (character) => character.charCodeAt(0));

/** A name cannot end its quotes and add words of its own to a search. */
const phrase = (name: string): string => `"${name.replace(/["\\{}()]/g, ' ').trim()}"`;

function queryOf({ about, match, since }: Omit<Scope, 'source'>): string {
  const names = match.map(phrase);
  const any = about === 'person' ? names.flatMap((name) => [`from:${name}`, `to:${name}`]) : names;
  const wanted = about === 'recent' ? (match[0] ?? NOT_BULK) : `{${any.join(' ')}}`;
  return [wanted, '-in:drafts', since > 0 && `after:${Math.floor(since / 1000)}`].filter(Boolean).join(' ');
}

/** Why a message is routine, or null if a person wrote it. */
function noiseIn({ email }: Parsed, labels: string[]): string | null {
  const header = (name: string): string => headerOf(email, name);
  const isInvitation = email.attachments.some(({ mimeType }) => mimeType === 'text/calendar');
  if (
    isInvitation ||
    /^(?:(?:updated )?invitation|accepted|declined|cancell?ed event)\b.{0,20}:.* @ /i.test(email.subject ?? '')
  )
    return 'is a calendar invitation';
  // A list that can be posted to is a discussion.
  const isBulk = (header('list-unsubscribe') && !header('list-post')) || /bulk|junk/i.test(header('precedence'));
  if (isBulk || labels.some((label) => /^CATEGORY_(?:PROMOTIONS|SOCIAL)$/.test(label))) return 'is a newsletter';
  return /^auto/i.test(header('auto-submitted')) || ROBOT.test(email.from?.address ?? '')
    ? 'was sent by a program'
    : null;
}

async function threadOf(reader: Reader, ids: string[], keepNoise: boolean, job: Job): Promise<Fetched | string> {
  const messages: Message[] = [];
  const own = new Set<string>();
  let [reason, confidential] = ['It is no longer in the mailbox.', false];
  for (const id of ids) {
    const found = await reader.get(`/messages/${id}`, { format: 'raw' }, rawSchema, job).catch((error: unknown) => {
      if (error instanceof ServiceFailure && error.what.includes('cannot find it')) return null;
      throw error;
    });
    if (!found) continue;
    const parsed = await parseMessage(bytesIn(found.raw));
    const isOwn = found.labelIds.includes('SENT');
    const noise = keepNoise ? null : noiseIn(parsed, isOwn ? [] : found.labelIds);
    if (noise) reason = `“${parsed.email.subject ?? ''}” ${noise}.`;
    if (noise) continue;
    confidential ||= /confidential|private/i.test(headerOf(parsed.email, 'sensitivity'));
    // An attachment cannot be searched for secrets, so only its name comes.
    const message = await messageFrom({ ...parsed, labels: [] }, ({ name }) => Promise.resolve(name));
    messages.push({ ...message, sent: message.sent ?? (Number(found.internalDate) || null) });
    if (isOwn) own.add(message.from[0]?.name);
  }
  if (messages.length === 0) return reason;
  const draft = threadNote(messages.sort((a, b) => (a.sent ?? 0) - (b.sent ?? 0)));
  return { ...draft, people: draft.people?.filter((name) => !own.has(name)), confidential };
}

export function gmail(reader: Reader): Connector {
  return {
    unit: 'message',
    account: async (job) =>
      (await reader.get('/profile', {}, z.object({ emailAddress: z.string() }), job)).emailAddress,
    survey: ({ projects, people }) =>
      Promise.resolve([
        ...projects.map(({ name, aliases }) => ({
          about: 'project' as const,
          name,
          match: [name, ...aliases],
          label: `Threads on ${name}`,
        })),
        ...people.slice(0, MOST_PEOPLE).map(({ name, aliases }) => ({
          about: 'person' as const,
          name,
          // A first name alone would bring a stranger's mail.
          match: [name, ...aliases.filter((alias) => /[@ ]/.test(alias))],
          label: `Threads with ${name}`,
        })),
        { about: 'recent', name: '', match: ['is:starred'], label: 'Starred mail' },
        { about: 'recent', name: '', match: [], label: 'Other recent threads' },
      ]),
    async list(scope, look, job) {
      const { items, more } = await paged(MOST_MESSAGES[look], async (pageToken) => {
        const query = { q: queryOf(scope), maxResults: Math.min(MOST_MESSAGES[look], 500), pageToken };
        const { messages, nextPageToken } = await reader.get('/messages', query, listSchema, job);
        return { items: messages, next: nextPageToken };
      });
      const things = [...groupBy(items, ({ threadId }) => threadId)].map(([id, messages]): Thing => ({
        ...{ id, title: '', location: '', url: `https://mail.google.com/mail/#all/${id}`, modified: 0 },
        versions: messages.map((message) => message.id),
        size: messages.length,
        kind: 'thread',
        read: (ids, noise, reading) => threadOf(reader, ids, noise, reading),
      }));
      return { things, more };
    },
  };
}
