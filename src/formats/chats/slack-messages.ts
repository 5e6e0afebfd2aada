import * as z from 'zod/mini';
import { groupBy } from '../../text/group-by';
import { plausible } from '../moments';
import { listOf, maybe, text } from '../lenient';

const File = z.object({ name: text, title: text });
/** What an app posts, or the preview of a link or of a shared message. */
const Card = z.object({
  pretext: text,
  author_name: text,
  title: text,
  title_link: text,
  text,
  fallback: text,
  from_url: text,
  is_share: maybe(z.boolean()),
  fields: listOf(z.object({ title: text, value: text })),
});
const Message = z.object({
  ts: z.string().check(z.refine((stamp) => plausible(Number(stamp) * 1000) !== null)),
  thread_ts: text,
  subtype: text,
  text,
  user: text,
  username: text,
  user_profile: maybe(z.object({ real_name: text, name: text })),
  bot_profile: maybe(z.object({ name: text })),
  comment: maybe(z.object({ user: text })),
  file: maybe(File),
  files: listOf(File),
  attachments: listOf(Card),
  blocks: listOf(
    z.object({
      text: maybe(z.object({ text })),
      fields: listOf(z.object({ text })),
      elements: listOf(z.object({ text })),
    }),
  ),
  reactions: listOf(z.object({ name: z.string(), count: maybe(z.number()) })),
});
export type Message = z.infer<typeof Message>;
export type Card = z.infer<typeof Card>;

export interface Thread {
  first: Message;
  replies: Message[];
}

const NOISE = /^(?:(?:channel|group)_(?:join|leave)|bot_(?:add|remove|enable|disable)|message_(?:changed|deleted))$/;

export const timeOf = (message: Message): number => Math.floor(Number(message.ts) * 1000);

/** Null if this is not a day of a Slack export. */
export function messagesIn(json: unknown): Message[] | null {
  const messages = listOf(Message).parse(json);
  if (!Array.isArray(json) || (json.length > 0 && messages.length === 0)) return null;
  return messages.filter((message) => !NOISE.test(message.subtype ?? ''));
}

/** In order of their first messages. Where the export lacks a thread's parent, its first reply stands in. */
export function threadsOf(messages: Message[]): Thread[] {
  const once = new Map(messages.map((message) => [`${message.ts} ${message.user}`, message]));
  const inOrder = [...once.values()].sort((a, b) => Number(a.ts) - Number(b.ts));
  const threads = groupBy(inOrder, (message) => message.thread_ts ?? message.ts);
  return Array.from(threads.values(), ([first, ...replies]) => ({ first, replies }));
}
