import { fingerprintOf, joinMessages, withHead, type MessageText } from '../../notes/messages';
import { dayOf } from '../../text/dates';
import type { Draft } from '../format';
import { clockOf, datedBy } from '../moments';
import { inline, quoted } from '../plain-lines';
import { mrkdwnAsMarkdown, wordsInMrkdwn, type Names } from './mrkdwn';
import { linesOfBlock } from './slack-blocks';
import { blockLinesOf, timeOf, type Card, type Message, type SlackThread } from './slack-messages';

/** Slack shows one name above messages that follow each other this closely. */
const RUN_MS = 5 * 60_000;
/** A busy month goes on in another note, well before Obsidian slows down. */
const NOTE_LENGTH = 500_000;
/** Enough to tell what a busy month is about. */
const TOPIC_LENGTH = 20_000;

function personOf({ user, comment, user_profile }: Message, names: Names): string | undefined {
  return names.user(user ?? comment?.user ?? '') ?? (user_profile?.real_name || user_profile?.name);
}

const authorOf = (message: Message, names: Names): string =>
  personOf(message, names) ?? message.username ?? message.bot_profile?.name ?? message.user ?? 'App';

const textOf = (message: Message): string => [message.text, ...blockLinesOf(message)].filter(Boolean).join('\n');

function cardText({ pretext, author_name, title, title_link, text, fields, blocks, footer, fallback }: Card): string {
  const heading = title && title_link ? `<${title_link}|${title}>` : title;
  const lines = [
    pretext,
    author_name,
    heading,
    text,
    ...fields.map((field) => [field.title, field.value].filter(Boolean).join(': ')),
    ...linesOfBlock(blocks),
  ];
  return [lines.filter(Boolean).join('\n') || fallback, footer].filter(Boolean).join('\n');
}

/** The preview of a link is the other site's text, and not the conversation's. */
const cardsOf = (message: Message): string[] =>
  message.attachments.filter((card) => card.is_share || !card.from_url || !message.text).map(cardText);

function bodyOf(message: Message, names: Names): string {
  const files = [...message.files, ...(message.file && message.subtype !== 'file_comment' ? [message.file] : [])];
  const reactions = message.reactions.map(({ name, count = 1 }) => `:${name}: ${count}`).join(', ');
  const cards = cardsOf(message).map((card) => mrkdwnAsMarkdown(card, names));
  return [
    mrkdwnAsMarkdown(textOf(message), names),
    ...cards.filter(Boolean).map((card) => (message.text ? quoted(card) : card)),
    files
      .map(
        ({ name, title }, at) =>
          names.file?.(message.ts, at) ?? `**File:** ${inline(name ?? title ?? 'no longer in Slack')}`,
      )
      .join('\n'),
    reactions && `*Reactions:* ${inline(reactions)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

const isReply = ({ ts, thread_ts = ts }: Message): boolean => thread_ts !== ts;

/** `previous` is the message directly above, and `day` the day that goes without saying. */
function entry(message: Message, previous: Message | undefined, day: string, names: Names): MessageText {
  const [author, time] = [authorOf(message, names), timeOf(message)];
  const reply = isReply(message);
  const shown = (markdown: string): string => (reply ? quoted(markdown) : markdown);
  const body = shown(bodyOf(message, names) || '*No text*');
  const when = dayOf(time) === day ? clockOf(time) : `${dayOf(time)} ${clockOf(time)}`;
  const head = shown(`**${inline(author)}** ${when}`);
  const continues = previous && authorOf(previous, names) === author && time - timeOf(previous) < RUN_MS;
  return {
    id: reply ? `${message.thread_ts}/${message.ts}` : message.ts,
    said: fingerprintOf(JSON.stringify([textOf(message), cardsOf(message), message.files])),
    section: `## ${day}`,
    ...(continues ? { text: body, head } : { text: `${head}\n${body}` }),
    ...(reply && { reply }),
  };
}

function noteOf(title: string, channel: string, threads: SlackThread[], texts: MessageText[], names: Names): Draft {
  const messages = threads.flatMap(({ first, replies }) => [first, ...replies]);
  const people = [...new Set(messages.flatMap((message) => personOf(message, names) ?? []))];
  const said = messages.flatMap((message) => [textOf(message), ...cardsOf(message)]).join('\n');
  const last = messages.reduce((latest, message) => Math.max(latest, timeOf(message)), 0);
  return {
    title,
    ...joinMessages(texts),
    topic: wordsInMrkdwn(said).slice(0, TOPIC_LENGTH),
    people,
    ...datedBy(timeOf(messages[0]), last, { channel, ...(people.length > 0 && { participants: people }) }),
  };
}

const standsApart = ({ first, replies }: SlackThread): boolean => replies.length > 0 || isReply(first);

/** A thread stands at the day it began, also when its first message is older than the export. */
function textsOf(threads: SlackThread[], names: Names): Map<SlackThread, MessageText[]> {
  const start = ({ first }: SlackThread): number => (isReply(first) && Number(first.thread_ts) * 1000) || timeOf(first);
  const inOrder = [...threads].sort((a, b) => start(a) - start(b));
  return new Map(
    inOrder.map((thread, at) => {
      const [day, above] = [dayOf(start(thread)), inOrder[at - 1]];
      const runsOn = at > 0 && dayOf(start(above)) === day && !standsApart(above) && !standsApart(thread);
      const replies = isReply(thread.first) ? [thread.first, ...thread.replies] : thread.replies;
      const texts = replies.map((reply, place) => entry(reply, replies[place - 1], day, names));
      if (!isReply(thread.first)) texts.unshift(entry(thread.first, runsOn ? above.first : undefined, day, names));
      return [thread, texts];
    }),
  );
}

/** The note for a channel's threads in a period, and further ones where it would be longer than `longest`. */
export function periodNotes(
  channel: string,
  period: string,
  threads: SlackThread[],
  names: Names,
  { purpose = '', longest = NOTE_LENGTH } = {},
): { note: Draft; threads: SlackThread[] }[] {
  const texts = textsOf(threads, names);
  const pages: { threads: Set<SlackThread>; length: number; section?: string }[] = [];
  for (const thread of threads) {
    if (pages.length === 0 || pages[pages.length - 1].length > longest) pages.push({ threads: new Set(), length: 0 });
    const [page, own] = [pages[pages.length - 1], texts.get(thread) ?? []];
    const { section = '' } = own[0];
    const between = Math.max(thread.replies.length - 1, 0) * '\n>\n'.length;
    page.length += own.reduce((sum, { text }) => sum + text.length, between);
    if (section !== page.section) page.length += section.length;
    page.section = section;
    page.threads.add(thread);
  }
  const lead = purpose ? [{ id: '', said: fingerprintOf(purpose), text: `**Purpose:** ${purpose}` }] : [];
  return pages.map((page, at) => {
    const [first, ...rest] = [...texts].flatMap(([thread, own]) => (page.threads.has(thread) ? own : []));
    const title = `${channel} ${period}${at > 0 ? ` (${at + 1})` : ''}`;
    const own = [...page.threads];
    return { note: noteOf(title, channel, own, [...lead, withHead(first), ...rest], names), threads: own };
  });
}
