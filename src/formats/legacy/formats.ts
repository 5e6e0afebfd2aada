import { Problem } from '../../model/problem';
import { html } from '../documents/html';
import { described } from '../documents/properties';
import type { Format } from '../format';
import { tooLargeToRead } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import { attaching } from '../mail/attachments';
import { messageFrom, parseMessage } from '../mail/message';
import { tablesOf } from '../tables/read-tables';
import { tableReading } from '../tables/table-note';
import { compoundWith, isCompound } from './open';
import { mayBeOldWorkbook, oldWorkbook } from './workbooks';

export const rtf: Format = {
  name: 'rtf',
  label: 'Rich text',
  extensions: ['rtf'],
  recognises: (file) =>
    !/^(?:md|markdown)$/.test(file.extension) &&
    /^[\xbb-\xff]{0,3}\s*\{\\rtf/.test(String.fromCharCode(...file.head.subarray(0, 24).filter(Boolean))),
  async read(file, tools) {
    if (file.size > LARGEST_DATA_BYTES) throw new Problem(tooLargeToRead(file.size, LARGEST_DATA_BYTES));
    const [{ parseRtf }, { rtfText }, { richReading }] = await Promise.all([
      import('./rtf/parse'),
      import('./rtf/text'),
      import('./story-note'),
    ]);
    return richReading(rtfText(parseRtf(await file.bytes())), file, tools);
  },
};

export const doc: Format = {
  name: 'doc',
  label: 'Word 97–2003 document',
  extensions: ['doc'],
  recognises: isCompound,
  async read(file, tools) {
    const root = await compoundWith(file, 'WordDocument');
    if (!root) return null;
    const [{ docText }, { richReading }] = await Promise.all([import('./doc/text'), import('./story-note')]);
    return richReading(docText(root), file, tools);
  },
};

export const xls: Format = {
  name: 'xls',
  label: 'Excel 97–2003 workbook',
  extensions: ['xls'],
  recognises: mayBeOldWorkbook,
  async read(file, { choices }) {
    const workbook = await oldWorkbook(file);
    if (!workbook) return null;
    const tables = tablesOf(file, workbook.grids);
    if (tables.length === 0) return { notes: [] };
    const reading = tableReading(file.stem, tables);
    for (const note of reading.notes) {
      const { title, author } = described(note, workbook.stated ?? {}, choices).properties ?? {};
      note.properties = { ...note.properties, ...(title && { title }), ...(author && { author }) };
    }
    return reading;
  },
};

export const msg: Format = {
  name: 'msg',
  aliases: ['outlook'],
  label: 'Outlook message',
  extensions: ['msg'],
  recognises: isCompound,
  async read(file, tools) {
    const root = await compoundWith(file, '__properties_version1.0');
    return root ? (await import('./msg/message')).msgReading(root, file, tools) : null;
  },
};

const MARKUP = /^\s*<(?:table|meta|head|body|style|div|p|h[1-6])[\s>]/i;
const PACKED_PAGE = /^(?:[\w-]+:.*\n){0,10}content-type: *multipart\/related/i;

/** Web sites export a bare piece of HTML, or a page packed like a mail, under a name that Word or Excel will open. */
export const officePage: Format = {
  name: 'office-page',
  label: 'Web page saved for Word or Excel',
  extensions: [],
  recognises: (file) =>
    /^(?:doc|xls)$/.test(file.extension) && (MARKUP.test(file.opening) || PACKED_PAGE.test(file.opening)),
  async read(file, tools) {
    if (!PACKED_PAGE.test(file.opening)) return html.read(file, tools);
    const read = (): Promise<Uint8Array> => file.bytes();
    const { body, files, remarks } = await messageFrom(
      await parseMessage(await read()),
      attaching(file, tools, read, null),
    );
    const markdown = [body, ...files].filter(Boolean).join('\n\n');
    return { notes: markdown ? [{ title: file.stem, markdown: `${markdown}\n`, remarks }] : [], keepOriginal: true };
  },
};
