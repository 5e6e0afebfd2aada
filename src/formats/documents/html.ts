import { Problem } from '../../model/problem';
import { escapeText } from '../../notes/escape';
import { folderOf, nameOf } from '../../notes/paths';
import { exactText } from '../../text/bytes';
import { withPlainEndings } from '../../text/line-endings';
import type { Format, Reading, Tools } from '../format';
import { tooLargeToRead, type InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import { startAlone } from '../markdown';

const EXTENSIONS = ['html', 'htm', 'xhtml'];
const PAGE_START = /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*){0,5}<(?:!doctype html|html[\s>])/i;
const MACHINERY = /\.(?:css|m?js|js\.download|woff2?|ttf|otf|eot)$/i;

/** A style sheet, script or font in the folder that a browser saves beside a page. */
function isMachinery(file: InputFile): boolean {
  const page =
    MACHINERY.test(file.name) && /^(.+)[_-](?:files|dateien|fichiers|archivos)$/i.exec(nameOf(folderOf(file.path)));
  return !!page && EXTENSIONS.some((extension) => file.beside(`../${page[1]}.${extension}`));
}

/** Editors save a page as UTF-8 and leave its old declaration, so that counts only for other bytes. */
async function textOf(file: InputFile): Promise<string> {
  if (file.size > LARGEST_DATA_BYTES) throw new Problem(tooLargeToRead(file.size, LARGEST_DATA_BYTES));
  const head = String.fromCharCode(...file.head.subarray(0, 4096));
  const declared = /<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w-]+)/i.exec(head)?.[1];
  if (!declared || /^utf/i.test(declared)) return file.text(LARGEST_DATA_BYTES);
  const bytes = await file.bytes();
  if (!/2022/.test(declared) && exactText(bytes) !== null) return file.text(LARGEST_DATA_BYTES);
  try {
    // Node 20 reads Windows-1252 as Latin-1 unless it is streaming.
    return withPlainEndings(new TextDecoder(declared, { fatal: true }).decode(bytes, { stream: true }));
  } catch {
    return file.text(LARGEST_DATA_BYTES);
  }
}

async function read(file: InputFile, tools: Tools): Promise<Reading> {
  if (isMachinery(file)) return { notes: [], ignored: 'It is a style sheet, script or font of a saved page.' };
  const text = await textOf(file);
  if (/\S/.test(text) && !/<[a-z!]/i.test(text))
    return startAlone(file) ?? { notes: [{ title: file.stem, markdown: escapeText(text) }] };
  const { savedPage } = await import('../html/saved-page');
  const { markdown, trimmed, title, address, author, date } = await savedPage(text, file, tools);
  if (markdown === '') return { notes: [] };
  const note = {
    title: title === '' || title === file.name ? file.stem : title,
    markdown: `${markdown}\n`,
    properties: { ...(address && { url: address }), ...(author && { author }), ...(date && { published: date }) },
    date,
    remarks: trimmed ? ['Menus and other parts around its article are only in the original.'] : [],
  };
  return { notes: [note], keepOriginal: true };
}

export const html: Format = {
  name: 'html',
  aliases: ['htm'],
  label: 'Web page',
  extensions: EXTENSIONS,
  recognises: (file) =>
    EXTENSIONS.includes(file.extension)
      ? file.opening !== ''
      : !/^(?:md|markdown)$/.test(file.extension) && (isMachinery(file) || PAGE_START.test(file.opening)),
  read,
};
