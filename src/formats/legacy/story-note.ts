import { hashOf } from '../../text/bytes';
import { described, soleHeading, type Stated } from '../documents/properties';
import type { Reading, Tools } from '../format';
import { parseHtml } from '../html/parse';
import { Pictures } from '../html/pictures';
import { elementToMarkdown, rawMarkdown } from '../html/to-markdown';
import type { InputFile } from '../input-file';
import type { Extras } from './story';

export interface RichText {
  html: string;
  extras: Extras;
  stated: Stated;
}

/** Markdown with its footnotes below it, and its pictures attached. */
export async function richMarkdown(
  { html, extras }: RichText,
  pictures: Pictures,
): Promise<{ markdown: string; heading?: string }> {
  const notes = extras.notes.map((note) => `<div class="definition">${note.html}</div>`);
  const root = parseHtml(`<div>${html}</div>${notes.join('')}`);
  for (const image of root.querySelectorAll('img')) {
    const { bytes, extension } = extras.pictures[Number(image.getAttribute('src'))];
    rawMarkdown(image, await pictures.embed(await hashOf(bytes), bytes, '', extension));
  }
  for (const mark of root.querySelectorAll('span.note')) rawMarkdown(mark, `[^${mark.textContent}]`);
  for (const equation of root.querySelectorAll('span.equation'))
    rawMarkdown(equation, equation.textContent ? `$${equation.textContent}$` : '');
  const [body, ...definitions] = Array.from(root.children, (part) => elementToMarkdown(part));
  const footnotes = extras.notes.map(
    ({ label }, at) => `[^${label}]: ${(definitions.at(at) ?? '').replace(/\n(?=.)/g, '\n    ')}`,
  );
  const markdown = [body, footnotes.join('\n')].filter(Boolean).join('\n\n');
  return { markdown, heading: root.querySelector('h1.title')?.textContent ?? soleHeading(markdown) };
}

export async function richReading(text: RichText, file: InputFile, tools: Tools): Promise<Reading> {
  await tools.pause();
  const { markdown, heading } = await richMarkdown(text, new Pictures(file, tools));
  if (markdown === '') return { notes: [] };
  const note = { title: file.stem, markdown: `${markdown}\n`, remarks: [...text.extras.remarks] };
  return { notes: [described(note, { ...text.stated, heading }, tools.choices)], keepOriginal: true };
}
