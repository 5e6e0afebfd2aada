import { wikilink } from '../../../notes/escape';
import { elementToMarkdown, rawMarkdown, type HtmlOptions } from '../../html/to-markdown';

const HEADING_SIZES = new Map([
  ['1.875em', 'h1'],
  ['1.5em', 'h2'],
  ['1.25em', 'h3'],
]);

export const wordsOf = (element: Element | null | undefined): string =>
  (element?.textContent ?? '').replace(/\s+/g, ' ').trim();

function renamed(element: Element, name: string): Element {
  const other = element.ownerDocument.createElement(name);
  other.append(...element.childNodes);
  element.replaceWith(other);
  return other;
}

/** A space that a backslash escapes is part of the formula, and Obsidian allows none before the closing `$`. */
function formulaOf(element: Element): string {
  for (const style of element.querySelectorAll('style')) style.remove();
  const written = element.querySelector('annotation') ?? element;
  const lines = (written.textContent ?? '').split('\n').map((line) => line.trim());
  const escapesSpace = (line: string): boolean => line.endsWith('\\') && line.replaceAll('\\\\', '').endsWith('\\');
  return lines.flatMap((line) => (escapesSpace(line) ? `${line} {}` : line || [])).join('\n');
}

function prepareEquations(body: Element): void {
  for (const block of body.querySelectorAll('figure.equation')) {
    const formula = formulaOf(block);
    rawMarkdown(block, formula && `$$\n${formula}\n$$`);
  }
  for (const inline of body.querySelectorAll('.notion-text-equation-token')) {
    const formula = formulaOf(inline).replaceAll('\n', ' ');
    rawMarkdown(inline, formula && `$${formula}$`);
  }
}

/** Notion writes each item as a list of its own. */
function joinLists(body: Element): void {
  for (const list of body.querySelectorAll('ul,ol')) {
    // Its letters only show how deep a list is.
    list.removeAttribute('type');
    const before = list.previousElementSibling;
    if (before?.localName !== list.localName || before.className !== list.className) continue;
    if (list.getAttribute('start') === '1') continue;
    before.append(...list.childNodes);
    list.remove();
  }
}

function prepareCheckboxes(body: Element): void {
  for (const box of body.querySelectorAll('.checkbox')) {
    const checked = box.classList.contains('checkbox-on');
    const input = renamed(box, 'input');
    input.setAttribute('type', 'checkbox');
    input.setAttribute('checked', String(checked));
  }
}

/** A toggle heading folds as any heading does, and a toggle as any list item does. */
function prepareToggles(body: Element): void {
  for (const summary of body.querySelectorAll('details > summary')) {
    const size = /font-size:\s*([\d.]+em)/.exec(summary.getAttribute('style') ?? '')?.[1];
    const details = summary.parentElement;
    renamed(summary, HEADING_SIZES.get(size ?? '') ?? 'p');
    if (details) details.replaceWith(...details.childNodes);
  }
}

/** Notion adds a break before the first change of style that follows a real one. Its sign is the space before it. */
function dropStrayBreaks(body: Element): void {
  for (const stray of body.querySelectorAll('br')) {
    const [before, after] = [stray.previousSibling, stray.nextSibling];
    const followsBreak = before?.textContent?.endsWith(' ') && before.previousSibling?.nodeName === 'BR';
    if (followsBreak && /^(?:STRONG|EM|DEL|CODE|MARK|SPAN|A)$/.test(after?.nodeName ?? '')) stray.remove();
  }
}

function prepareContents(body: Element): void {
  for (const contents of body.querySelectorAll('nav.table_of_contents')) {
    let depth = -1;
    const lines = Array.from(contents.querySelectorAll('.table_of_contents-item'), (item) => {
      depth = Math.min(Number(/indent-(\d)/.exec(item.className)?.[1] ?? 0), depth + 1);
      const heading = wordsOf(item)
        .replace(/[#|^[\]\\%:<`]/g, ' ')
        .replace(/ +/g, ' ')
        .trim();
      return `${'\t'.repeat(depth)}- ${wikilink(`#${heading}`, heading === wordsOf(item) ? undefined : wordsOf(item))}`;
    });
    rawMarkdown(renamed(contents, 'div'), lines.join('\n'));
  }
}

function prepareBookmarks(body: Element): void {
  for (const bookmark of body.querySelectorAll('a.bookmark')) {
    const description = bookmark.ownerDocument.createElement('div');
    description.textContent = wordsOf(bookmark.querySelector('.bookmark-description'));
    bookmark.textContent = wordsOf(bookmark.querySelector('.bookmark-title')) || bookmark.getAttribute('href');
    bookmark.after(description);
  }
}

/** The innermost first, since each is written out whole. A first line of text becomes the title. */
function prepareCallouts(body: Element, options: HtmlOptions): void {
  for (const callout of Array.from(body.querySelectorAll('.callout')).reverse()) {
    const first = callout.children.length > 1 ? callout.firstElementChild : null;
    const isIcon = first?.querySelector('.icon') || !/[\p{L}\p{N}]/u.test(wordsOf(first));
    const icon = isIcon ? wordsOf(first) : '';
    if (isIcon) first?.remove();
    const content = callout.ownerDocument.createElement('div');
    content.append(...callout.childNodes);
    const markdown = elementToMarkdown(content, options);
    const opensWithBlock = /^(?:[#>|!]|- |\d+\. |```|\$\$)/.test(markdown);
    const title = ['[!note]', /^[^\p{ASCII}]+$/u.test(icon) ? icon : ''].join(' ').trim();
    const text = `${title}${opensWithBlock ? '\n' : ' '}${markdown}`.trim();
    rawMarkdown(callout, markdown && text.replace(/^(.?)/gm, (first) => (first ? `> ${first}` : '>')));
  }
}

/** Makes the blocks of a page's body into what the HTML converter knows. */
export function prepareBlocks(body: Element, options: HtmlOptions): void {
  // Newer exports put each block in a wrapper that is not drawn.
  for (const wrapper of body.querySelectorAll('div[style="display:contents"]'))
    wrapper.replaceWith(...wrapper.childNodes);
  for (const icon of body.querySelectorAll('img.icon, .property-icon, a .icon, .user .icon')) icon.remove();
  // A coloured text is marked too, and only a coloured background is a highlight.
  for (const mark of body.querySelectorAll('mark')) {
    if (!/_background/.test(mark.className) || /default/.test(mark.className)) renamed(mark, 'span');
  }
  for (const code of body.querySelectorAll('pre > code')) {
    code.className = code.className.toLowerCase().replace('language-plain text', '');
  }
  for (const picture of body.querySelectorAll('figure.image > a')) picture.replaceWith(...picture.childNodes);
  for (const option of body.querySelectorAll('.selected-value + .selected-value, .user + .user')) option.before(', ');
  for (const time of body.querySelectorAll('time')) time.textContent = wordsOf(time).replace(/^@/, '');
  dropStrayBreaks(body);
  prepareEquations(body);
  prepareCheckboxes(body);
  prepareToggles(body);
  joinLists(body);
  prepareContents(body);
  prepareBookmarks(body);
  prepareCallouts(body, options);
}
