import { Problem } from '../model/problem';
import { extensionOf } from '../notes/paths';
import { CHATS } from './chats/list';
import { DOCUMENTS } from './documents/list';
import type { Format } from './format';
import { MAIL } from './mail/list';
import { markdown } from './markdown';
import { NOTE_APPS } from './note-apps/list';
import { pdf } from './pdf/pdf';
import { plainText } from './plain-text';
import { TABLES } from './tables/list';
import { TRANSCRIPTS } from './transcripts/list';

/** The first format that recognises a file reads it, so the particular come before the general. */
export const FORMATS: Format[] = [
  ...NOTE_APPS,
  ...CHATS,
  ...MAIL,
  ...TRANSCRIPTS,
  ...DOCUMENTS,
  pdf,
  ...TABLES,
  markdown,
  plainText,
];

const EXTENSIONS = new Set(FORMATS.flatMap((format) => format.extensions));

export const usuallyBecomesNotes = (path: string): boolean => EXTENSIONS.has(extensionOf(path));

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => [known.name, ...(known.aliases ?? [])].includes(name.toLowerCase()));
  if (format) return format;
  throw new Problem(`There is no format “${name}”. The formats are ${FORMATS.map((known) => known.name).join(', ')}.`);
}
