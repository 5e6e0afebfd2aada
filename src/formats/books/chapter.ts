import { mathsMarkdown, texOf } from '../documents/maths';
import { rawMarkdown } from '../html/to-markdown';
import type { Xml } from '../office/xml';
import { roleOf } from './notes';

const WRITTEN_TEX = /^(\$\$?|\\[([])([^$]{1,5000})(?:\$\$?|\\[)\]])$/;
const LOOKS = Object.entries({
  i: /font-style\s*:\s*italic/,
  b: /font-weight\s*:\s*(?:bold|[6-9]00)/,
  sup: /vertical-align\s*:\s*super/,
  sub: /vertical-align\s*:\s*sub/,
});

/** The tags that a style sheet's plain classes stand for. Many books have no other italics, nor powers. */
export function looksIn(css: string): Map<string, string[]> {
  const looks = new Map<string, string[]>();
  for (const rule of css.split('}')) {
    const [selectors, declarations = ''] = rule.split('{').slice(-2);
    const tags = LOOKS.filter(([, look]) => look.test(declarations)).map(([tag]) => tag);
    for (const selector of tags.length > 0 ? selectors.split(/,|\*\/|;/) : []) {
      const name = /^(?:span)?\.([\w-]+)$/.exec(selector.trim())?.[1];
      if (name) looks.set(name, tags);
    }
  }
  return looks;
}

const xmlOf = (element: Element): Xml => ({
  name: element.localName.replace(/^.*:/, ''),
  attributes: Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value])),
  children: Array.from(element.children, xmlOf),
  text: element.firstElementChild ? '' : (element.textContent ?? ''),
});

/** Turns what only books use into what the HTML converter knows. */
export function prepareChapter(page: Element, looks: Map<string, string[]>): void {
  const made = (tag: string): Element => page.ownerDocument.createElement(tag);
  for (const element of page.querySelectorAll('*')) {
    const name = element.localName.replace(/^.*:/, '');
    if (name === 'math') {
      const isDisplayed = element.getAttribute('display') === 'block' && !element.closest('td,th');
      rawMarkdown(element, mathsMarkdown(texOf(xmlOf(element)), isDisplayed));
    } else if (element.classList.contains('math') && WRITTEN_TEX.test(element.textContent ?? '')) {
      const [, opening = '', tex = ''] = WRITTEN_TEX.exec(element.textContent ?? '') ?? [];
      rawMarkdown(element, mathsMarkdown(tex, /\$\$|\[/.test(opening) && !element.closest('td,th')));
    } else if (name === 'image') {
      // A cover or a plate is a picture in an SVG frame.
      const image = made('img');
      image.setAttribute('src', element.getAttribute('xlink:href') ?? element.getAttribute('href') ?? '');
      element.closest('svg')?.before(image);
    } else if (
      roleOf(element).includes('pagebreak') &&
      /^\W*[\divxlc]*\W*$/i.test((element.textContent ?? '').slice(0, 50))
    ) {
      // A page's number would run into the words around it.
      if (!element.firstElementChild) rawMarkdown(element, '');
    } else if (name === 'span' && !element.querySelector('a')) {
      for (const tag of new Set(Array.from(element.classList).flatMap((each) => looks.get(each) ?? []))) {
        const inner = made(tag);
        while (element.firstChild) inner.append(element.firstChild);
        element.append(inner);
      }
    }
  }
}
