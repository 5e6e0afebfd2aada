import * as z from 'zod/mini';
import { listOf, text } from '../../formats/lenient';
import {
  headerOf,
  messageFrom,
  parseMessage,
  type AttachPart,
  type Message,
  type Parsed,
} from '../../formats/mail/message';
import { threadNote } from '../../formats/mail/thread-note';
import type { Job } from '../../model/job';
import { bytesInBase64 } from '../../text/bytes';
import { groupBy } from '../../text/group-by';
import { compareNames } from '../../text/wording';
import { isGone, paged, unlessWithheld, type Query, type Reader, type Terms } from '../reader';
import { hasWords } from './offers';
import type { Connector, Fetched, Manner, Offer, Scope, Thing } from './connector';

export const GMAIL: Omit<Terms, 'key'> = {
  name: 'Gmail',
  address: 'https://gmail.googleapis.com/gmail/v1/users/me',
  perMinute: 280,
  quotaByMinute: true,
};

const MOST_MESSAGES = { light: 200, whole: 5000 };
const NOT_BULK = '-category:promotions -category:social -category:forums';
const ROBOT =
  /(?:^|[.+_-])(?:no-?reply|do-?not-?reply|notifications?|mailer-daemon|postmaster|newsletter|billing|receipts?|alerts?)(?:[.+_-]|@)/i;

const ID = z.string().check(z.regex(/^[\w-]+$/));
const listSchema = z.object({ messages: listOf(z.object({ id: ID, threadId: ID })), nextPageToken: text });
const threadsSchema = z.object({ threads: listOf(z.object({ id: ID, historyId: text })), nextPageToken: text });
const threadSchema = z.object({ messages: listOf(z.object({ id: ID, labelIds: listOf(z.string()) })) });
const labelsSchema = z.object({ labels: listOf(z.object({ id: z.string(), name: z.string(), type: text })) });
/** Those of Gmail's own labels that are worth offering. */
const OWN_LABELS = new Map([
  ['INBOX', 'Inbox'],
  ['IMPORTANT', 'Important'],
  ['SENT', 'Sent'],
]);
const rawSchema = z.object({ raw: z.string(), labelIds: listOf(z.string()), internalDate: text });

/** A name cannot end its quotes and add words of its own to a search. */
const phrase = (name: string): string => `"${name.replace(/["\\{}()]/g, ' ').trim()}"`;

