import { Problem } from '../../model/problem';
import { escapeText } from '../../notes/escape';
import { fingerprintOf, joinMessages, type MessageText } from '../../notes/messages';
import { folderOf, nameOf } from '../../notes/paths';
import { groupBy } from '../../text/group-by';
import { counted, inSeries } from '../../text/wording';
import type { Draft, Format } from '../format';
import type { InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import { datedBy } from '../moments';
import { shownOrLinked } from '../note-apps/linking';
import { inline, plainAsMarkdown } from '../plain-lines';
import { daysOf } from './whatsapp-dates';
import { messagesOf, withoutDirection, type Stamped } from './whatsapp-lines';

type Message = Stamped & { day: string };

/** Enough to tell what a busy month is about. */
const TOPIC_LENGTH = 20_000;
/** The words around a file's name are in the phone's language: `<attached: a.jpg>`, `a.jpg (file attached)`. */
const ATTACHED = /<[^<>:]{1,30}[:：]\s?([^<>/]{1,250}\.\w{2,5})>|^([^<>/]{1,250}\.\w{2,5}) [(<][^()<>]{1,40}[)>]$/;
const OMITTED = /^<[^<>]{1,40}>$|^(?:image|video|audio|sticker|GIF|document) omitted$/;
const LOG_LEVEL = /^\[?(?:info|warn(?:ing)?|error|debug|trace|fatal|notice|critical)\b/i;
const NAMED =
  /^(?:.*whatsapp(?:[- ](?:chat|sohbeti|gesprek|chatt?))?(?: (?:with|mit|con|com|avec|met|med|dengan|z|s|с|-|–))?[ :]+)(.+)$/i;

const namesOf = (file: InputFile): string[] =>
  [file.stem, nameOf(folderOf(file.path)).replace(/\.zip$/i, '')].map(withoutDirection);
const authorsOf = (messages: Stamped[]): string[] => [
  ...new Set(messages.flatMap(({ author, isMarked }) => (isMarked ? [] : (author ?? [])))),
];

/** A log or a diary can have such lines too, so a file that is not named as a chat must read as one. */
function isChat(file: InputFile): boolean {
  if (file.extension !== 'txt' || !/^[\s\u200e\u200f]*\[?\p{N}/u.test(file.opening)) return false;
  const messages = messagesOf(file.opening);
  const authors = authorsOf(messages);
  if (messages.length === 0 || authors.some((author) => LOG_LEVEL.test(author))) return false;
  const isNamed = file.stem.startsWith('_chat') || namesOf(file).some((name) => /whatsapp/i.test(name));
  if (isNamed || /\u200e|<Media omitted>|end-to-end encrypted|-WA\d{4}/.test(file.opening)) return true;
  const hasPhoneStamp = /^\s*\[?\d\d?[./]\d\d?[./]\d{2,4}, [^\n]{4,14}(?:\] | - )/.test(file.opening);
  return hasPhoneStamp && authors.length > 1 && messages.every(({ author }) => author !== undefined);
}

/** It is also what tells this chat from others in the next export, so the number of a second download goes. */
function chatName(file: InputFile, messages: Stamped[]): string {
  const named = namesOf(file).map((name) => NAMED.exec(name.replace(/ ?\(\d+\)$/, ''))?.[1]);
  const stated = named.find((name) => name && !/^(?:chats?|exports?|media|backups?)$/i.test(name));
  if (stated) return stated;
  if (!file.stem.startsWith('_chat')) return file.stem;
  // An iPhone's opening notice stands under the name of the chat.
  const [{ author, isMarked }] = messages;
  if (author && isMarked) return author;
  const folder = namesOf(file)[1].replace(/ ?\(\d+\)$/, '');
  return /^$|whatsapp|export|chat/i.test(folder)
    ? inSeries(authorsOf(messages).slice(0, 2).sort()) || 'WhatsApp'
    : folder;
}

/** WhatsApp's `*bold*`, `_italics_` and `~struck~`, found in their escaped form. */
const styled = (markdown: string): string =>
  markdown.replace(
    /(^|[\s(])\\([*_~])([^\s\\](?:[^\n\\]{0,500}[^\s\\])?)\\\2(?=$|[\s.,;:!?)])/gm,
    (_, before: string, mark: string, words: string) => {
      const own = mark === '_' ? '*' : mark + mark;
      return before + own + words + own;
    },
  );

function textOf(message: Message, file: InputFile, missing: string[]): MessageText {
  const { day, clock, author, lines } = message;
  const said = lines.join('\n').trim();
  const [mark = '', bracketed, leading] = ATTACHED.exec(lines[0]) ?? [];
  const name = bracketed ?? leading;
  const path = name && file.beside(name)?.path;
  const isLost = !path && name !== undefined && /^\d{8}-|-WA\d{4}/.test(name);
  if (isLost) missing.push(name);
  const words = styled(plainAsMarkdown(path ? said.replace(mark, '').trim() : said));
  const body = [path && shownOrLinked(path), words].filter(Boolean).join('\n') || '*No text*';
  // A message has no id. Neither a renamed contact nor an export without media may make it a new one.
  const id = `${day} ${clock} ${path || isLost || OMITTED.test(lines[0]) ? 'media' : fingerprintOf(said)}`;
  const text = author ? `**${inline(author)}** ${clock}\n${body}` : `${clock} ${escapeText(said)}`;
  return { id, said: fingerprintOf(said), section: `## ${day}`, text };
}

function monthNote(file: InputFile, chat: string, month: string, messages: Message[], remarks: string[]): Draft {
  const missing: string[] = [];
  const texts = messages.map((message) => textOf(message, file, missing));
  const people = authorsOf(messages);
  const [first, last] = [messages[0], messages[messages.length - 1]].map(({ day, clock }) =>
    Date.parse(`${day}T${clock}`),
  );
  const said = messages
    .flatMap(({ author, isMarked, lines }) => (author && !isMarked ? lines : []))
    .filter((line) => !ATTACHED.test(line) && !OMITTED.test(line));
  const lacking = `The export lacks ${counted(missing.length, 'file')} that it names, such as ${missing[0]}.`;
  const content = [
    missing,
    messages.map(({ day, clock, author, lines }) => [day, clock, author, lines.join('\n').trim()]),
  ];
  return {
    title: `${chat} ${month}`,
    ...joinMessages(texts),
    topic: said.join('\n').slice(0, TOPIC_LENGTH),
    people,
    shelf: chat,
    ...datedBy(first, last, { chat, ...(people.length > 0 && { participants: people }) }),
    remarks: missing.length > 0 ? [...remarks, lacking] : remarks,
    part: { id: `${chat} ${month}`, content: JSON.stringify(content) },
  };
}

export const whatsApp: Format = {
  name: 'whatsapp',
  label: 'WhatsApp chat',
  extensions: [],
  recognises: isChat,
  async read(file, tools) {
    const stamped = messagesOf(await file.text(LARGEST_DATA_BYTES));
    if (stamped.length === 0) return null;
    const { days, guess } = daysOf(stamped);
    const messages: Message[] = [];
    for (const [at, message] of stamped.entries()) {
      const [day, above] = [days[at], messages.at(-1)];
      // A line with an impossible date was pasted into the message above it.
      if (day) messages.push({ ...message, day });
      else if (above) above.lines = above.lines.concat(message.written, message.lines.slice(1));
      else
        throw new Problem('It looks like a WhatsApp chat, but its dates are in a calendar that Seedbed does not know.');
    }
    const remarks = guess ? [`Its dates could be read either way, and were read ${guess}. Check them.`] : [];
    const chat = chatName(file, messages);
    const notes: Draft[] = [];
    for (const [month, some] of groupBy(messages, ({ day }) => day.slice(0, 7))) {
      await tools.pause();
      notes.push(monthNote(file, chat, month, some, remarks));
    }
    return { notes };
  },
};
