import { SaxesParser } from 'saxes';
import { Problem } from '../../model/problem';
import { DEEPEST_XML, LARGEST_DATA_BYTES, LARGEST_NOTE_BYTES, tooDeep, tooLongForNote } from '../limits';
import { officeParts } from '../office/package';

const DOCUMENT_PART = 'word/document.xml';
const CHUNK_BYTES = 16_384;

/** A Word file's text, a line for each paragraph or break, with `* ` before list items. It stops past `enough` characters. */
export function docxText(bytes: Uint8Array, enough = Infinity): string {
  const xml = officeParts(bytes, (name) => name === DOCUMENT_PART).get(DOCUMENT_PART);
  if (!xml) throw new Problem('It is damaged: its text is missing.');
  if (xml.length > LARGEST_DATA_BYTES) throw tooLongForNote();
  const parser = new SaxesParser();
  const open: string[] = [];
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'w:br' || name === 'w:cr') text += '\n';
    else if (name === 'w:tab' && open.at(-1) === 'w:r') text += '\t';
    else if (name === 'w:noBreakHyphen') text += '-';
    else if (name === 'w:ilvl') text += `${'   '.repeat(Math.min(Number(attributes['w:val']) || 0, 8))}* `;
    if (open.push(name) > DEEPEST_XML) throw tooDeep();
  });
  parser.on('error', () => {
    throw new Problem('It is damaged inside.');
  });
  parser.on('text', (words) => {
    if (open.at(-1) === 'w:t') text += words;
  });
  parser.on('closetag', () => {
    if (open.pop() === 'w:p') text += '\n\n';
  });
  const decoder = new TextDecoder();
  for (let at = 0; at < xml.length; at += CHUNK_BYTES) {
    if (text.length > enough) return text;
    if (text.length > 2 * LARGEST_NOTE_BYTES) throw tooLongForNote();
    parser.write(decoder.decode(xml.subarray(at, at + CHUNK_BYTES), { stream: true }));
  }
  parser.close();
  return text;
}