function queryOf({ about, match, since }: Omit<Scope, 'source'>): { q: string; labelIds?: string } {
  const names = match.map(phrase);
  const any = about === 'person' ? names.flatMap((name) => [`from:${name}`, `to:${name}`]) : names;
  const wanted =
    about === 'search' ? `(${match[0]})` : about === 'recent' ? (match[0] ?? NOT_BULK) : `{${any.join(' ')}}`;
  const q = [about !== 'label' && wanted, '-in:drafts', since > 0 && `after:${Math.floor(since / 1000)}`];
  return { q: q.filter(Boolean).join(' '), labelIds: about === 'label' ? match[0] : undefined };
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

/** A search finds single messages, so the thread is asked for the rest. If a person wrote in it, all of it comes. */
async function threadOf(reader: Reader, thread: string, manner: Manner, job: Job): Promise<Fetched | string> {
  const listed = await reader.get(`/threads/${thread}`, { format: 'minimal' }, threadSchema, job).catch(unlessGone);
  const mails: { parsed: Parsed; isOwn: boolean; arrived: number; noise: string | null }[] = [];
  for (const { id, labelIds } of listed?.messages ?? []) {
    if (labelIds.some((label) => /^(?:DRAFT|SPAM|TRASH)$/.test(label))) continue;
    const found = await reader.get(`/messages/${id}`, { format: 'raw' }, rawSchema, job).catch(unlessGone);
    if (!found) continue;
    const [parsed, isOwn] = [await parseMessage(bytesInBase64(found.raw)), found.labelIds.includes('SENT')];
    mails.push({
      parsed,
      isOwn,
      arrived: Number(found.internalDate),
      noise: noiseIn(parsed, isOwn ? [] : found.labelIds),
    });
  }
  if (mails.length === 0) return 'It is no longer in the mailbox.';
  if (!manner.noise && mails.every(({ noise }) => noise))
    return `“${mails[0].parsed.email.subject ?? ''}” ${mails[0].noise}.`;
  const [messages, notPeople]: [Message[], Set<string>] = [[], new Set()];
  for (const { parsed, isOwn, arrived, noise } of mails) {
    // One that does not come is shown by its name, in which these marks would be encoded.
    const carry: AttachPart = async ({ name, bytes }) =>
      (await manner.carry({ name, size: bytes.length, bytes: () => Promise.resolve(bytes) })) ??
      name.replace(/[%#|[\]^]/g, '_');
    const message = await messageFrom({ ...parsed, labels: [] }, carry);
    messages.push({ ...message, sent: message.sent ?? (arrived || null) });
    if (isOwn || noise) notPeople.add(message.from[0]?.name);
  }
  const draft = threadNote(messages.sort((a, b) => (a.sent ?? 0) - (b.sent ?? 0)));
  const confidential = mails.some(({ parsed }) => /confidential|private/i.test(headerOf(parsed.email, 'sensitivity')));
  return { ...draft, people: draft.people?.filter((name) => !notPeople.has(name)), confidential };
}

function unlessGone(error: unknown): null {
  if (isGone(error)) return unlessWithheld(error);
  throw error;
}

/** A thread's history moves on with any reply, also one that the search does not find. */
async function historiesOf(reader: Reader, query: Query, job: Job): Promise<Map<string, string | undefined>> {
  const { items } = await paged(MOST_MESSAGES.whole, async (pageToken) => {
    const page = await reader.get('/threads', { ...query, maxResults: 500, pageToken }, threadsSchema, job);
    return { items: page.threads, next: page.nextPageToken };
  });
  return new Map(items.map(({ id, historyId }) => [id, historyId]));
}

export function gmail(reader: Reader): Connector {
  let labels: z.infer<typeof labelsSchema>['labels'] | undefined;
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
        ...people.map(({ name, aliases }) => ({
          about: 'person' as const,
          name,
          // A first name alone would bring a stranger's mail.
          match: [name, ...aliases.filter((alias) => /[@ ]/.test(alias))],
          label: `Threads with ${name}`,
        })),
        { about: 'recent', name: '', match: ['is:starred'], label: 'Starred mail' },
        { about: 'recent', name: '', match: [], label: 'Other recent threads' },
      ]),
    async find(words, job) {
      labels ??= (await reader.get('/labels', {}, labelsSchema, job)).labels;
      const named = labels.flatMap(({ id, name: given, type }): Offer[] => {
        const name = type === 'system' ? OWN_LABELS.get(id) : given;
        return name && hasWords(name, words) ? [{ about: 'label', name, match: [id], label: `Label “${name}”` }] : [];
      });
      const search: Offer = { about: 'search', name: words, match: [words], label: `Search for “${words}”` };
      return {
        offers: [...named.sort((a, b) => compareNames(a.name, b.name)), ...(words ? [search] : [])],
        more: false,
      };
    },
    async list(scope, look, job) {
      const { items, more } = await paged(MOST_MESSAGES[look], async (pageToken) => {
        const query = { ...queryOf(scope), maxResults: Math.min(MOST_MESSAGES[look], 500), pageToken };
        const { messages, nextPageToken } = await reader.get('/messages', query, listSchema, job);
        return { items: messages, next: nextPageToken };
      });
      const histories = look === 'whole' && items.length > 0 ? await historiesOf(reader, queryOf(scope), job) : null;
      const things = [...groupBy(items, ({ threadId }) => threadId)].map(([id, messages]): Thing => ({
        ...{ id, title: '', location: '', url: `https://mail.google.com/mail/#all/${id}`, modified: 0 },
        versions: [...messages.map((message) => message.id), `history ${histories?.get(id) ?? ''}`],
        size: messages.length,
        kind: 'thread',
        read: (manner, reading) => threadOf(reader, id, manner, reading),
      }));
      return { things, more };
    },
  };
}
