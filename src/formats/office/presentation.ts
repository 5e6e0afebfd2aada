import { isProblem } from '../../model/problem';
import { escapeText } from '../../notes/escape';
import { described } from '../documents/properties';
import type { Draft, Tools } from '../format';
import { parseHtml } from '../html/parse';
import { elementToMarkdown } from '../html/to-markdown';
import type { InputFile } from '../input-file';
import { LARGEST_TEXT_BYTES, tooLongForNote } from '../limits';
import { OfficeContent, isContent } from './content';
import { statedIn } from './core-properties';
import { officeParts } from './package';
import { slideAt, slideNames } from './slides';

const MOST_SLIDES = 5000;
const MOST_SLIDE_BYTES = 200_000_000;

const callout = (head: string, markdown: string): string =>
  markdown && `> ${head}\n${markdown.replace(/^(.?)/gm, (first) => (first ? `> ${first}` : '>'))}`;

export async function presentationNote(file: InputFile, tools: Tools): Promise<Draft> {
  const parts = officeParts(await file.bytes(), isContent);
  const office = new OfficeContent(parts, file, tools);
  const [blocks, topic, remarks]: string[][] = [[], [], []];
  let characters = 0;
  let heading: string | undefined;

  async function markdownOf(html: string): Promise<string> {
    if (html === '') return '';
    const root = parseHtml(html);
    await office.place(root);
    const markdown = elementToMarkdown(root);
    characters += markdown.length;
    topic.push(markdown);
    return markdown;
  }

  const names = slideNames(parts);
  // A deck can list one slide any number of times.
  if (
    names.length > MOST_SLIDES ||
    names.reduce((sum, name) => sum + (parts.get(name)?.length ?? 0), 0) > MOST_SLIDE_BYTES
  )
    throw tooLongForNote();
  for (const [at, name] of names.entries()) {
    await tools.pause();
    if (characters > LARGEST_TEXT_BYTES) throw tooLongForNote();
    try {
      const { title, isCover, hidden, content, notes, comments } = slideAt(parts, name);
      if (at === 0 && isCover) heading = title;
      characters += title.length;
      topic.push(title);
      blocks.push(
        `## ${escapeText(title).replace(/ (#+)$/, ' \\$1') || `Slide ${at + 1}`}${hidden ? ' (hidden)' : ''}`,
        await markdownOf(content),
        callout('[!note] Speaker notes', await markdownOf(notes)),
        callout('[!quote] Comments', await markdownOf(comments)),
      );
    } catch (error) {
      if (!isProblem(error)) throw error;
      remarks.push(`Slide ${at + 1} could not be read. ${error.message}`);
      blocks.push(`## Slide ${at + 1}`, 'This slide could not be read.');
    }
  }
  const note = {
    title: file.stem,
    markdown: topic.some(Boolean) ? `${blocks.filter(Boolean).join('\n\n')}\n` : '',
    topic: topic.filter(Boolean).join('\n\n'),
    remarks: [...remarks, ...office.remarks],
  };
  return described(note, { ...statedIn(parts), heading }, tools.choices);
}
