import type { Email } from 'postal-mime';
import { bytesOf, hashOf } from '../../../text/bytes';
import { withPlainEndings } from '../../../text/line-endings';
import type { Reading, Tools } from '../../format';
import { Pictures } from '../../html/pictures';
import type { InputFile } from '../../input-file';
import { LARGEST_TEXT_BYTES, tooDeep, tooLongForNote } from '../../limits';
import { headerOf, messageFrom, parseMessage, type Correspondent, type Message } from '../../mail/message';
import { threadNote } from '../../mail/thread-note';
import { inline, quoted } from '../../plain-lines';
import { storedRanges, type Ranges } from '../../ranges';
import { unlessDamaged } from '../binary';
import type { Storage } from '../compound';
import { uncompressedRtf, wrappedHtml } from '../rtf/in-mail';
import { parseRtf, wordIn } from '../rtf/parse';
import { rtfText } from '../rtf/text';
import { richMarkdown, type RichText } from '../story-note';
import { attachmentsOf, rereading } from './attachments';
import { detailsOf, namedIds } from './details';
import { Item } from './item';

const ID = {
  ...{ class: 0x001a, subject: 0x0037, sent: 0x0039, delivered: 0x0e06, created: 0x3007, headers: 0x007d },
  ...{ text: 0x1000, rtf: 0x1009, html: 0x1013, messageId: 0x1035, role: 0x0c15 },
};
/** The ids of a name, and then of its addresses, the best first. */
const [AUTHOR, SENDER, RECIPIENT] = [
  [0x0042, 0x5d02, 0x0065],
  [0x0c1a, 0x5d01, 0x0c1f],
  [0x3001, 0x39fe, 0x3003],
];
const ROLES = { to: [1, 0x0e04], cc: [2, 0x0e03], bcc: [3, 0x0e02] };
const DEEPEST_MESSAGE = 10;

interface Surroundings {
  tools: Tools;
  pictures: Pictures;
  named: Map<number, number>;
  ranges: Ranges;
}

