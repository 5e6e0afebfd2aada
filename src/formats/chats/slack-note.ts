import { dayOf } from '../../text/dates';
import type { Draft } from '../format';
import { clockOf, datedBy } from '../moments';
import { inline, quoted } from '../plain-lines';
import { mrkdwnAsMarkdown, wordsInMrkdwn, type Names } from './mrkdwn';
import { timeOf, type Card, type Message, type Thread } from './slack-messages';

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

/** An app may leave the text empty, and say everything in blocks. */
const textOf = ({ text, blocks }: Message): string =>
  text ||
  blocks
    .flatMap((block) => [block.text, ...block.fields, ...block.elements].flatMap((piece) => piece?.text ?? []))
    .join('\n');

function cardText({ pretext, author_name, title, title_link, text, fields, fallback }: Card): string {
  const heading = title && title_link ? `<${title_link}|${title}>` : title;
  const lines = [
    pretext,
    author_name,
    heading,
    text,
    ...fields.map((field) => [field.title, field.value].filter(Boolean).join(': ')),
  ];
  return lines.filter(Boolean).join('\n') || (fallback ?? '');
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
    files.map(({ name, title }) => `**File:** ${inline(name ?? title ?? 'no longer in Slack')}`).join('\n'),
    reactions && `*Reactions:* ${inline(reactions)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** `previous` is the message directly above, and `day` the day that goes without saying. */
function entry(message: Message, previous: Message | undefined, day: string, names: Names): string {
  const [author, time] = [authorOf(message, names), timeOf(message)];
  const body = bodyOf(message, names) || '*No text*';
  if (previous && authorOf(previous, names) === author && time - timeOf(previous) < RUN_MS) return body;
  const when = dayOf(time) === day ? clockOf(time) : `${dayOf(time)} ${clockOf(time)}`;
  return `**${inline(author)}** ${when}\n${body}`;
}

function noteOf(title: string, channel: string, threads: Thread[], blocks: string[], names: Names): Draft {
  const messages = threads.flatMap(({ first, replies }) => [first, ...replies]);
  const people = [...new Set(messages.flatMap((message) => personOf(message, names) ?? []))];
  const said = messages.flatMap((message) => [textOf(message), ...cardsOf(message)]).join('\n');
  const last = messages.reduce((latest, message) => Math.max(latest, timeOf(message)), 0);
  return {
    title,
    markdown: `${blocks.join('\n\n')}\n`,
    topic: wordsInMrkdwn(said).slice(0, TOPIC_LENGTH),
    people,
    ...datedBy(timeOf(messages[0]), last, { channel, ...(people.length > 0 && { participants: people }) }),
  };
}

/** The note for a channel's threads in a period, and further ones if it would be too long. */
export function periodNotes(
  channel: string,
  period: string,
  threads: Thread[],
  names: Names,
): { note: Draft; threads: Thread[] }[] {
  const pages: { threads: Thread[]; blocks: string[]; length: number }[] = [];
  for (const thread of threads) {
    if ((pages.at(-1)?.length ?? Infinity) > NOTE_LENGTH) pages.push({ threads: [], blocks: [], length: 0 });
    const page = pages[pages.length - 1];
    const { first, replies } = thread;
    const [day, above] = [dayOf(timeOf(first)), page.threads.at(-1)];
    const isNewDay = !above || dayOf(timeOf(above.first)) !== day;
    const standsApart = isNewDay || replies.length + above.replies.length > 0;
    const blocks = [
      isNewDay ? `## ${day}` : '',
      entry(first, standsApart ? undefined : above.first, day, names),
      replies.length > 0
        ? quoted(replies.map((reply, at) => entry(reply, replies[at - 1], day, names)).join('\n\n'))
        : '',
    ].filter(Boolean);
    page.threads.push(thread);
    page.blocks.push(...blocks);
    page.length += blocks.reduce((sum, block) => sum + block.length, 0);
  }
  return pages.map((page, at) => ({
    note: noteOf(`${channel} ${period}${at > 0 ? ` (${at + 1})` : ''}`, channel, page.threads, page.blocks, names),
    threads: page.threads,
  }));
}
