import type { Address, Email } from 'postal-mime';
import { Problem, messageOf } from '../../model/problem';
import { extensionOf } from '../../notes/paths';
import { bytesOf, hashOf } from '../../text/bytes';
import { decodeText } from '../../text/decode';
import { tooLargeToRead } from '../input-file';
import { LARGEST_DATA_BYTES, LARGEST_TEXT_BYTES, MOST_LINES, hasMoreOf, tooLongForNote, tooMany } from '../limits';
import { embedOf, isPicture, linkTo } from '../links';
import { Unread } from '../lenient';
import { labelsIn } from './labels';
import { plausible } from '../moments';
import { plainAsMarkdown, quoted } from '../plain-lines';
import { wordsOf } from './quoted-history';
import { asciiOf } from '../ranges';

export interface Correspondent {
  name: string;
  address: string;
}

/** One message, wherever it came from, with nothing large in it but its text. */
export interface Message {
  /** Its Message-ID, or its hash if it has none. */
  id: string;
  /** Of what it says, which labels and the route it took do not change. */
  hash: string;
  /** The ids of the messages that it answers, oldest first. */
  answers: string[];
  /** The mail service's own id for its thread. */
  thread?: string;
  labels: string[];
  subject: string;
  sent: number | null;
  from: Correspondent[];
  to: Correspondent[];
  cc: Correspondent[];
  bcc: Correspondent[];
  /** Markdown. */
  body: string;
  /** A link or an embed for each attachment that the body does not show. */
  files: string[];
  remarks: string[];
}

export interface Parsed {
  email: Email;
  labels: string[];
  remarks: string[];
}

/** Carries over the attachment at this place in `email.attachments`, and gives its path. */
export type AttachPart = (file: { name: string; bytes: Uint8Array }, place: number) => Promise<string>;

const EXTENSIONS = new Map([
  ['image/jpeg', 'jpg'],
  ['image/svg+xml', 'svg'],
  ['text/calendar', 'ics'],
  ['text/plain', 'txt'],
  ['message/rfc822', 'eml'],
  ['message/delivery-status', 'txt'],
]);
/** Fewer than this are a stray link or label, and no message. */
const FEWEST_OWN_WORDS = 5;
/** Room for what a mailing list appends below the last part. */
const TAIL_BYTES = 16_384;

export const headerOf = (email: Email, key: string): string =>
  email.headers.find((header) => header.key === key)?.value ?? '';

export const bytesOfPart = (email: Email, place: number): Uint8Array =>
  new Uint8Array(email.attachments[place].content as ArrayBuffer);

export async function parseMessage(bytes: Uint8Array): Promise<Parsed> {
  if (bytes.length > LARGEST_DATA_BYTES) throw new Problem(tooLargeToRead(bytes.length, LARGEST_DATA_BYTES));
  if (hasMoreOf(0x0a, bytes, MOST_LINES)) throw tooMany(MOST_LINES, 'lines');
  const { default: PostalMime, decodeWords } = await import('postal-mime');
  const email = await PostalMime.parse(bytes).catch((error: unknown) => {
    throw /^Maximum /.test(messageOf(error))
      ? new Problem('Its headers are too long, or its parts nested too deeply.')
      : error;
  });
  if ((email.text?.length ?? 0) > LARGEST_TEXT_BYTES) throw tooLongForNote();
  const boundary = /^multipart\/.*?boundary="?([^";]+)/i.exec(headerOf(email, 'content-type'))?.[1].trim();
  const cutOff = boundary !== undefined && !asciiOf(bytes.subarray(-TAIL_BYTES)).includes(`--${boundary}--`);
  const encrypted = /^multipart\/encrypted|pkcs7-mime/i.test(headerOf(email, 'content-type'));
  const remarks = [
    ...(cutOff ? ['A message is cut off, so its text or its last attachment may be incomplete.'] : []),
    ...(encrypted ? ['A message is encrypted or sealed, so its content is attached as it is.'] : []),
  ];
  const decoded = `${email.text}${email.html}`.includes('\ufffd') ? decodeText(bytes) : null;
  if (decoded?.guessed) {
    ({ text: email.text, html: email.html } = await PostalMime.parse(bytesOf(decoded.text)));
    remarks.push(`A message is not in the encoding it states, and was read as ${decoded.encoding}. Check its accents.`);
  }
  return { email, remarks, labels: labelsIn(decodeWords(headerOf(email, 'x-gmail-labels'))) };
}