/** Inside a firm, Exchange has its own paths in place of addresses, and they mean nothing to a reader. */
function personIn(item: Item, [name, ...addresses]: number[]): Correspondent {
  const address = addresses.map((id) => item.text(id).trim()).find((each) => /^[^/].*@/.test(each)) ?? '';
  const shown = item.text(name).replace(`<${address}>`, '').trim();
  return { name: shown.replace(/^(['"])(.*)\1$/, '$2'), address };
}

/** The sender and the recipients. A message that came from outside also has them in its headers. */
function peopleOf(item: Item, headers?: Email): Pick<Email, 'from' | 'to' | 'cc' | 'bcc'> {
  const senders = [personIn(item, AUTHOR), personIn(item, SENDER)].filter(({ name, address }) => name || address);
  const from = senders.find(({ name, address }) => address && name === senders[0].name) ?? senders.at(0);
  const recipients = item.parts('__recip_version1.0_');
  const listed = (role: keyof typeof ROLES): Email['to'] => {
    const [number, names] = ROLES[role];
    if (recipients.length > 0)
      return recipients
        .filter((each) => ((each.number(ID.role) ?? 1) & 15) === number)
        .map((each) => personIn(each, RECIPIENT));
    return (
      headers?.[role] ??
      item
        .text(names)
        .split(';')
        .map((name) => ({ name, address: '' }))
    );
  };
  return {
    from: from?.address ? from : (headers?.from ?? from),
    to: listed('to'),
    cc: listed('cc'),
    bcc: listed('bcc'),
  };
}

/** Outlook keeps the formatted text as HTML, as HTML wrapped in RTF, or as RTF itself. */
function formattedIn(item: Item): { html?: string; rich?: RichText } {
  const html = item.html(ID.html);
  const packed = html ? undefined : item.binary(ID.rtf);
  if (!packed || packed.size === 0) return { html };
  const rtf = unlessDamaged(() => parseRtf(uncompressedRtf(packed)));
  if (!rtf) item.remarks.add('Its formatted text could not be read, so the note has the plain text.');
  if (!rtf || (wordIn(rtf.root, 'fromtext') && item.text(ID.text))) return {};
  const wrapped = wrappedHtml(rtf.root, item.remarks);
  return wrapped === undefined ? { rich: rtfText(rtf) } : { html: wrapped };
}

function isSealed(itemClass: string, files: Email['attachments'], headers?: Email): boolean {
  if (/SMIME|rpmsg/i.test(itemClass) || files.some(({ filename }) => /\.(?:p7m|rpmsg)$/i.test(filename ?? '')))
    return true;
  return !!headers && /^multipart\/encrypted/i.test(headerOf(headers, 'content-type'));
}

async function messageOf(item: Item, around: Surroundings, within: number[] = []): Promise<Message> {
  if (within.length > DEEPEST_MESSAGE) throw tooDeep();
  const { tools, pictures, named, ranges } = around;
  const itemClass = item.text(ID.class);
  const stamped = item
    .text(ID.headers)
    .replace(/^Microsoft Mail Internet Headers.*\s+/, '')
    .trim();
  const headers = stamped ? (await parseMessage(bytesOf(`${stamped}\r\n\r\n`))).email : undefined;
  const sent = item.time(ID.sent) ?? item.time(ID.delivered);
  const created = item.time(ID.created);
  const { html, rich } = formattedIn(item);
  const { files, numbers, messages } = attachmentsOf(item);
  const text = withPlainEndings(item.text(ID.text));
  if (text.length > LARGEST_TEXT_BYTES) throw tooLongForNote();
  const email: Email = {
    headers: [],
    headerLines: [],
    ...peopleOf(item, headers),
    subject: item.text(ID.subject) || headers?.subject,
    messageId: item.text(ID.messageId),
    date: sent
      ? new Date(sent).toISOString()
      : (headers?.date ?? (created ? new Date(created).toISOString() : undefined)),
    text,
    html,
    attachments: files,
  };
  // A signed message is kept whole, as its own attachment.
  const isSigned = files.length === 1 && /multipart\/signed/i.test(files[0].mimeType);
  if (isSigned) {
    const { email: signed } = await parseMessage(new Uint8Array(files[0].content as ArrayBuffer));
    Object.assign(email, { text: signed.text ?? text, html: signed.html ?? html, attachments: signed.attachments });
  } else if (isSealed(itemClass, files, headers))
    item.remarks.add('A message is encrypted or sealed, so its content is attached as it is.');
  await tools.pause();
  const message = await messageFrom({ email, labels: [], remarks: [] }, async ({ name, bytes }, place) =>
    tools.attach({
      id: `${await hashOf(bytes)} ${name}`,
      name,
      bytes,
      reread: isSigned ? undefined : rereading(ranges, [...within, numbers[place]]),
      ...(sent && { times: { created: sent, modified: sent } }),
    }),
  );
  const sections = [
    detailsOf(item, itemClass, named),
    (rich && (await richMarkdown(rich, pictures)).markdown) || message.body,
  ];
  for (const { item: inner, number } of messages) {
    const { title, markdown } = threadNote([await messageOf(inner, around, [...within, number])]);
    sections.push(`> [!note] Attached message: ${inline(title)}\n${quoted(markdown.trim())}`);
  }
  for (const remark of [...message.remarks, ...(rich?.extras.remarks ?? [])]) item.remarks.add(remark);
  return { ...message, body: sections.filter(Boolean).join('\n\n'), remarks: [...item.remarks] };
}

export async function msgReading(root: Storage, file: InputFile, tools: Tools): Promise<Reading> {
  const item = new Item(root, 32, new Set());
  const message = await messageOf(item, {
    tools,
    pictures: new Pictures(file, tools),
    named: namedIds(root),
    ranges: storedRanges(file),
  });
  const isMail = /^(?:IPM\.Note|$)/i.test(item.text(ID.class));
  return {
    notes: [{ ...threadNote([message]), messages: undefined }],
    keepOriginal: !isMail || message.remarks.length > 0,
  };
}
