import { Unread } from '../../lenient';
import type { Fields, ScannedNote } from './scan';

/** Those that a note shows, and those that only Evernote has a use for. */
const KNOWN_FIELDS = new Set(
  `title content content-encoding created updated deleted active guid author source-url place-name latitude longitude
  altitude subject-date reminder-time reminder-done-time reminder-order source source-application content-class
  application-data share-date last-edited-by creator-id last-editor-id`.split(/\s+/),
);
/** `ENC0` in base64, with which Evernote's cipher text opens. */
const CIPHER_TEXT = /^RU5DM[A-Za-z\d+/=\s]+$/;

export const ENCRYPTED =
  'Its text is encrypted, and cannot be read. Open it in the app that exported it, export it as HTML or as an unencrypted .enex file, and import that.';

/** Yinxiang, the Chinese Evernote, encrypts the whole text of each note in a `.notes` file. */
export function isEncrypted(fields: Fields): boolean {
  const content = fields.get('content') ?? '';
  return CIPHER_TEXT.test(content) || (fields.has('content-encoding') && /^[^<]+$/.test(content));
}

/** What the export says of a note, and the note does not show. */
export function unreadOf({ fields }: ScannedNote): string[] {
  const unread = new Unread();
  for (const name of fields.keys()) if (!KNOWN_FIELDS.has(name)) unread.add('field', name);
  return [...(isEncrypted(fields) ? [ENCRYPTED] : []), ...unread.remarks()];
}
