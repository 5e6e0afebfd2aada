import { Problem } from '../../model/problem';
import { Footnotes } from '../documents/footnotes';
import { JoinedPages } from '../documents/joined-pages';
import { placeMaths } from '../documents/maths';
import { described, soleHeading } from '../documents/properties';
import type { Draft, Tools } from '../format';
import { elementToMarkdown, rawMarkdown, type HtmlOptions } from '../html/to-markdown';
import type { InputFile } from '../input-file';
import { LARGEST_TEXT_BYTES, tooLongForNote } from '../limits';
import { linkTo } from '../links';
import { OfficeContent, isContent } from '../office/content';
import { escapeHtml } from '../office/drawing';
import { child, children, type Xml } from '../office/xml';
import { decodedAddress } from '../addresses';
import { Body } from './body';
import { optionalTree, partsOf, statedIn } from './package';
import { Styles, propertyOf } from './styles';
import { treeOf, wordsIn } from './tree';

const titleFrame = (slide: Xml): Xml | undefined =>
  slide.children.find(({ attributes }) => attributes.class === 'title');
const slideTitle = (slide: Xml): string => wordsIn(child(titleFrame(slide), 'text-box') ?? titleFrame(slide)).trim();

function slidesHtml(slides: Xml[], body: Body, styles: Styles): string {
  let [html, hasContent] = ['', false];
  for (const [at, slide] of slides.entries()) {
    const look = styles.lineage('drawing-page', slide.attributes['style-name']);
    const hidden = propertyOf(look, 'drawing-page', 'visibility') === 'hidden' ? ' (hidden)' : '';
    const [frame, title] = [titleFrame(slide), slideTitle(slide)];
    const content = body.html({ ...slide, children: slide.children.filter((one) => one !== frame) });
    const notes = body.html(child(slide, 'notes'));
    hasContent ||= title + content + notes !== '';
    html += `<h2>${escapeHtml(title) || `Slide ${at + 1}`}${hidden}</h2>${content}<aside>${notes}</aside>`;
    if (html.length > 4 * LARGEST_TEXT_BYTES) throw tooLongForNote();
  }
  // Numbers run on from one paragraph's list to the next.
  return hasContent ? html.replaceAll('</ol><ol start="1">', '') : '';
}

/** A text document or a presentation. */
export async function openDocumentNote(file: InputFile, tools: Tools): Promise<Draft> {
  const parts = await partsOf(file, (name) => isContent(name) || name.startsWith('Pictures/'));
  const content = treeOf(parts.content);
  const inside = child(content, 'body');
  if (!inside) throw new Problem('It is damaged inside.');
  const styles = new Styles(optionalTree(parts, 'styles.xml'), content);
  const body = new Body(styles, parts);
  const slides = children(child(inside, 'presentation'), 'page');
  await tools.pause();
  const pages = new JoinedPages();
  const { root } = pages;
  pages.add(slides.length > 0 ? slidesHtml(slides, body, styles) : body.html(inside));
  const notes = body.notes.map((html) => pages.add(html));
  await tools.pause();
  const office = new OfficeContent(parts, file, tools);
  await office.place(root);
  placeMaths(root);
  const options: HtmlOptions = {
    // The file counts as a folder, so its neighbours are one step up.
    link(href, label) {
      const stored = href.startsWith('../') && file.beside(decodedAddress(href.slice(3)));
      return stored ? linkTo(stored.path, label) : undefined;
    },
  };
  const footnotes = new Footnotes();
  for (const note of root.querySelectorAll('span.note')) {
    const kind = note.classList.contains('comment') ? 'comment' : 'note';
    rawMarkdown(note, footnotes.cite(notes[Number(note.getAttribute('data-note'))], kind));
  }
  for (const aside of root.querySelectorAll('aside')) {
    const said = elementToMarkdown(aside, options);
    rawMarkdown(aside, said && `> [!note] Speaker notes\n${said.replace(/^/gm, '> ').replace(/^> $/gm, '>')}`);
  }
  const marked = root.querySelector('h1.title')?.textContent;
  const markdown = footnotes.below(root, options);
  const isCover = slides[0]?.children.some(({ attributes }) => attributes.class === 'subtitle');
  const heading = isCover ? slideTitle(slides[0]) : (marked ?? soleHeading(markdown));
  const note = { title: file.stem, markdown, remarks: [...office.remarks, ...body.unread.remarks()] };
  return described(note, { ...statedIn(parts, content), heading }, tools.choices);
}
