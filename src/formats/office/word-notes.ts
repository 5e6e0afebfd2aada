import { escapeText } from '../../notes/escape';
import { elementToMarkdown, rawMarkdown } from '../html/to-markdown';
import { children, xmlOfPart, type Parts } from './xml';

/** Turns mammoth's footnotes, endnotes and comments into Markdown footnotes, and gives their definitions. */
export function takeFootnotes(root: Element, parts: Parts): string[] {
  const comments = children(xmlOfPart(parts, 'word/comments.xml'), 'comment');
  const authors = new Map(comments.map(({ attributes }) => [`comment-${attributes[':id']}`, attributes[':author']]));
  const labels = new Map<string, string>();
  const counts = { note: 0, comment: 0 };
  for (const anchor of root.querySelectorAll('a[href^="#"]')) {
    const id = anchor.getAttribute('href')?.slice(1) ?? '';
    if (/^(?:footnote|endnote|comment)-ref-/.test(id)) anchor.remove();
    else if (/^(?:footnote|endnote|comment)-ref-/.test(anchor.id)) {
      if (!labels.has(id))
        labels.set(id, id.startsWith('comment') ? `comment-${++counts.comment}` : `${++counts.note}`);
      let marker = anchor;
      while (marker.parentElement?.localName === 'sup' && marker.parentElement.childNodes.length === 1)
        marker = marker.parentElement;
      rawMarkdown(marker, `[^${labels.get(id)}]`);
    }
  }
  const definitions = new Map<string, string>();
  for (const item of root.querySelectorAll('li[id],dt[id]')) {
    const body = item.localName === 'dt' ? item.nextElementSibling : item;
    if (!labels.has(item.id) || !body) continue;
    const author = authors.get(item.id)?.replace(/\s+/g, ' ').trim();
    const text = elementToMarkdown(body).replace(/\n(?=.)/g, '\n    ');
    definitions.set(item.id, `[^${labels.get(item.id)}]: ${author ? `${escapeText(author)}: ` : ''}${text}`);
    body.remove();
    item.remove();
  }
  return [...definitions.values()];
}