const peopleIn = (addresses: Address[] = []): Correspondent[] =>
  addresses
    .flatMap((address) => address.group ?? [address])
    .map(({ name, address = '' }) => ({ name: name.trim(), address }))
    .filter(({ name, address }) => name || address);

const idsIn = (header = ''): string[] => (header.match(/<[^<>\s]+>/g) ?? []).map((id) => id.slice(1, -1));

/** Where the date is missing or unreadable, the last server's stamp is close. */
export function sentAt(email: Email): number | null {
  const stamps = [email.date ?? '', headerOf(email, 'received').split(';').at(-1) ?? ''];
  const times = stamps.filter((stamp) => /\d:\d\d/.test(stamp)).map((stamp) => plausible(Date.parse(stamp)));
  return times.find((time) => time !== null) ?? null;
}

function nameOfPart({ filename, mimeType }: Email['attachments'][number]): string {
  const name = filename?.split(/[/\\]/).at(-1)?.trim() || (mimeType.startsWith('image/') ? 'Picture' : 'Attachment');
  if (extensionOf(name)) return name;
  return `${name}.${EXTENSIONS.get(mimeType) ?? /\/([a-z\d]{2,4})$/.exec(mimeType)?.[1] ?? 'bin'}`;
}

/** A plain twin is meant to repeat the HTML, but some senders put the message in it and only a banner in the HTML. */
function saysMore(text: string, markdown: string): boolean {
  const shown = new Set(wordsOf(markdown));
  const own = [...new Set(wordsOf(text))].filter((word) => !shown.has(word));
  return own.length > shown.size / 2 && own.length >= FEWEST_OWN_WORDS;
}

/** HTML comes first, as the plain twin loses links, tables and the places of pictures. */
async function bodyOf({ html, text = '' }: Email, image: (contentId: string) => string): Promise<string> {
  if (!html) return plainAsMarkdown(text);
  const { htmlToMarkdown } = await import('../html/to-markdown');
  const markdown = htmlToMarkdown(html, {
    image: (source) => (/^cid:/i.test(source) ? image(source.slice(4).replaceAll('%40', '@')) : undefined),
    remoteImages: 'link',
    layoutTables: true,
  });
  if (markdown.trim() === '') return plainAsMarkdown(text);
  const twin = saysMore(text, markdown) ? `\n\n> [!note] Its plain version\n${quoted(plainAsMarkdown(text))}` : '';
  return markdown.trim() + twin;
}

export async function messageFrom({ email, labels, remarks }: Parsed, attach: AttachPart): Promise<Message> {
  const files: { contentId?: string; markdown: string }[] = [];
  for (const [place, part] of email.attachments.entries()) {
    const name = nameOfPart(part);
    const path = await attach({ name, bytes: bytesOfPart(email, place) }, place);
    const markdown = isPicture(name) ? embedOf(path) : linkTo(path, name);
    files.push({ contentId: part.contentId?.replace(/^<|>$/g, ''), markdown });
  }
  const byContentId = new Map(files.map((file) => [file.contentId, file.markdown]));
  const unread = new Unread();
  const body = await bodyOf(email, (contentId) => {
    if (!byContentId.has(contentId)) unread.add('missing picture');
    return byContentId.get(contentId) ?? '';
  });
  if (email.date && sentAt(email) === null) unread.add('date', email.date);
  const sizes = email.attachments.map((part, place) => [part.filename, bytesOfPart(email, place).length]);
  const said = [email.text, email.html].map((text) => text?.trim());
  const hash = await hashOf(JSON.stringify([email.messageId, email.date, email.from, email.subject, said, sizes]));
  return {
    id: idsIn(email.messageId)[0] ?? hash,
    hash,
    answers: [...idsIn(email.references), ...idsIn(email.inReplyTo).slice(0, 1)],
    thread: headerOf(email, 'x-gm-thrid') || undefined,
    labels,
    subject: email.subject?.trim() ?? '',
    sent: sentAt(email),
    from: peopleIn(email.from && [email.from]),
    to: peopleIn(email.to),
    cc: peopleIn(email.cc),
    bcc: peopleIn(email.bcc),
    body,
    files: [
      ...new Set(files.filter((file) => !file.contentId || !body.includes(file.markdown)).map((file) => file.markdown)),
    ],
    remarks: [...remarks, ...unread.remarks()],
  };
}
