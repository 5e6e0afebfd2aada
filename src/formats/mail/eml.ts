import { Problem } from '../../model/problem';
import type { Format } from '../format';
import type { InputFile } from '../input-file';
import { attaching } from './attachments';
import { messageFrom, parseMessage, sentAt } from './message';
import { asciiOf, longOpening, rangesOf, type Ranges } from '../ranges';
import { threadNote } from './thread-note';

/** A note may open with a pasted mail, and a saved web page is built like one. */
const NEVER_MAIL = /^(?:md|markdown|mht|mhtml)$/;
const ADDRESSED = /^(?:from|to|subject):/im;
/** Headers that only a mail program writes. */
const TECHNICAL = /^(?:message-id|mime-version|received|return-path):/im;

/** What a mailbox put above the message, with or without a date. */
const ENVELOPE = /^\s{0,9}>?From (?! *:)[^\r\n]{0,300}[\r\n]{1,4}/;

function isMail(file: InputFile): boolean {
  if (NEVER_MAIL.test(file.extension) || !/^\s{0,9}[a-z][\w-]{0,70}:/i.test(file.opening.replace(ENVELOPE, '')))
    return false;
  const [headers] = longOpening(file)
    .replace(/^[^a-z]+/i, '')
    .replace(ENVELOPE, '')
    .replace(/^[^a-z]+/i, '')
    .split(/\n\r?\n|\r\r/, 1);
  return ADDRESSED.test(headers) && (file.extension === 'eml' || TECHNICAL.test(headers));
}

/** An empty line at the top would end the headers before they begin. */
const reading = (ranges: Ranges) => async (): Promise<Uint8Array> => {
  const bytes = await ranges.slice(0, ranges.size);
  const start = bytes.findIndex((byte) => byte > 0x20 && byte < 0x80);
  const envelope = ENVELOPE.exec(asciiOf(bytes.subarray(start, start + 320)))?.[0] ?? '';
  return bytes.subarray(start + envelope.length);
};

export const eml: Format = {
  name: 'eml',
  aliases: ['mail', 'email'],
  label: 'Mail message',
  extensions: ['eml'],
  recognises: isMail,
  async read(file, tools) {
    const read = reading(await rangesOf(file));
    const parsed = await parseMessage(await read());
    const message = await messageFrom(parsed, attaching(file, tools, read, sentAt(parsed.email)));
    if (!message.subject && message.from.length + message.to.length === 0)
      throw new Problem('It has no sender, recipient or subject, so it is not a mail message.');
    // Another mail saved under this name is no part of its thread.
    return { notes: [{ ...threadNote([message]), messages: undefined }], keepOriginal: message.remarks.length > 0 };
  },
};
