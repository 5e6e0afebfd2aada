import * as z from 'zod/mini';
import { groupBy } from '../../text/group-by';
import { plausible } from '../moments';
import { Unread, listOf, maybe, text } from '../lenient';
import { linesOfBlock } from './slack-blocks';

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
  footer: text,
  blocks: z.optional(z.unknown()),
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
  blocks: listOf(z.looseObject({ type: text })),
  reactions: listOf(z.object({ name: z.string(), count: maybe(z.number()) })),
});
export type Message = z.infer<typeof Message>;
export type Card = z.infer<typeof Card>;

export interface SlackThread {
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

/** What an app says in blocks. Its `text` is then only what a notification shows. Rich text repeats `text`. */
export function blockLinesOf({ text: said = '', blocks }: Message): string[] {
  const own = blocks.filter(({ type }) => type !== 'rich_text' || !said);
  return own.flatMap((block) => linesOfBlock(block)).filter((line) => !said.includes(line));
}

/** What a day holds that its note cannot show. */
export function unreadIn(json: unknown): string[] {
  const unread = new Unread();
  for (const item of [json].flat()) {
    const message = Message.safeParse(item).data;
    if (!message) unread.add('damaged message');
    for (const block of message?.blocks ?? []) {
      if (!/^(?:divider|rich_text)$/.test(block.type ?? '') && linesOfBlock(block).length === 0)
        unread.add('block', block.type);
    }
  }
  return unread.remarks();
}

/** In order of their first messages. Where the export lacks a thread's parent, its first reply stands in. */
export function threadsOf(messages: Message[]): SlackThread[] {
  const once = new Map(messages.map((message) => [`${message.ts} ${message.user}`, message]));
  const inOrder = [...once.values()].sort((a, b) => Number(a.ts) - Number(b.ts));
  const threads = groupBy(inOrder, (message) => message.thread_ts ?? message.ts);
  return Array.from(threads.values(), ([first, ...replies]) => ({ first, replies }));
}
