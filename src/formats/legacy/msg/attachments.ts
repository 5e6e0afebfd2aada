import type { Email } from 'postal-mime';
import type { Ranges } from '../../ranges';
import { damaged } from '../binary';
import { openCompound, type Storage } from '../compound';
import type { Item } from './item';

const ID = { name: 0x3001, shortName: 0x3704, fileName: 0x3707, mimeType: 0x370e, contentId: 0x3712 };
const [ATTACHMENT, INNER] = ['__attach_version1.0_', '__substg1.0_3701000d'];

/** A file's bytes, or those of an embedded object that is a whole file, as a PDF or a Word document is. */
function contentOf(attachment: Storage): Uint8Array | undefined {
  const object = attachment.storages(INNER).at(0);
  return (attachment.stream('__substg1.0_37010102') ?? object?.stream('CONTENTS') ?? object?.stream('Package'))?.bytes;
}

export interface Attachments {
  files: Email['attachments'];
  /** Each file's number among all the attachments. */
  numbers: number[];
  messages: { item: Item; number: number }[];
}

export function attachmentsOf(item: Item): Attachments {
  const found: Attachments = { files: [], numbers: [], messages: [] };
  for (const [number, part] of item.parts(ATTACHMENT).entries()) {
    const filename = part.text(ID.fileName) || part.text(ID.shortName) || part.text(ID.name);
    const inner = part.parts(INNER, 24).at(0);
    const content = contentOf(part.storage)?.buffer as ArrayBuffer | undefined;
    if (content) {
      const about = { filename, mimeType: part.text(ID.mimeType), contentId: part.text(ID.contentId) || undefined };
      found.files.push({ ...about, disposition: 'attachment', content });
      found.numbers.push(number);
    } else if (inner?.storage.has('__properties_version1.0')) found.messages.push({ item: inner, number });
    else
      item.remarks.add(
        `The attachment “${filename || 'Untitled'}” is a link or an embedded object, and is not carried over.`,
      );
  }
  return found;
}

/**
 * Fetches an attachment again, by its number after those of the attached messages around it. Made apart from its
 * caller, so that it holds on to none of the message's bytes.
 */
export const rereading = (file: Ranges, numbers: number[]) => async (): Promise<Uint8Array> => {
  let message: Storage | undefined = openCompound(await file.slice(0, file.size));
  let attachment: Storage | undefined;
  for (const number of numbers) {
    attachment = message?.storages(ATTACHMENT).at(number);
    message = attachment?.storages(INNER).at(0);
  }
  const bytes = attachment && contentOf(attachment);
  if (!bytes) throw damaged();
  return bytes;
};
