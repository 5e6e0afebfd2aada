// Slack's Web API, whose failures come with status 200.
import { fileAnswer, pageOf, readOnlyService } from './read-only';

export const SLACK_TOKEN = 'made-up-slack-token';
const USERS = { U1: 'Sam Okafor', U2: 'Priya Nair', U3: 'Jonas Weber' };

/** Of another workspace, so the list of members lacks them. */
const GUESTS = { W7: 'Olu Bankole' };

export interface Channel {
  id: string;
  name?: string;
  /** For a direct message, the other person. */
  user?: string;
  closed?: boolean;
  /** The user has not joined it. */
  unjoined?: boolean;
  messages: { ts: string; text: string; user?: string; bot_id?: string; thread_ts?: string; files?: object[] }[];
}

export const stamp = (iso: string, number = 1) =>
  `${Math.floor(Date.parse(iso) / 1000)}.${String(number).padStart(6, '0')}`;

export async function fakeSlack(channels: Channel[]) {
  /** A free workspace hides what is older than `hiddenBefore`, in seconds. `files` are by their paths. */
  const state = { hiddenBefore: 0, mayReadFiles: true, files: {} as Record<string, Uint8Array> };
  const service = await readOnlyService(({ method, route, headers, given }) => {
    const failure = (error: string, more = {}) => ({ body: { ok: false, error, ...more } });
    const listed = (key: string, items: object[]) => {
      const { page, next = '' } = pageOf(items, given.cursor, Number(given.limit));
      return { body: { ok: true, [key]: page, response_metadata: { next_cursor: next } } };
    };
    if (method === 'GET' && state.files[route])
      return state.mayReadFiles && headers.authorization === `Bearer ${SLACK_TOKEN}`
        ? fileAnswer(state.files[route], headers)
        : { body: '<html>Sign in</html>' };
    if (method !== 'POST') return undefined;
    if (headers.authorization !== `Bearer ${SLACK_TOKEN}`) return failure('invalid_auth');
    if (route === '/api/auth.test') return { body: { ok: true, team: 'Northlight', user_id: 'U1' } };
    if (route === '/api/users.list')
      return listed(
        'members',
        Object.entries(USERS).map(([id, real_name]) => ({ id, name: id, profile: { real_name } })),
      );
    if (route === '/api/users.info')
      return GUESTS[given.user]
        ? { body: { ok: true, user: { profile: { real_name: GUESTS[given.user] } } } }
        : failure('user_not_found');
    if (route === '/api/conversations.list') {
      if (given.types === 'private_channel') return failure('missing_scope', { needed: 'groups:read' });
      return listed(
        'channels',
        channels
          .filter(({ user }) => !user === (given.types !== 'im'))
          .map(({ id, name, user, unjoined }) => ({ id, name, user, is_member: !unjoined })),
      );
    }
    if (!/^\/api\/conversations\.(history|replies|info)$/.test(route)) return undefined;
    const channel = channels.find(({ id }) => id === given.channel);
    if (!channel || channel.closed) return failure(channel ? 'not_in_channel' : 'channel_not_found');
    if (route.endsWith('info')) return { body: { ok: true, channel: { id: channel.id, name: channel.name } } };
    const repliesTo = (ts: string) => channel.messages.filter((message) => message.thread_ts === ts);
    const parents = channel.messages
      .filter((message) => !message.thread_ts && Number(message.ts) >= state.hiddenBefore)
      .map((message) => ({
        ...message,
        ...(repliesTo(message.ts).length > 0 && { thread_ts: message.ts, reply_count: repliesTo(message.ts).length }),
      }));
    if (route.endsWith('replies'))
      return listed('messages', [...parents.filter(({ ts }) => ts === given.ts), ...repliesTo(given.ts)]);
    return listed(
      'messages',
      parents.filter(({ ts }) => Number(ts) > Number(given.oldest ?? 0)).sort((a, b) => Number(b.ts) - Number(a.ts)),
    );
  });
  return { ...service, state };
}
