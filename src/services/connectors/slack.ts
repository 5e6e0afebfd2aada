import * as z from 'zod/mini';
import type { Names } from '../../formats/chats/mrkdwn';
import { messagesIn, threadsOf } from '../../formats/chats/slack-messages';
import { periodNotes } from '../../formats/chats/slack-note';
import { listOf, maybe, text } from '../../formats/lenient';
import { embedOf, isPicture, linkTo } from '../../formats/links';
import { inline } from '../../formats/plain-lines';
import type { Job } from '../../model/job';
import { hashOf } from '../../text/bytes';
import { dayOf, weekStartOf } from '../../text/dates';
import { firstOfEach, groupBy } from '../../text/group-by';
import { nameSearch } from '../../text/name-search';
import { compareNames } from '../../text/wording';
import { ServiceFailure } from '../healing/failure';
import { formOf, paged, remembered, unlessWithheld, type Query, type Reader, type Terms } from '../reader';
import type { Connector, Fetched, Manner, Offer, OfferedFile, Thing } from './connector';
import { hasWords } from './offers';

/** Slack says that a call failed in a reply with status 200. */
function failureIn(json: unknown): ServiceFailure | null {
  const {
    ok,
    error = '',
    needed,
  } = z.object({ ok: z.boolean(), error: text, needed: text }).safeParse(json).data ?? { ok: true };
  if (ok) return null;
  const code = error.replace(/\W/g, '').slice(0, 60);
  if (/^(?:invalid_auth|not_authed|token_\w+|account_inactive)$/.test(code))
    return new ServiceFailure('key', 'Slack did not accept the token', 'Check the token, or make a new one.');
  if (code === 'ratelimited') return new ServiceFailure('rate-limit', 'Slack is limiting requests', 'Try again later.');
  if (/^(?:internal_error|fatal_error|service_unavailable|request_timeout)$/.test(code))
    return new ServiceFailure('overloaded', 'Slack is busy or down', 'Try again later.');
  if (code === 'missing_scope')
    return new ServiceFailure(
      'withheld',
      `The Slack token lacks the scope ${needed?.replace(/[^\w:,.]/g, '')}`,
      'Add it to your app.',
    );
  if (code === 'not_in_channel')
    return new ServiceFailure('withheld', 'Your Slack app is not in that channel', 'Invite it there.');
  return new ServiceFailure('withheld', `Slack refused (${code})`);
}

