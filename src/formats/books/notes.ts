import type { Footnotes } from '../documents/footnotes';
import { rawMarkdown } from '../html/to-markdown';

const MARK = /^[[(]?(\d{1,4}|[a-z]|[*†‡§]{1,3})[\])]?\.?$/;
const BLOCKS = 'p,li,aside,div,dd,section';

export const roleOf = (element: Element): string =>
  `${element.getAttribute('epub:type') ?? ''} ${element.getAttribute('role') ?? ''}`;

const markOf = (link: Element): string | undefined => MARK.exec(link.textContent?.trim() ?? '')?.[1];
const isNote = (element: Element): boolean => /(?:foot|end|rear|\b)note\b/.test(roleOf(element));

/** The note that a link leads to. An older book does not say what is one, but its note opens with a link back. */
function noteAt(link: Element, target: Element): Element | undefined {
  const block = target.closest(BLOCKS);
  if (!block?.parentElement || block.contains(link)) return undefined;
  const typed = [block, block.parentElement].find(isNote);
  if (typed) return typed.contains(link) ? undefined : typed;
  if (block.querySelector('h1,h2,h3,h4') || block.querySelectorAll('a[href]').length > 20) return undefined;
  const back = block.querySelector('a[href]');
  const opensWithMark =
    back &&
    markOf(link) &&
    markOf(back) === markOf(link) &&
    block.textContent?.trim().startsWith(back.textContent?.trim() ?? '');
  if (!opensWithMark && !roleOf(link).includes('noteref')) return undefined;
  const { parentElement: parent } = block;
  return parent.classList.contains('footnote') && parent.querySelectorAll('[id]').length <= 2 && !parent.contains(link)
    ? parent
    : block;
}

/** Turns the links that cite notes into footnotes. `targets` has every link within the book, in reading order. */
export function takeNotes(targets: Map<Element, Element | undefined>, footnotes: Footnotes): void {
  const backLinks = new Set<Element>();
  for (const [link, target] of targets) {
    const note = target && !backLinks.has(link) && noteAt(link, target);
    if (!note) continue;
    for (const back of footnotes.has(note) ? [] : note.querySelectorAll('a[href]')) {
      const leadsBack =
        (markOf(back) && markOf(back) === markOf(link)) || /^[↩↑^]/.test(back.textContent?.trim() ?? '');
      if (!targets.has(back) || !(leadsBack || /backlink|referrer/.test(roleOf(back)))) continue;
      backLinks.add(back);
      rawMarkdown(back, '');
      const after = back.nextSibling;
      if (after?.nodeType === back.TEXT_NODE) after.textContent = (after.textContent ?? '').replace(/^[.:)]\s/, ' ');
    }
    const cited = footnotes.cite(note);
    const raised =
      link.parentElement?.localName === 'sup' && link.parentElement.textContent?.trim() === link.textContent?.trim();
    // A link of several words is part of its sentence.
    if (/\p{L}{3}/u.test(link.textContent ?? ''))
      rawMarkdown(link.appendChild(link.ownerDocument.createElement('span')), cited);
    else rawMarkdown((raised && link.parentElement) || link, cited);
  }
}
