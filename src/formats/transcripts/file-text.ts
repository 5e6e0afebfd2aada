import { Problem } from '../../model/problem';
import type { Tools } from '../format';
import type { InputFile } from '../input-file';
import { LARGEST_DATA_BYTES } from '../limits';
import { markdown } from '../markdown';
import { withoutColours } from '../plain-lines';
import { linesOf, withoutRunningHeads, type Line } from '../pdf/lines';

const OPENING_CHARACTERS = 4000;
const openings = new WeakMap<InputFile, Promise<string>>();

export const isDocx = (file: InputFile): boolean => file.entries.includes('word/document.xml');

async function wordText(file: InputFile, enough?: number): Promise<string> {
  const { docxText } = await import('./docx-text');
  return plainly(docxText(await file.bytes(), enough));
}

export const isPdf = (file: InputFile): boolean => file.startsWith('%PDF-');
export const isMarkdown = (file: InputFile): boolean => markdown.recognises(file);

/** Text copied from a page or a terminal has fixed spaces, colour codes and loose accents, which hide its layout. */
const plainly = (text: string): string => withoutColours(text.normalize('NFC').replace(/[\u00a0\u202f]/g, ' '));

/** The start of a text file, unless it is a Markdown note, which stays as its author wrote it. */
export const textOpening = (file: InputFile): string => (isMarkdown(file) || isPdf(file) ? '' : plainly(file.opening));

/** The start of a text or Word file. A damaged Word file gives nothing here, and the Word reader says why. */
export function openingOf(file: InputFile): Promise<string> {
  if (!isDocx(file)) return Promise.resolve(plainly(file.opening));
  const opening = openings.get(file) ?? wordText(file, OPENING_CHARACTERS).catch(() => '');
  openings.set(file, opening);
  return opening;
}

/** A line for each baseline, and a blank one where the step down is larger than a line's. */
function pageText(lines: Line[]): string {
  const pieces = lines.map(({ text, y, size }, at) => {
    const step = at === 0 ? 1 : Math.abs(y - lines[at - 1].y) / size;
    return (step < 0.5 ? '  ' : step > 1.8 ? '\n\n' : '\n') + text;
  });
  return pieces.join('');
}

/** All the text of a text, Word or PDF file. */
export async function textOf(file: InputFile, tools: Tools): Promise<string> {
  if (isDocx(file)) return wordText(file);
  if (!isPdf(file)) return plainly(await file.text(file.extension === 'json' ? LARGEST_DATA_BYTES : undefined));
  const pdf = await tools.pdf(await file.bytes());
  if (pdf.kind === 'locked')
    throw new Problem('It is locked with a password. Save an unlocked copy, then import again.');
  if (pdf.kind === 'damaged') throw new Problem(`It is damaged: ${pdf.cause}.`);
  const text = withoutRunningHeads(pdf.pages.map((page) => ({ lines: linesOf(page), height: page.height })))
    .map(pageText)
    .join('');
  if (text.trim() === '') throw new Problem('It has no text, so it is probably a scan.');
  return text;
}