export const SLACK: Omit<Terms, 'key'> = {
  name: 'Slack',
  address: 'https://slack.com/api',
  posts: /^\/(?:auth\.test|users\.(?:list|info)|conversations\.(?:list|info|history|replies))$/,
  files: { at: /^https:\/\/files\.slack\.com\//, withKey: true },
  perMinute: 50,
  failureIn,
};

const MOST_MESSAGES = { light: 200, whole: 20_000 };
const MOST_LISTED = 20_000;

const ID = z.string().check(z.regex(/^[A-Z\d]+$/));
const pageSchema = z.object({
  response_metadata: maybe(z.object({ next_cursor: text })),
  channels: listOf(
    z.object({
      id: ID,
      name: text,
      user: text,
      is_member: maybe(z.boolean()),
      is_archived: maybe(z.boolean()),
      num_members: maybe(z.number()),
    }),
  ),
  members: listOf(
    z.object({ id: ID, name: text, is_bot: maybe(z.boolean()), profile: maybe(z.object({ real_name: text })) }),
  ),
  messages: listOf(
    z.looseObject({
      ts: z.string(),
      text,
      user: text,
      bot_id: text,
      subtype: text,
      reply_count: maybe(z.number()),
      latest_reply: text,
      files: listOf(z.looseObject({ name: text, size: maybe(z.number()), mimetype: text, url_private: text })),
    }),
  ),
});
type Page = z.infer<typeof pageSchema>;
type Raw = Page['messages'][number];
const infoSchema = z.object({
  channel: maybe(z.object({ name: text })),
  user: maybe(z.object({ name: text, profile: maybe(z.object({ real_name: text })) })),
});

/** Without the scope for files, Slack answers with its sign-in page. */
function fileOf(
  reader: Reader,
  { name = 'File', size, mimetype = '', url_private = '' }: Raw['files'][number],
  job: Job,
): OfferedFile | null {
  async function bytes(most: number): Promise<Uint8Array> {
    const { headers, body } = await reader.file(url_private, most, job);
    if (!headers['content-type']?.includes('text/html') || mimetype.includes('html')) return body;
    throw new ServiceFailure('forbidden', 'Slack did not give it', 'Add the scope files:read to your app.');
  }
  return reader.ownsFile(url_private) ? { name, size, bytes } : null;
}

const directOffer = (id: string, name: string): Offer => ({
  about: 'direct',
  name,
  match: [id, name],
  label: `Direct messages with ${name}`,
});
const channelOffer = ({ id, name = id }: Page['channels'][number]): Offer => ({
  about: 'channel',
  name,
  match: [id, name],
  label: `#${name}`,
});

const isBot = ({ bot_id, subtype, user }: Raw): boolean =>
  bot_id !== undefined || subtype === 'bot_message' || user === 'USLACKBOT';

export function slack(reader: Reader): Connector {
  const all = <Key extends 'channels' | 'members' | 'messages'>(
    method: string,
    key: Key,
    query: Query,
    most: number,
    job: Job,
  ): Promise<{ items: Page[Key][number][]; more: boolean }> =>
    paged<Page[Key][number]>(most, async (cursor) => {
      const page = await reader.post(`/${method}`, formOf({ ...query, limit: 200, cursor }), pageSchema, job);
      return { items: page[key], next: page.response_metadata?.next_cursor };
    });
  /** A token may lack the scope for private channels or direct messages. */
  const conversations = remembered((types, job): Promise<Page['channels']> =>
    all('conversations.list', 'channels', { types }, MOST_LISTED, job).then(
      ({ items }) => items,
      (error: unknown) => {
        if (types === 'public_channel' || !(error instanceof ServiceFailure) || error.endsTheRun) throw error;
        return [];
      },
    ),
  );
  const channelsOf = async (job: Job): Promise<Page['channels']> => [
    ...(await conversations('public_channel', job)),
    ...(await conversations('private_channel', job)),
  ];
  const channelName = remembered(async (channel, job) => {
    const info = await reader.post('/conversations.info', formOf({ channel }), infoSchema, job).catch(unlessWithheld);
    return info?.channel?.name;
  });
  /** The list of members lacks those of other workspaces, who share a channel. */
  const guestName = remembered(async (user, job) => {
    const info = await reader.post('/users.info', formOf({ user }), infoSchema, job).catch(unlessWithheld);
    return info?.user?.profile?.real_name || info?.user?.name;
  });
  let self: { team?: string; user_id?: string } | undefined;
  let members: Map<string, string> | undefined;
  const whoAmI = async (job: Job): Promise<NonNullable<typeof self>> =>
    (self ??= await reader.post('/auth.test', formOf({}), z.object({ team: text, user_id: text }), job));
  const namesOf = async (job: Job): Promise<Map<string, string>> =>
    (members ??= new Map(
      (await all('users.list', 'members', {}, MOST_LISTED, job)).items.map(({ id, name, profile }) => [
        id,
        profile?.real_name || name || id,
      ]),
    ));

  /** With every name that these messages need, and their files carried over. */
  async function namesIn(raw: Raw[], manner: Manner, job: Job): Promise<Names> {
    const [users, channels, files] = [
      await namesOf(job),
      new Map<string, string | undefined>(),
      new Map<string, string>(),
    ];
    const said = JSON.stringify(raw);
    for (const [, id] of said.matchAll(/<#([A-Z\d]+)\|?>/g)) channels.set(id, await channelName(id, job));
    const mentioned = Array.from(said.matchAll(/<@([A-Z\d]+)[|>]/g), ([, id]) => id);
    for (const id of [...raw.flatMap(({ user }) => user ?? []), ...mentioned]) {
      const name = users.get(id) ?? (await guestName(id, job));
      if (name) users.set(id, name);
    }
    for (const message of firstOfEach(raw, ({ ts }) => ts))
      for (const [at, each] of message.files.entries()) {
        const file = fileOf(reader, each, job);
        const path = file && (await manner.carry(file));
        if (path)
          files.set(`${message.ts} ${at}`, isPicture(path) ? embedOf(path) : `**File:** ${linkTo(path, file.name)}`);
      }
    return {
      user: (id) => users.get(id),
      channel: (id, label) => inline(`#${label || (channels.get(id) ?? 'private-channel')}`),
      file: (ts, at) => files.get(`${ts} ${at}`),
    };
  }

  async function weekOf(
    channel: string,
    name: string,
    week: string,
    parents: Raw[],
    manner: Manner,
    job: Job,
  ): Promise<Fetched | string> {
    const raw = [...parents];
    for (const { ts } of parents.filter((parent) => parent.reply_count))
      raw.push(...(await all('conversations.replies', 'messages', { channel, ts }, MOST_MESSAGES.whole, job)).items);
    // What people replied to stays, so that their replies make sense.
    const kept = raw.filter((message) => manner.noise || !isBot(message) || message.reply_count);
    const messages = messagesIn(kept) ?? [];
    if (messages.length === 0) return 'Only programs wrote in it.';
    const [names, { user_id: me = '' }] = [await namesIn(kept, manner, job), await whoAmI(job)];
    const threads = threadsOf(messages);
    const [{ note }] = periodNotes(name, week, threads, names, { longest: Infinity });
    const writers = new Set(
      raw.flatMap((message) => (isBot(message) || message.user === me ? [] : (names.user(message.user ?? '') ?? []))),
    );
    return {
      ...note,
      people: [...writers],
      // No count, since the note keeps messages that Slack forgets.
      about: `Messages in ${name} in the week of ${week}.`,
    };
  }

  return {
    unit: 'message',
    account: async (job) => (await whoAmI(job)).team ?? 'your workspace',
    async survey({ projects, people }, job) {
      const projectIn = (name = ''): string | undefined =>
        projects.find((project) => nameSearch([project.name, ...project.aliases])(name).length > 0)?.name;
      const channels = (await channelsOf(job))
        .filter(({ is_member, is_archived, name }) => !is_archived && (is_member !== false || projectIn(name)))
        .sort(
          (a, b) =>
            Number(!projectIn(a.name)) - Number(!projectIn(b.name)) || (b.num_members ?? 0) - (a.num_members ?? 0),
        );
      const chats = people.length > 0 ? await conversations('im', job) : [];
      const users = chats.length > 0 ? await namesOf(job) : new Map<string, string>();
      const direct = people.flatMap(({ name }) => {
        const chat = chats.find(({ user = '' }) => users.get(user)?.toLowerCase() === name.toLowerCase());
        return chat ? directOffer(chat.id, name) : [];
      });
      const offers = channels.map((channel): Offer => {
        const name = projectIn(channel.name);
        return { ...channelOffer(channel), ...(name && { about: 'project', name }) };
      });
      return [...offers, ...direct];
    },
    async find(words, job) {
      const channels = (await channelsOf(job))
        .sort((a, b) => Number(!!a.is_archived) - Number(!!b.is_archived) || compareNames(a.name ?? '', b.name ?? ''))
        .map(channelOffer);
      const chats = words ? await conversations('im', job) : [];
      const users = chats.length > 0 ? await namesOf(job) : new Map<string, string>();
      const direct = chats.flatMap(({ id, user = '' }) => (users.has(user) ? directOffer(id, users.get(user)!) : []));
      return { offers: [...channels, ...direct].filter(({ name }) => hasWords(name, words)), more: false };
    },
    async list({ match: [channel, name], since }, look, job) {
      const oldest = since > 0 ? Math.floor(weekStartOf(since) / 1000) : undefined;
      const { items, more } = await all(
        'conversations.history',
        'messages',
        { channel, oldest },
        MOST_MESSAGES[look],
        job,
      );
      const weeks = [...groupBy(items, ({ ts }) => dayOf(weekStartOf(Number(ts) * 1000)))];
      // A week that the limit cut in two must not replace the whole one.
      if (more && look === 'whole') weeks.pop();
      const things = weeks.map(async ([week, parents]): Promise<Thing> => {
        const seen = parents.map((message) => [message.ts, message.text, message.reply_count, message.latest_reply]);
        return {
          id: `${channel}-${week}`,
          versions: [await hashOf(JSON.stringify(seen))],
          ...{ title: `${name} ${week}`, location: name, modified: Number(parents[0].ts) * 1000, kind: 'thread' },
          url: `https://slack.com/archives/${channel}/p${parents[parents.length - 1].ts.replace(/\D/g, '')}`,
          size: parents.reduce((sum, parent) => sum + 1 + (parent.reply_count ?? 0), 0),
          read: (manner, reading) => weekOf(channel, name, week, parents, manner, reading),
        };
      });
      return { things: await Promise.all(things), more };
    },
  };
}
