import type { Document } from '../model/document';
import { Problem } from '../model/problem';
import { extensionOf } from '../notes/paths';
import { epub } from './books/epub';
import { assistantExtras } from './chats/assistant-extras';
import { chatGpt } from './chats/chatgpt';
import { claude } from './chats/claude';
import { slack } from './chats/slack';
import { whatsApp } from './chats/whatsapp';
import { docx } from './documents/docx';
import { html } from './documents/html';
import { pptx } from './documents/pptx';
import type { Format } from './format';
import { doc, msg, officePage, rtf, xls } from './legacy/formats';
import { eml } from './mail/eml';
import { mbox } from './mail/mbox';
import { markdown } from './markdown';
import { dayOne } from './note-apps/day-one';
import { enex } from './note-apps/evernote/enex';
import { joplin } from './note-apps/joplin';
import { keep } from './note-apps/keep';
import { notion } from './note-apps/notion/notion';
import { logseq } from './note-apps/outlines/logseq';
import { roam } from './note-apps/outlines/roam';
import { textbundle } from './note-apps/textbundle';
import { ipynb } from './notebooks/ipynb';
import { OPEN_DOCUMENTS } from './open-document/formats';
import { org } from './org/org';
import { pdf } from './pdf/pdf';
import { plainText } from './plain-text';
import { delimited, json, textTable, workbook } from './tables/formats';
import { TRANSCRIPTS } from './transcripts/list';

/** The first format that recognises a file reads it, so the particular come before the general. */
export const FORMATS: Format[] = [
  ...[textbundle, logseq, joplin, roam, dayOne, whatsApp],
  ...[enex, keep, notion],
  ...[chatGpt, claude, assistantExtras, slack],
  ...[rtf, doc, xls, msg, officePage],
  ...[mbox, eml],
  ...[...OPEN_DOCUMENTS, epub, ipynb, org],
  ...TRANSCRIPTS,
  ...[docx, pptx, pdf, html],
  ...[workbook, json, delimited, textTable],
  ...[markdown, plainText],
];

const EXTENSIONS = new Set(FORMATS.flatMap((format) => format.extensions));

export const usuallyBecomesNotes = (path: string): boolean => EXTENSIONS.has(extensionOf(path));

export function formatNamed(name: string): Format {
  const format = FORMATS.find((known) => [known.name, ...(known.aliases ?? [])].includes(name.toLowerCase()));
  if (format) return format;
  throw new Problem(`There is no format “${name}”. The formats are ${FORMATS.map((known) => known.name).join(', ')}.`);
}

/** What a document was read as, for the user. A transcript names its own source. */
export function sourceLabel({ format, properties }: Document): string {
  return (FORMATS.find(({ name }) => name === properties.source_format) ?? formatNamed(format)).label;
}
