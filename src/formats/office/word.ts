import { described, soleHeading } from '../documents/properties';
import type { Draft, Tools } from '../format';
import { parseHtml } from '../html/parse';
import { elementToMarkdown, htmlToMarkdown, rawMarkdown } from '../html/to-markdown';
import type { InputFile } from '../input-file';
import { OfficeContent, isContent } from './content';
import { statedIn } from './core-properties';
import { chartHtml, diagramHtml } from './drawing';
import { officeParts } from './package';
import { wordHtml } from './word-html';
import { markLayoutTables, placeNumbers } from './word-layout';
import { takeFootnotes } from './word-notes';
import { relationsOf, targetOfKind, xmlOfPart, type Parts } from './xml';

function placeGraphics(root: Element, parts: Parts, main: string): void {
  const relations = relationsOf(parts, main);
  for (const graphic of root.querySelectorAll('span.graphic')) {
    const { kind, target } = relations.get(graphic.textContent ?? '') ?? {};
    const html = (kind === 'chart' ? chartHtml : diagramHtml)(xmlOfPart(parts, target));
    rawMarkdown(graphic, `${htmlToMarkdown(html)}\n`);
  }
}

export async function wordNote(file: InputFile, tools: Tools): Promise<Draft> {
  const parts = officeParts(await file.bytes(), isContent);
  const main = targetOfKind(relationsOf(parts, ''), 'officeDocument') ?? 'word/document.xml';
  const { html, remarks } = await wordHtml(parts, main);
  await tools.pause();
  const root = parseHtml(html);
  placeNumbers(root);
  markLayoutTables(root);
  const content = new OfficeContent(parts, file, tools);
  await content.place(root);
  placeGraphics(root, parts, main);
  const footnotes = takeFootnotes(root, parts).join('\n');
  const marked = root.querySelector('h1.title')?.textContent;
  const markdown = [elementToMarkdown(root), footnotes].filter(Boolean).join('\n\n');
  const note = { title: file.stem, markdown: markdown && `${markdown}\n`, remarks: [...remarks, ...content.remarks] };
  return described(note, { ...statedIn(parts), heading: marked ?? soleHeading(markdown) }, tools.choices);
}
