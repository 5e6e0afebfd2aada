import { tagFrom } from '../../notes/escape';
import { fingerprintOf, joinMessages, timedId, type MessageText } from '../../notes/messages';
import { dayOf } from '../../text/dates';
import type { Draft } from '../format';
import { ownLabels } from './labels';
import type { Message, Correspondent } from './message';
import { clockOf, datedBy } from '../moments';
import { inline } from '../plain-lines';
import { foldHistory, wordingOf } from './quoted-history';

const REPLY_MARKS = /^(?:(?:re|fwd?|aw|wg|sv|tr|rv|antw)(?:\[\d+\])? ?:\s*)+/i;
/** Enough to tell what a long thread is about. */
const TOPIC_LENGTH = 20_000;

const distinct = (values: string[]): string[] => [...new Set(values)];
const titleOf = (message: Message): string => message.subject.replace(REPLY_MARKS, '').replace(/\s+/g, ' ');
const nameOf = ({ name, address }: Correspondent): string => name || address;
const inFull = ({ name, address }: Correspondent): string =>
  name && address && name !== address ? `${name} (${address})` : name || address;
const when = ({ sent }: Message): string => (sent === null ? '' : `${dayOf(sent)} ${clockOf(sent)}`);

function section(message: Message, body: string, thread: Message[]): MessageText {
  const isAlone = thread.length === 1;
  const fields = {
    From: message.from.map(inFull).join(', '),
    To: message.to.map(inFull).join(', '),
    Cc: message.cc.map(inFull).join(', '),
    Bcc: message.bcc.map(inFull).join(', '),
    Date: isAlone ? when(message) : '',
    Subject: titleOf(message) === titleOf(thread[0]) ? '' : message.subject,
  };
  const headers = Object.entries(fields).flatMap(([name, value]) => (value ? [`**${name}:** ${inline(value)}`] : []));
  const heading = [message.from.map(nameOf).join(', ') || 'Unknown sender', when(message)].filter(Boolean).join(', ');
  const files =
    message.files.length > 0 && `**Attachments:**\n\n${message.files.map((file) => `- ${file}`).join('\n')}`;
  const head = `## ${inline(heading)}`;
  return {
    id: timedId(message.sent, message.id),
    said: fingerprintOf(message.hash),
    text: [!isAlone && head, headers.join('\n'), body, files].filter(Boolean).join('\n\n'),
    ...(isAlone && { head: `${head}\n` }),
  };
}

/** The note for one or more messages, oldest first. */
export function threadNote(messages: Message[]): Draft {
  const [first] = messages;
  const bodies = foldHistory(messages.map((message) => message.body));
  const senders = messages.flatMap((message) => message.from);
  const everyone = [...senders, ...messages.flatMap((message) => [...message.to, ...message.cc])];
  const names = new Map(everyone.filter(({ name }) => name).map(({ name, address }) => [address.toLowerCase(), name]));
  const known = ({ name, address }: Correspondent): string =>
    (address && names.get(address.toLowerCase())) || name || address;
  const tags = distinct(
    ownLabels(messages.flatMap((message) => message.labels)).flatMap((label) => tagFrom(label) ?? []),
  );
  const times = messages.flatMap((message) => message.sent ?? []);
  return {
    title: titleOf(first) || (senders.length > 0 ? `Mail from ${nameOf(senders[0])}` : 'Mail without a subject'),
    ...joinMessages(messages.map((message, at) => section(message, bodies[at].markdown, messages))),
    topic: wordingOf(bodies.map((body) => body.fresh).join('\n\n')).slice(0, TOPIC_LENGTH),
    people: distinct(senders.map(known).filter((name) => !name.includes('@'))),
    remarks: distinct(messages.flatMap((message) => message.remarks)),
    ...datedBy(times.at(0) ?? null, times.at(-1) ?? null, {
      ...(first.subject && { subject: first.subject }),
      ...(everyone.length > 0 && { participants: distinct(everyone.map(known)) }),
      ...(tags.length > 0 && { tags }),
    }),
  };
}
