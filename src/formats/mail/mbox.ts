import { causeOf } from '../../model/cause';
import { isCancelled, isProblem } from '../../model/problem';
import { hashOf } from '../../text/bytes';
import { counted } from '../../text/wording';
import type { Draft, Format, Reading, Tools } from '../format';
import type { InputFile } from '../input-file';
import { attaching } from './attachments';
import { ownLabels, unwantedBy, type Unwanted } from './labels';
import { BARE_SEPARATOR, GMAIL_SEPARATOR, SEPARATOR, messageRanges, unescaped } from './mbox-split';
import { headerOf, messageFrom, parseMessage, sentAt, type Message, type Parsed } from './message';
import { rangesOf, type Ranges } from '../ranges';
import { threadNote } from './thread-note';
import { threadsOf, type MailThread } from './threads';

const LEFT_OUT = {
  Spam: 'marked as spam',
  Trash: 'in the trash',
  Copies: 'in the mailbox twice',
};
/** Thunderbird keeps a deleted message in the file until it compacts the folder. */
const MOZILLA_DELETED = 0x8;
/** What a message takes in memory besides its body. */
const HEADER_CHARACTERS = 300;
/** Labels of Gmail's own that are worth a tag, but are not where a thread was filed. */
const NO_SHELF = /^(?:starred|drafts?|chats?|snoozed)$/i;

const reading = (ranges: Ranges, start: number, end: number) => async (): Promise<Uint8Array> =>
  unescaped(await ranges.slice(start, end));

function unwanted({ email, labels }: Parsed): Unwanted | null {
  return parseInt(headerOf(email, 'x-mozilla-status'), 16) & MOZILLA_DELETED ? 'Trash' : unwantedBy(labels);
}

function noteOf({ id, messages }: MailThread): Draft {
  const labels = ownLabels(messages.flatMap((message) => message.labels));
  return {
    ...threadNote(messages),
    part: { id, content: messages.map((message) => message.hash).join(' ') },
    // Takeout's own folders say nothing about a thread.
    ...(messages[0].thread && { shelf: labels.find((label) => !NO_SHELF.test(label)) ?? '' }),
  };
}

async function readMailbox(file: InputFile, tools: Tools): Promise<Reading | null> {
  const ranges = await rangesOf(file);
  const messages = new Map<string, Message>();
  const leftOut = new Map<keyof typeof LEFT_OUT, number>();
  const skipped: Reading['skipped'] = [];
  let [count, characters] = [0, 0];
  for await (const { start, end } of messageRanges(ranges)) {
    await tools.pause();
    tools.checkRoom(characters);
    count++;
    const read = reading(ranges, start, end);
    const bytes = await read();
    try {
      const parsed = await parseMessage(bytes);
      let kind: keyof typeof LEFT_OUT | null = unwanted(parsed);
      if (!kind) {
        const message = await messageFrom(parsed, attaching(file, tools, read, sentAt(parsed.email)));
        if (messages.has(message.hash)) kind = 'Copies';
        else {
          messages.set(message.hash, message);
          characters += message.body.length + HEADER_CHARACTERS;
        }
      }
      if (kind) leftOut.set(kind, (leftOut.get(kind) ?? 0) + 1);
    } catch (error) {
      if (isCancelled(error)) throw error;
      const name = `Message ${count}`;
      await tools.attach({ id: `${await hashOf(bytes)}.eml`, name: `${name}.eml`, bytes, reread: read });
      skipped.push({
        name,
        outcome: 'failed',
        reason: isProblem(error)
          ? `It is attached. ${error.message}`
          : `It could not be read, and is attached: ${causeOf(error)}.`,
      });
    }
  }
  if (count === 0) return null;
  for (const [name, number] of leftOut) {
    const reason = `${counted(number, 'message is', 'messages are')} ${LEFT_OUT[name]}.`;
    skipped.push({ name, outcome: 'ignored', reason });
  }
  const notes: Draft[] = [];
  for (const thread of threadsOf([...messages.values()])) {
    await tools.pause();
    notes.push(noteOf(thread));
  }
  const isAllUnwanted = notes.length === 0 && leftOut.size > 0;
  return { notes, skipped, ignored: isAllUnwanted ? 'It holds only spam and deleted mail.' : undefined };
}

export const mbox: Format = {
  name: 'mbox',
  label: 'Mailbox',
  extensions: ['mbox', 'mbx'],
  readsInChunks: true,
  recognises(file) {
    if (!/^\s{0,9}From /.test(file.opening) || file.extension === 'md') return false;
    const bare = /^(?:mbox|mbx|)$/.test(file.extension) ? [BARE_SEPARATOR] : [];
    return [SEPARATOR, GMAIL_SEPARATOR, ...bare].some((separator) => separator.test(file.opening.trimStart()));
  },
  read(file, tools) {
    // Apple Mail exports a folder as `Junk.mbox/mbox`.
    const folder = /([^/]*?)(?:\.mbox\/mbox|\.mbox|\.mbx)?$/i.exec(file.path)?.[1] ?? '';
    if (tools.choices.format !== undefined || !unwantedBy([folder])) return readMailbox(file, tools);
    return Promise.resolve({ notes: [], ignored: 'It is a folder of spam or deleted mail. Rename it to import it.' });
  },
};
